import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { extractFrontend } from '../../src/extract/frontend/extract.js';
import type { ScanOptions } from '../../src/scan/options.js';
import { scanRepository } from '../../src/scan/scan.js';
import { loadSettings, type SettingsOverrides } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { ofKind } from '../support/scan.js';
import { writeTree } from '../support/tree.js';

vi.mock('../../src/extract/frontend/extract.js', { spy: true });

const ALL = ['index.html', 'src/App.tsx', 'src/main.tsx'];
const SSN = ['529', '41', '7736'].join('-');
const cacheOf = (root: string) => path.join(root, '.repo-search/tauri/.facts-cache-v1');
const filesOf = (folder: string) => fs.readdirSync(folder).map((name) => path.join(folder, name));
const contentOf = (root: string) =>
  filesOf(cacheOf(root))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('');
const stampsOf = (root: string) =>
  filesOf(cacheOf(root)).map((file) => `${file} ${fs.statSync(file).ino} ${fs.statSync(file).mtimeMs}`);

async function scan(root: string, options: ScanOptions = {}, overrides: SettingsOverrides = {}) {
  vi.mocked(extractFrontend).mockClear();
  const bundle = await scanRepository(loadSettings({ root, repo: 'demo', ...overrides }), options);
  return { bundle, parsed: vi.mocked(extractFrontend).mock.calls.map(([file]) => file) };
}

async function scanned(files = APP) {
  const root = writeTree(files);
  await scan(root);
  return root;
}

/** Moves the clock on, so that files count as settled and are known by their stamps. */
function later() {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
}

beforeEach(() => void vi.stubEnv('SOURCE_DATE_EPOCH', '1'));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('a rescan parses nothing and gives the same bundle', async () => {
  const root = await scanned();
  const again = await scan(root);
  expect(again.parsed).toEqual([]);
  expect(again.bundle).toEqual((await scan(root, { cache: false })).bundle);
  expect(fs.readFileSync(path.join(cacheOf(root), '.gitignore'), 'utf8')).toBe('*\n');
});

test('a rescan of settled files neither reads them nor writes the cache', async () => {
  later();
  const root = await scanned();
  const before = stampsOf(root);
  const read = vi.spyOn(fs, 'readFileSync');
  await scan(root);
  expect(read.mock.calls.filter(([file]) => String(file).endsWith('main.tsx'))).toEqual([]);
  expect(stampsOf(root)).toEqual(before);
});

test('an edit that keeps the size and the time is seen', async () => {
  const root = writeTree(APP);
  const file = path.join(root, 'src/App.tsx');
  fs.utimesSync(file, 1000, 1000);
  await scan(root);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace("'greet'", "'great'"));
  fs.utimesSync(file, 1000, 1000);
  const { bundle, parsed } = await scan(root);
  expect(parsed).toEqual(['src/App.tsx']);
  expect(ofKind(bundle, 'tauri_invoke')).toMatchObject([{ invoke_key: 'great' }]);
});

test('a deleted file leaves the cache', async () => {
  const root = await scanned({ ...APP, 'src/gone.ts': 'export const gone = 1;' });
  expect(contentOf(root)).toContain('src/gone.ts');
  fs.rmSync(path.join(root, 'src/gone.ts'));
  await scan(root);
  expect(contentOf(root)).not.toContain('src/gone.ts');
});

test.each([
  ['cut short', (bytes: Buffer) => bytes.subarray(0, -5)],
  ['emptied', () => Buffer.alloc(0)],
  [
    'edited',
    (bytes: Buffer) => Buffer.from(bytes.toString('latin1').replace('searchedFor', 'searchedfor'), 'latin1'),
  ],
])('a cache that was %s is empty, and is then rebuilt', async (_, damage) => {
  const root = await scanned();
  for (const file of filesOf(cacheOf(root)).filter((name) => name.endsWith('.facts'))) {
    fs.writeFileSync(file, damage(fs.readFileSync(file)));
  }
  expect((await scan(root)).parsed).toEqual(ALL);
  expect((await scan(root)).parsed).toEqual([]);
});

test('a cache that came with a copy of the repository is not trusted', async () => {
  const clone = writeTree();
  fs.cpSync(await scanned(), clone, { recursive: true, preserveTimestamps: true });
  expect((await scan(clone)).parsed).toEqual(ALL);
});

test('nothing is written through a link in place of the cache', async () => {
  const [root, elsewhere] = [writeTree({ ...APP, '.repo-search/tauri/keep': '' }), writeTree()];
  fs.symlinkSync(elsewhere, cacheOf(root), 'junction');
  await scan(root);
  expect(fs.readdirSync(elsewhere)).toEqual([]);
});

test('a cache that cannot be written does not stop the scan', async () => {
  const root = writeTree({ ...APP, '.repo-search/tauri/.facts-cache-v1': 'a file' });
  expect(ofKind((await scan(root)).bundle, 'tauri_invoke')).toHaveLength(1);
});

test.each([{}, { detectPhi: false, redactSecrets: false }])(
  'a file with PHI leaves no trace, with %j',
  async (flags) => {
    const root = writeTree({ ...APP, 'src/chart.ts': `export const ssn = '${SSN}';` });
    await scan(root, {}, flags);
    expect(contentOf(root)).not.toMatch(new RegExp(`chart|${SSN}`));
    const { bundle, parsed } = await scan(root);
    expect(parsed).toEqual(['src/chart.ts']);
    expect(bundle.summary.warning_types).toContain('phi_literal');
  },
);

test('a file leaves the cache once another shows that its text is PHI', async () => {
  const digits = SSN.replaceAll('-', '');
  const root = await scanned({ ...APP, 'src/lookup.ts': `export const key = '${digits}';` });
  expect(contentOf(root)).toContain('src/lookup.ts');
  fs.writeFileSync(path.join(root, 'src/chart.ts'), `export const ssn = '${SSN}';`);
  await scan(root);
  expect(contentOf(root)).not.toMatch(new RegExp(`lookup|${digits}`));
});

test('read-only use reads the cache and writes nothing; no use does neither', async () => {
  const fresh = writeTree(APP);
  await scan(fresh, { cache: 'read-only' });
  await scan(fresh, { cache: false });
  expect(fs.existsSync(path.join(fresh, '.repo-search'))).toBe(false);

  const root = await scanned();
  const before = stampsOf(root);
  fs.appendFileSync(path.join(root, 'src/App.tsx'), '\n');
  expect((await scan(root, { cache: 'read-only' })).parsed).toEqual(['src/App.tsx']);
  expect((await scan(root, { cache: false })).parsed).toEqual(ALL);
  expect(stampsOf(root)).toEqual(before);
});

test('a crash in one file is a parse_error that quotes nothing and is not cached', async () => {
  const root = writeTree(APP);
  vi.mocked(extractFrontend).mockRejectedValueOnce(new Error('near "private words"'));
  const { bundle } = await scan(root);
  expect(bundle.warnings).toContainEqual(
    expect.objectContaining({ warning_type: 'parse_error', source_path: 'index.html' }),
  );
  expect(JSON.stringify(bundle)).not.toContain('private words');
  expect(ofKind(bundle, 'tauri_invoke')).toHaveLength(1);
  expect((await scan(root)).parsed).toEqual(['index.html']);
});
