import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CommitSource } from '../../src/file-source/commit.js';
import { APP } from '../support/app.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { ofKind, scanFolder, scanSource } from '../support/scan.js';
import { writeTree } from '../support/tree.js';

afterEach(() => vi.unstubAllEnvs());

test('without git a folder is scanned, and a commit is refused in plain words', async () => {
  const root = writeTree(APP);
  vi.stubEnv('PATH', writeTree());
  const bundle = await scanFolder(root);
  expect(ofKind(bundle, 'tauri_invoke')).toHaveLength(1);
  expect(bundle.projectInfo.git_commit).toBeUndefined();
  expect(() => new CommitSource(root, 'HEAD')).toThrow('needs git');
});

describe.skipIf(!hasGit)('with git', () => {
  test('a bundle names the commit that is checked out, also in a worktree or below the top', async () => {
    const root = writeTree(APP);
    const commitIn = async (folder: string) => (await scanFolder(folder)).projectInfo.git_commit;
    git(root, 'init');
    expect(await commitIn(root)).toBeUndefined();
    const first = commitAll(root);
    const worktree = path.join(writeTree(), 'tree');
    git(root, 'worktree', 'add', '--detach', worktree);
    const second = commitAll(root);
    // As in a hook of the first checkout.
    vi.stubEnv('GIT_DIR', path.join(root, '.git'));
    expect([await commitIn(path.join(root, 'src')), await commitIn(worktree)]).toEqual([second, first]);
  });

  test.each(['gone', '--help', 'HEAD:a.ts', 'HEAD\nHEAD', ''])('%j is no commit', (revision) => {
    const root = writeTree({ 'a.ts': '' });
    commitAll(root);
    expect(() => new CommitSource(root, revision)).toThrow('has no commit');
  });

  test('a folder in no repository is refused with the cause', () => {
    expect(() => new CommitSource(writeTree(), 'HEAD')).toThrow('not a git repository');
  });

  test('a file that the objects lack is a finding, and the rest is scanned', async () => {
    const root = writeTree({ ...APP, 'src/lost.ts': 'export {};' });
    commitAll(root);
    const id = git(root, 'rev-parse', 'HEAD:src/lost.ts');
    fs.rmSync(path.join(root, '.git/objects', id.slice(0, 2), id.slice(2)));
    const bundle = await scanSource(new CommitSource(root, 'HEAD'));
    expect(bundle.warnings).toContainEqual(
      expect.objectContaining({ warning_type: 'file_skipped', source_path: 'src/lost.ts' }),
    );
    expect(ofKind(bundle, 'tauri_invoke')).toHaveLength(1);
  });
});

describe.skipIf(!hasGit || process.platform === 'win32')("a repository's own programs", () => {
  /** Programs that only note that they ran. */
  function witnesses() {
    const [programs, notes] = [writeTree(), writeTree()];
    const program = (name: string) => {
      const file = path.join(programs, name);
      fs.writeFileSync(file, `#!/bin/sh\n: > '${notes}/${name}'\n`, { mode: 0o755 });
      return file;
    };
    return { programs, program, ran: () => fs.readdirSync(notes).sort() };
  }

  test('no hook, filter, textconv or fsmonitor runs', async () => {
    const root = writeTree({ ...APP, '.gitattributes': '*.tsx filter=own diff=own\n' });
    commitAll(root);
    const { programs, program, ran } = witnesses();
    program('post-index-change');
    git(root, 'config', 'core.hooksPath', programs);
    git(root, 'config', 'core.fsmonitor', program('fsmonitor'));
    git(root, 'config', 'filter.own.clean', program('clean'));
    git(root, 'config', 'filter.own.smudge', program('smudge'));
    git(root, 'config', 'diff.own.textconv', program('textconv'));
    fs.appendFileSync(path.join(root, 'src/App.tsx'), '\n');

    for (const bundle of [await scanFolder(root), await scanSource(new CommitSource(root, 'HEAD'))]) {
      expect(ofKind(bundle, 'tauri_invoke')).toHaveLength(1);
      expect(bundle.projectInfo.git_commit).toBeDefined();
    }
    expect(ran()).toEqual([]);

    // Plain git does run them.
    git(root, 'add', '--all');
    git(root, 'show', 'HEAD');
    git(root, 'cat-file', '--filters', 'HEAD:src/App.tsx');
    expect(ran()).toEqual(['clean', 'fsmonitor', 'post-index-change', 'smudge', 'textconv']);
  });

  test('a partial clone fetches nothing', () => {
    const [origin, clone] = [writeTree(APP), writeTree()];
    commitAll(origin);
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    git(clone, 'clone', '--no-checkout', '--filter=blob:none', `file://${origin}`, '.');
    const { program, ran } = witnesses();
    git(clone, 'config', 'remote.origin.uploadpack', program('fetch'));
    git(clone, 'config', 'protocol.file.allow', 'always');

    expect(() => new CommitSource(clone, 'HEAD')).toThrow(
      expect.objectContaining({ remedy: expect.stringContaining('This is a partial clone') }),
    );
    expect(ran()).toEqual([]);

    // Plain git does try.
    expect(() => git(clone, 'cat-file', 'blob', 'HEAD:package.json')).toThrow();
    expect(ran()).toEqual(['fetch']);
  });
});
