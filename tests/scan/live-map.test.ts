import path from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { extractFrontend } from '../../src/extract/frontend/extract.js';
import { BufferedSource } from '../../src/file-source/buffers.js';
import { CommitSource } from '../../src/file-source/commit.js';
import { FolderSource } from '../../src/file-source/folder.js';
import type { FileSource } from '../../src/file-source/source.js';
import type { Bundle } from '../../src/model/documents.js';
import { LiveMap } from '../../src/scan/scan.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { ofKind, scanFolder, scanSource } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { rounds, save } from './edits.js';

vi.mock('../../src/extract/frontend/extract.js', { spy: true });
beforeEach(() => void vi.stubEnv('SOURCE_DATE_EPOCH', '1'));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const open = (source: FileSource, cache = false) =>
  new LiveMap(source, () => loadSettings({ repo: 'demo' }, source), { cache });
const bytesOf = (bundle: Bundle) => JSON.stringify(bundle, null, 1);
/** Without the folder's own path, which differs between copies. */
const portableBytesOf = (bundle: Bundle) =>
  bytesOf({ ...bundle, projectInfo: { ...bundle.projectInfo, repo_path: '', output_dir: '' } });
const calling = (name: string) => String(APP['src/App.tsx']).replace("'greet'", `'${name}'`);
const invokedIn = async (map: LiveMap) => ofKind((await map.current()).bundle, 'tauri_invoke')[0]?.invoke_key;

test('after any edits, additions and removals it gives the bytes of a fresh scan', async () => {
  const property = fc.asyncProperty(rounds, fc.boolean(), async (steps, cache) => {
    const root = writeTree(APP);
    if (cache) await open(new FolderSource(root), cache).current();
    const map = open(new FolderSource(root), cache);
    for (const edits of steps) {
      for (const edit of edits) save(root, edit);
      map.changed(edits.map(({ file }) => file));
      expect(bytesOf((await map.current()).bundle)).toBe(bytesOf(await scanFolder(root)));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('it finds any edit, addition and removal for itself, and no change where there is none', async () => {
  const property = fc.asyncProperty(rounds, async (steps) => {
    const root = writeTree(APP);
    const map = open(new FolderSource(root), true);
    await map.current();
    for (const edits of steps) {
      for (const edit of edits) save(root, edit);
      expect(bytesOf((await map.latest()).bundle)).toBe(bytesOf(await scanFolder(root)));
      expect(await map.findChanges()).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 15 });
});

test("an edit of a script keeps Rust's side as it is linked, and one of Rust or a manifest does not", async () => {
  const root = writeTree(APP);
  const map = open(new FolderSource(root));
  const rustAfter = async (file: string) => {
    save(root, { file, text: `${APP[file]}\n` });
    return (await map.latest()).program.rust;
  };
  const first = (await map.current()).program.rust;
  expect(await rustAfter('src/App.tsx')).toBe(first);
  const second = await rustAfter('src-tauri/src/lib.rs');
  expect(second).not.toBe(first);
  expect(await rustAfter('src-tauri/Cargo.toml')).not.toBe(second);
});

test('unsaved buffers give the bytes of the saved files', async () => {
  const property = fc.asyncProperty(rounds, async (steps) => {
    const [source, saved] = [new BufferedSource(new FolderSource(writeTree(APP))), writeTree(APP)];
    const map = open(source);
    for (const edits of steps) {
      for (const { file, text } of edits) {
        source.setBuffer(file, text);
        save(saved, { file, text: text ?? (APP[file] as string | undefined) });
      }
      map.changed(edits.map(({ file }) => file));
      expect(portableBytesOf((await map.current()).bundle)).toBe(portableBytesOf(await scanFolder(saved)));
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 8 });
});

test.skipIf(!hasGit)('a commit gives the documents of its checkout', async () => {
  const property = fc.asyncProperty(rounds, async (steps) => {
    const [root, checkout] = [writeTree(APP), writeTree()];
    const commits = steps.map((edits) => {
      for (const edit of edits) save(root, edit);
      return commitAll(root);
    });
    git(checkout, 'clone', '--config', 'core.autocrlf=true', root, '.');
    for (const commit of commits) {
      git(checkout, 'checkout', '--force', commit);
      const bundle = await scanSource(new CommitSource(root, commit));
      expect(portableBytesOf(bundle)).toBe(portableBytesOf(await scanFolder(checkout)));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 6 });
});

test.each(['src/App.tsx', 'src'])('a change of %s is believed although the stamp stays', async (changed) => {
  const source = new FolderSource(writeTree(APP));
  vi.spyOn(source, 'status').mockReturnValue({ kind: 'file', size: 1, stamp: 'same', isSettled: false });
  const map = open(source);
  expect(await map.current()).toBe(await map.current());
  save(source.root, { file: 'src/App.tsx', text: calling('great') });
  vi.mocked(extractFrontend).mockClear();
  map.changed([changed]);
  expect(await invokedIn(map)).toBe('great');
  const parsed = vi.mocked(extractFrontend).mock.calls.map(([file]) => path.basename(file));
  expect(parsed).toEqual(changed === 'src' ? ['App.tsx', 'main.tsx'] : ['App.tsx']);
});

test('a change that comes while it maps is in the next map', async () => {
  const source = new BufferedSource(new FolderSource(writeTree(APP)));
  let second: Promise<unknown> | undefined;
  const map: LiveMap = new LiveMap(source, () => loadSettings({}, source), {
    cache: false,
    onProgress(step) {
      if (step !== 'Linking' || second) return;
      source.setBuffer('src/App.tsx', calling('great'));
      map.changed(['src/App.tsx']);
      second = invokedIn(map);
    },
  });
  expect([await invokedIn(map), await second]).toEqual(['greet', 'great']);
});

test('it maps again once a broken config is mended', async () => {
  const config = '.repo-search/tauri/source-map-tauri.toml';
  const root = writeTree({ ...APP, [config]: '[scan' });
  const map = open(new FolderSource(root));
  await expect(map.current()).rejects.toThrow('source-map-tauri.toml');
  save(root, { file: config, text: '[scan]' });
  map.changed([config]);
  expect(await invokedIn(map)).toBe('greet');
});
