import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FolderSource } from '../../src/file-source/folder.js';
import { scan } from '../../src/scan/api.js';
import { isUpToDate } from '../../src/scan/freshness.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { scanFolder } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';
import { rounds, save } from './edits.js';

beforeEach(() => void vi.stubEnv('SOURCE_DATE_EPOCH', '1'));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function scanned(files: Files = {}, flags = {}, prepare = (root: string): unknown => root) {
  const root = writeTree({ ...APP, ...files });
  prepare(root);
  await scan({ root, ...flags });
  return { root, isCurrent: (more = {}) => isUpToDate(loadSettings({ root, ...flags, ...more })) };
}

test('after any edits the written bundle is that of a fresh scan, and is then up to date', async () => {
  const property = fc.asyncProperty(rounds, async (steps) => {
    const { root, isCurrent } = await scanned({}, { repo: 'demo' });
    for (const edits of steps) {
      for (const edit of edits) save(root, edit);
      expect(await scan({ root, repo: 'demo' })).toEqual(await scanFolder(root));
      expect(isCurrent()).toBe(true);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 15 });
});

test.each([undefined, 'map', 'out/of/the/way', 'src', '.'])('the output in %s is no change', async (out) => {
  const { root, isCurrent } = await scanned({}, { out });
  expect(isCurrent()).toBe(true);
  save(root, { file: path.posix.join(out ?? 'src', 'more.ts'), text: 'export {};' });
  expect(isCurrent()).toBe(false);
});

test.each([
  ['a file that git ignores and Tauri reads', 'src-tauri/gen/schemas/acl-manifests.json'],
  ['a lock file', 'src-tauri/Cargo.lock'],
  ['a file that is only searched', 'notes/today.rst'],
])('%s counts', async (_, file) => {
  const { root, isCurrent } = await scanned({
    '.gitignore': 'gen\nCargo.lock',
    'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}tauri-plugin-serial = "1"`,
    'src-tauri/capabilities/more.json': '{ "identifier": "more", "permissions": ["serial:default"] }',
    [file]: '{}',
  });
  save(root, { file, text: '{ }' });
  expect(isCurrent()).toBe(false);
});

test('a change within an ignored folder does not count', async () => {
  const { root, isCurrent } = await scanned({ 'node_modules/a/index.js': '' });
  save(root, { file: 'node_modules/a/index.js', text: '1' });
  expect(isCurrent()).toBe(true);
});

test('other flags count, and a bundle that another program wrote is not known', async () => {
  const { root, isCurrent } = await scanned();
  expect(isCurrent({ includeDist: true })).toBe(false);
  fs.appendFileSync(path.join(root, '.repo-search/tauri/edges.ndjson'), '\n');
  expect(isCurrent()).toBeUndefined();
});

test('a young file counts by its content, since a coarse clock may keep its stamp', async () => {
  const { status } = FolderSource.prototype;
  vi.spyOn(FolderSource.prototype, 'status').mockImplementation(function (this: FolderSource, file) {
    const found = status.call(this, file);
    return found && { ...found, stamp: 'the same', isSettled: false };
  });
  const { root, isCurrent } = await scanned();
  expect(isCurrent()).toBe(true);
  save(root, { file: 'src/App.tsx', text: String(APP['src/App.tsx']).replace('greet', 'great') });
  expect(isCurrent()).toBe(false);
});

test.skipIf(process.platform === 'win32')('a link that leads elsewhere counts', async () => {
  const link = (root: string, target: string) => fs.symlinkSync(target, path.join(root, 'src/names.ts'));
  const { root, isCurrent } = await scanned({ 'src/a.ts': '', 'src/b.ts': '' }, {}, (at) => link(at, 'a.ts'));
  fs.rmSync(path.join(root, 'src/names.ts'));
  link(root, 'b.ts');
  expect(isCurrent()).toBe(false);
});

test.skipIf(!hasGit)('another commit counts, since the bundle names it', async () => {
  const { root, isCurrent } = await scanned({}, {}, commitAll);
  expect(isCurrent()).toBe(true);
  git(root, 'commit', '--quiet', '--allow-empty', '--message', 'Nothing');
  expect(isCurrent()).toBe(false);
});

test('the footprint names no file', async () => {
  const { root } = await scanned({ 'charts/Quillfeather.txt': 'x' });
  const stored = fs.readFileSync(path.join(root, '.repo-search/tauri/.facts-cache-v1/footprint'), 'latin1');
  expect(stored).toContain('digest');
  expect(stored).not.toMatch(/Quillfeather|charts|App\.tsx/);
});
