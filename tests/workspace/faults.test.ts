import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import type { Workspace } from '../../src/workspace/types.js';
import { writeTree } from '../support/tree.js';
import { empty, open, openRoot } from './open.js';

const problems = (workspace: Workspace) =>
  workspace.problems.map(({ path, message }) => `${path}: ${message}`);

test('a binary or oversized source is one problem, however often it is asked for', () => {
  const workspace = open({ 'clip.ts': Buffer.alloc(99), 'huge.rs': '\n'.repeat(5 * 1024 * 1024 + 1) });
  for (const file of ['clip.ts', 'huge.rs', 'clip.ts']) expect(workspace.readText(file)).toBeUndefined();
  expect(problems(workspace)).toEqual([
    'clip.ts: The file is binary, not text.',
    'huge.rs: The file is larger than the limit of 5 MB.',
  ]);
});

test('an absent file or a folder is no problem', () => {
  const workspace = open(empty('src/a.ts'));
  for (const file of ['none.ts', 'src', 'src/a.ts/b', 'a\0b'])
    expect(workspace.readText(file)).toBeUndefined();
  expect(workspace.listFolder('none')).toEqual([]);
  expect(workspace.problems).toEqual([]);
});

test('an unreadable file is a problem', () => {
  const workspace = open(empty('a.ts'));
  // File modes would not stop root.
  vi.spyOn(fs, 'openSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('denied'), { code: 'EACCES' });
  });
  expect(workspace.readText('a.ts')).toBeUndefined();
  expect(problems(workspace)).toEqual(['a.ts: The file cannot be read: permission denied.']);
});

test('a folder past the depth limit is named, and the rest is found', () => {
  const workspace = open(empty('a.ts', `${'d/'.repeat(101)}b.ts`));
  expect(workspace.files).toHaveLength(1);
  expect(problems(workspace)).toEqual([expect.stringContaining('limit of 100 levels')]);
});

test('no path reaches out of the root', () => {
  const outer = writeTree({ 'repo/a.ts': '', 'other/b.json': '1' });
  const workspace = openRoot(path.join(outer, 'repo'));
  expect(workspace.readText('../other/b.json')).toBeUndefined();
  expect(workspace.readText(path.join(outer, 'other/b.json'))).toBeUndefined();
  expect(workspace.listFolder('../other')).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('symbolic links', () => {
  function withLinks(links: Record<string, string>) {
    const outer = writeTree({ 'repo/src/a.ts': 'a', 'repo/shared/b.ts': 'b', 'other/c.ts': 'c' });
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(target, path.join(outer, 'repo', name));
    return openRoot(path.join(outer, 'repo'));
  }

  test('a loop is a problem, and each file is found once', () => {
    const workspace = withLinks({ 'src/up': '..', 'src/self': 'self' });
    expect(workspace.files.map((file) => file.path)).toEqual(['shared/b.ts', 'src/a.ts']);
    expect(problems(workspace)).toEqual(
      ['self', 'up'].map((name) => `src/${name}: The link forms a loop and is not followed.`),
    );
    expect(workspace.listFolder('')).toEqual(['shared/b.ts', 'src/a.ts']);
  });

  test('a link out of the root is not followed', () => {
    const workspace = withLinks({
      'src/out': '../../other',
      'src/c.ts': '../../other/c.ts',
      node_modules: '../other',
    });
    expect(workspace.problems.map((problem) => problem.path)).toEqual(['src/c.ts', 'src/out']);
    expect(workspace.readText('src/c.ts')).toBeUndefined();
    expect(workspace.readText('src/out/c.ts')).toBeUndefined();
    expect(workspace.listFolder('src')).toEqual(['src/a.ts']);
  });

  test('a link within the root leads to its target', () => {
    const workspace = withLinks({ 'src/lib': '../shared' });
    expect(workspace.has('src/lib/b.ts')).toBe(false);
    expect(workspace.followLinks('src/lib/b.ts')).toBe('shared/b.ts');
    expect(workspace.readText('src/lib/b.ts')).toBe('b');
    expect(workspace.problems).toEqual([]);
  });
});
