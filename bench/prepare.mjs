import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const NOT_COPIED = new Set(['.git', '.repo-search', 'node_modules', 'target']);

/** The benchmark edits a file, so it works on a copy. */
export function copyOf(folder, target) {
  const filter = (source) => !NOT_COPIED.has(path.basename(source));
  fs.cpSync(fs.realpathSync(folder), target, { recursive: true, verbatimSymlinks: true, filter });
  return target;
}

async function source(name) {
  const { module } = await runnerImport(fileURLToPath(new URL(`../src/${name}`, import.meta.url)));
  return module;
}

/** The files that a scan would parse, so that the floor parses the same. */
export async function frontendFilesOf(root) {
  const { loadSettings } = await source('workspace/settings.ts');
  const { openWorkspace } = await source('workspace/open.ts');
  const { files } = openWorkspace(loadSettings({ root }));
  return files.filter(({ type }) => type === 'frontend').map((file) => path.join(root, file.path));
}
