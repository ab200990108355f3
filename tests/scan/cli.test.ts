import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { generateApp } from '../../bench/generate.mjs';
import { scan, UserError } from '../../src/index.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { fixturePath } from '../support/scan.js';
import { writeTree } from '../support/tree.js';

const FILES = [
  'artifacts.ndjson',
  'edges.ndjson',
  'meili-settings.json',
  'project-info.json',
  'summary.json',
  'warnings.ndjson',
];
const BROKEN = { ...APP, 'src/App.tsx': String(APP['src/App.tsx']).replace("'greet'", "'great'") };
const bundleIn = (folder: string) => FILES.map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));

test('writes the six files into the default folder and prints the summary as JSON', async () => {
  const root = writeTree(APP);
  const { status, stdout, stderr } = await runCli(['scan', '--no-cache'], { cwd: root });
  const out = path.join(root, '.repo-search/tauri');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(
    fs
      .readdirSync(out)
      .filter((name) => name !== '.gitignore')
      .sort(),
  ).toEqual(FILES);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(fs.readFileSync(path.join(out, 'summary.json'), 'utf8')));
});

test('tells a person what it found, and suggests commands that work', async () => {
  const root = writeTree();
  fs.cpSync(fixturePath('clinic'), root, { recursive: true });
  const { stdout } = await runCli(['scan', '--format', 'text', '--repo', 'clinic'], { cwd: root });
  expect(stdout).toContain('clinic (Tauri 2, react)');
  expect(stdout).toContain('3 commands (3 called), 1 plugin');
  expect(stdout).toContain('2 windows, 2 capabilities');
  const suggestions = [...stdout.matchAll(/^ {2}source-map-tauri (.+)$/gm)].map((match) =>
    match[1]!.split(' '),
  );
  expect(suggestions.map(([command]) => command)).toEqual(['explain', 'search', 'report']);
  for (const words of suggestions) expect(await runCli(words, { cwd: root })).toMatchObject({ status: 0 });
});

/** Makes each thread that loads the compiler say so on stderr. */
function compilerProbe() {
  const probe = `const fs = require('node:fs');
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => {
      const thread = require('node:worker_threads').isMainThread ? 'main' : 'worker';
      if (String(file).endsWith('typescript.js')) fs.writeSync(2, thread + ' ');
      return readFileSync(file, ...rest);
    };`;
  return {
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(writeTree({ 'probe.cjs': probe }), 'probe.cjs'))}`,
  };
}

test('plain, threaded and cached scans give the same bytes', async () => {
  const [root, out] = [generateApp(writeTree(), 70), writeTree()];
  const scanWith = async (threads: string, ...flags: string[]) => {
    const env = { ...compilerProbe(), SOURCE_DATE_EPOCH: '1700000000', SOURCE_MAP_TAURI_THREADS: threads };
    const { stderr } = await runCli(['scan', '--root', root, '--out', out, ...flags], { env });
    return { parsedOn: stderr.split(' ').filter(Boolean).sort(), files: bundleIn(out) };
  };
  const { parsedOn, files } = await scanWith('1', '--no-cache');
  expect(parsedOn).toEqual(['main']);
  expect(JSON.parse(files[4]!)).toMatchObject({ warning_count: 0, scanned_at: '2023-11-14T22:13:20Z' });
  expect(await scanWith('2')).toEqual({ parsedOn: ['worker'], files });
  expect(await scanWith('1')).toEqual({ parsedOn: [], files });
});

test('a rescan after an edit of Rust alone does not load the compiler', async () => {
  const [root, env] = [writeTree(APP), compilerProbe()];
  expect((await runCli(['scan'], { cwd: root, env })).stderr).toBe('main ');
  fs.appendFileSync(path.join(root, 'src-tauri/src/lib.rs'), '\n');
  expect(await runCli(['scan'], { cwd: root, env })).toMatchObject({ status: 0, stderr: '' });
});

test('--strict exits 1 on a finding, and still writes the bundle', async () => {
  const root = writeTree(BROKEN);
  const { status, stderr } = await runCli(['scan', '--strict'], { cwd: root });
  expect(status).toBe(1);
  expect(stderr).toContain('1 finding of warning or error severity');
  expect(bundleIn(path.join(root, '.repo-search/tauri'))[5]).toContain('unknown_command');
  expect((await runCli(['scan'], { cwd: root })).status).toBe(0);
  expect((await runCli(['scan', '--strict'], { cwd: writeTree(APP) })).status).toBe(0);
});

test('--fail-on-phi exits 1, names the place and writes no bundle', async () => {
  const ssn = ['529', '41', '7736'].join('-');
  const root = writeTree({ ...APP, 'src/chart.ts': `export const ssn = '${ssn}';` });
  const { status, stdout, stderr } = await runCli(['scan', '--fail-on-phi'], { cwd: root });
  expect(status).toBe(1);
  expect(stderr).toContain('src/chart.ts:1');
  expect(stdout + stderr).not.toContain(ssn);
  expect(fs.existsSync(path.join(root, '.repo-search/tauri/artifacts.ndjson'))).toBe(false);
});

test('a folder with nothing to scan is an error, and stays as it was', async () => {
  const root = writeTree({ 'notes.json': '{}' });
  const { status, stderr } = await runCli(['scan'], { cwd: root });
  expect(status).toBe(2);
  expect(stderr).toMatch(/nothing to scan[^]*--root/);
  expect(fs.readdirSync(root)).toEqual(['notes.json']);
});

test('the API returns the bundle, and writes it unless told not to', async () => {
  const root = writeTree(APP);
  expect((await scan({ root, write: false })).summary.artifact_kinds).toContain('tauri_command_flow');
  expect(fs.existsSync(path.join(root, '.repo-search'))).toBe(false);
  const { summary } = await scan({ root, out: 'map' });
  expect(JSON.parse(bundleIn(path.join(root, 'map'))[4]!)).toEqual(summary);
  await expect(scan({ root: writeTree() })).rejects.toThrow(UserError);
});
