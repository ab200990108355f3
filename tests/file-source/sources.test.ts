import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BufferedSource } from '../../src/file-source/buffers.js';
import { CommitSource } from '../../src/file-source/commit.js';
import { FolderSource } from '../../src/file-source/folder.js';
import { type FileSource, readText } from '../../src/file-source/source.js';
import { commitAll, hasGit } from '../support/git.js';
import { writeTree } from '../support/tree.js';

const MEGABYTE = 1024 * 1024;
const LINKS = {
  'src/lib': '../shared',
  'src/back': '../../app/shared/b.ts',
  'src/out': '../../other',
  'src/self': 'self',
  'src/broken': 'gone',
};

/** The root is a folder within its repository. */
function writeApp(): string {
  const top = writeTree({
    'app/src/a.ts': 'abcdef',
    'app/src/ä\t"b".ts': 'odd',
    'app/shared/b.ts': 'b',
    'app/big.txt': 'x'.repeat(2 * MEGABYTE),
    'other/c.ts': 'c',
  });
  for (const [name, target] of Object.entries(LINKS)) fs.symlinkSync(target, path.join(top, 'app', name));
  return path.join(top, 'app');
}

const namesIn = (source: FileSource, folder: string) =>
  source
    .list(folder)
    .map(({ name, kind }) => `${kind} ${name}`)
    .sort();

const SOURCES: Record<string, (root: string) => FileSource> = {
  'a folder': (root) => new FolderSource(root),
  'a folder under buffers': (root) => new BufferedSource(new FolderSource(root)),
  ...(hasGit && { 'a commit': (root) => new CommitSource(root, commitAll(path.dirname(root))) }),
};

describe.skipIf(process.platform === 'win32').each(Object.entries(SOURCES))('%s', (_, open) => {
  test('lists, stamps and reads', () => {
    const source = open(writeApp());
    expect(namesIn(source, '')).toEqual(['file big.txt', 'folder shared', 'folder src']);
    expect(namesIn(source, 'src')).toContain('link lib');
    expect(source.status('src/a.ts')).toMatchObject({ kind: 'file', size: 6 });
    expect(source.status('src/a.ts')!.stamp).not.toBe(source.status('shared/b.ts')!.stamp);
    expect(source.status('src/a.ts/b')).toBeUndefined();
    expect([source.read('src/a.ts', 2, 3), source.read('src/a.ts', 9)].map(String)).toEqual(['cde', '']);
    expect(readText(source, 'src/ä\t"b".ts', MEGABYTE)).toBe('odd');
    expect(readText(source, 'big.txt', 2 * MEGABYTE)).toHaveLength(2 * MEGABYTE);
    expect(() => readText(source, 'big.txt', MEGABYTE)).toThrow('larger than the limit of 1 MB');
    expect(() => readText(source, 'gone', MEGABYTE)).toThrow('does not exist');
    expect(() => readText(source, 'src', MEGABYTE)).toThrow('is a folder');
  });

  test('follows links', () => {
    const source = open(writeApp());
    const places = Object.keys(LINKS).map((link) => Object.values(source.resolve(link))[0]);
    expect(places).toEqual(['shared', 'shared/b.ts', 'outside', 'loop', 'absent']);
    expect(namesIn(source, 'src/lib')).toEqual(['file b.ts']);
    expect(String(source.read('src/lib/b.ts'))).toBe('b');
  });
});

test.skipIf(process.platform === 'win32')('a buffer covers a file or adds one, until it is closed', () => {
  const source = new BufferedSource(new FolderSource(writeApp()));
  source.setBuffer('src/lib/b.ts', 'edited');
  source.setBuffer('src/lib/new/c.ts', 'new');
  expect(['shared/b.ts', 'src/back', 'shared/new/c.ts'].map((file) => String(source.read(file)))).toEqual([
    'edited',
    'edited',
    'new',
  ]);
  expect(namesIn(source, 'shared')).toEqual(['file b.ts', 'folder new']);
  source.setBuffer('shared/b.ts', undefined);
  source.setBuffer('shared/new/c.ts', undefined);
  expect(String(source.read('shared/b.ts'))).toBe('b');
  expect(namesIn(source, 'shared')).toEqual(['file b.ts']);
});
