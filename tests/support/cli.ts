import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { writeTree } from './tree.js';

export const BIN = fileURLToPath(new URL('../../bin/source-map-tauri.js', import.meta.url));

export interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
}

/** Runs the built command with an empty home folder and none of the developer's settings. */
export function runCli(args: string[], { cwd, env, stdin = '' }: CliOptions = {}) {
  const home = env?.HOME ?? writeTree();
  const { PATH, SystemRoot } = process.env;
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: cwd ?? home,
    env: { PATH, SystemRoot, HOME: home, USERPROFILE: home, NO_COLOR: '1', ...env },
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  // The command may end without reading its input.
  child.stdin.on('error', () => {}).end(stdin);
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, stdout, stderr })),
  );
}
