import { hash } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { parseRange } from '../../src/diff/revisions.js';
import * as examining from '../../src/scan/examine.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { git, hasGit } from '../support/git.js';
import { scanFolder } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';
import { CAPABILITY, PAGE, Repository, RUST } from './repository.js';
import { addCommand, diffOf, rowsOf } from './support.js';

const make = valueMaker(19);
const WAVE = `import { invoke } from '@tauri-apps/api/core';\ninvoke('wave');\n`;
const WRONG_GRANT = '{ "identifier": "more", "windows": ["main"], "permissions": ["core:no-such"] }';
const isWindows = process.platform === 'win32';

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

function cloneOf({ root }: Repository, ...flags: string[]) {
  const clone = writeTree();
  git(clone, 'clone', '--quiet', ...flags, `file://${root}`, '.');
  return { root: clone };
}

async function rulesIn(root: string) {
  return (await scanFolder(root)).warnings.map(({ warning_type }) => warning_type);
}

test.each([
  ['a', { from: 'a', to: undefined, fromMergeBase: false }],
  ['a b', { from: 'a', to: 'b', fromMergeBase: false }],
  ['v1.0..v1.1', { from: 'v1.0', to: 'v1.1', fromMergeBase: false }],
  ['a..', { from: 'a', to: 'HEAD', fromMergeBase: false }],
  ['a...', { from: 'a', to: undefined, fromMergeBase: true }],
  ['...b', { from: 'HEAD', to: 'b', fromMergeBase: true }],
  ['@{u}...b^{/x..y}', { from: '@{u}', to: 'b^{/x..y}', fromMergeBase: true }],
  [':/wait...', { from: ':/wait...', to: undefined, fromMergeBase: false }],
])('the range %s', (words, range) => {
  const [first = '', second] = words.split(' ');
  expect(parseRange(first, second)).toEqual(range);
});

describe.skipIf(!hasGit)('refs', () => {
  /** `main` has added `mow`, and `topic` has added `weed` and not yet committed `rake`. */
  function forked() {
    const repository = new Repository();
    repository.git('branch', 'topic');
    addCommand(repository, 'mow').commit().checkout('topic');
    return addCommand(addCommand(repository, 'weed').commit(), 'rake');
  }

  test.each([
    ['main', ['added command rake', 'added command weed', 'removed command mow']],
    ['main topic', ['added command weed', 'removed command mow']],
    ['main..topic', ['added command weed', 'removed command mow']],
    ['main...topic', ['added command weed']],
    ['main...', ['added command rake', 'added command weed']],
  ])('diff %s', async (refs, rows) => expect(rowsOf(await diffOf(forked(), refs))).toEqual(rows));

  test('a bare repository has commits to compare, and no working tree', async () => {
    const bare = cloneOf(forked(), '--bare');
    expect(rowsOf(await diffOf(bare, 'main...topic'))).toEqual(['added command weed']);
    await expect(diffOf(bare, 'main')).rejects.toThrow('has no working tree');
  });

  test.each([
    ['HEAD~', 'has no commit "HEAD~"', 'fetch-depth: 0'],
    ['origin/main...', '"origin/main" and "HEAD" have no merge base', 'fetch-depth: 0'],
    ['main', 'has no commit "main"', 'Did you mean origin/main?'],
    ['main... topic', 'A range names both sides', 'Give two refs'],
  ])('in a shallow clone, %s is refused with the remedy', async (refs, message, remedy) => {
    await expect(diffOf(cloneOf(forked(), '--depth=1', '--no-single-branch'), refs)).rejects.toMatchObject({
      ...{ message: expect.stringContaining(message), remedy: expect.stringContaining(remedy) },
      exitCode: 2,
    });
  });

  test('a root below the top sees only its own files, and may be new', async () => {
    const repository = new Repository(under('other', APP)).write(under('app', APP));
    const app = { root: repository.path('app') };
    expect(rowsOf(await diffOf(app))).toEqual(['added command greet']);
    repository.commit().edit(`other/${RUST}`, '-> String', '-> u8');
    expect((await diffOf(app)).changes).toEqual([]);
    expect(rowsOf(await diffOf(app, 'HEAD HEAD~'))).toEqual(['removed command greet']);
  });

  test('a root with nothing to compare is refused', async () => {
    const repository = new Repository({ '.gitignore': 'app', 'README.md': '' });
    await expect(diffOf(repository)).rejects.toThrow('nothing to scan');
    repository.write(under('app', APP));
    await expect(diffOf({ root: repository.path('app') })).rejects.toThrow('Git tracks nothing');
  });
});

describe.skipIf(!hasGit)('files that no commit holds', () => {
  const EXTRA = 'src-tauri/capabilities/more.json';

  test.each(['.gitignore', '.git/info/exclude'])('what %s ignores is on both sides', async (patterns) => {
    const repository = new Repository().write({ [EXTRA]: WRONG_GRANT });
    expect(rowsOf(await diffOf(repository))).toEqual(['new finding unknown_permission']);
    repository.write({ [patterns]: 'more.json\n' });
    expect(await rulesIn(repository.root)).toContain('unknown_permission');
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test("gen/schemas judges a third-party plugin on both sides, also beside the branch's new files", async () => {
    const permissions = {
      'allow-ring': { identifier: 'allow-ring', commands: { allow: ['ring'], deny: [] } },
    };
    const repository = new Repository({ ...APP, 'src-tauri/.gitignore': '/gen/schemas\n' })
      .edit('src-tauri/Cargo.toml', '\ntauri = "2"', '\ntauri = "2"\ntauri-plugin-bell = "1"')
      .edit(RUST, '.invoke_handler', '.plugin(tauri_plugin_bell::init()).invoke_handler')
      .call(`invoke('plugin:bell|ring');`)
      .commit();
    expect(await rulesIn(repository.root)).not.toContain('permission_not_granted');
    repository.write({
      'src-tauri/gen/schemas/acl-manifests.json': JSON.stringify({
        bell: { permissions, permission_sets: {} },
      }),
      'src-tauri/gen/android/notes.txt': 'New.',
    });
    expect(await rulesIn(repository.root)).toContain('permission_not_granted');
    expect((await diffOf(repository)).changes).toEqual([]);
    expect((await diffOf(repository.commit(), 'HEAD~ HEAD')).changes).toEqual([]);
  });

  test('a file that only the newer patterns hide is not removed', async () => {
    const repository = new Repository(under('app', APP));
    repository.write({
      '.gitignore': 'a.ts\n',
      'app/.gitignore': 'b.ts\n',
      'app/src/a.ts': WAVE,
      'app/src/b.ts': WAVE,
    });
    expect((await diffOf({ root: repository.path('app') })).changes).toEqual([]);
  });

  test('an ignored file that is committed all the same is a change', async () => {
    const repository = new Repository().write({ '.gitignore': 'more.json\n', [EXTRA]: WRONG_GRANT });
    repository.git('add', '--force', EXTRA);
    expect(rowsOf(await diffOf(repository))).toEqual(['new finding unknown_permission']);
  });

  test('a checked-out submodule is on both sides, and its new commit is listed', async () => {
    const [library, repository] = [new Repository({ 'wave.ts': WAVE }), new Repository()];
    repository.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'src/library');
    repository.edit('src/main.tsx', 'import App', `import './library/wave';\nimport App`);
    expect(rowsOf(await diffOf(repository))).toEqual([
      'new finding unknown_command',
      'added submodule src/library',
    ]);
    expect((await diffOf(repository.commit())).changes).toEqual([]);
    expect((await diffOf(cloneOf(repository))).changes).toEqual([]);
    git(repository.path('src/library'), 'commit', '--allow-empty', '--message', 'More');
    expect((await diffOf(repository)).changes).toMatchObject([{ subject: 'submodule', change: 'changed' }]);
  });

  test.skipIf(isWindows)('a stored link leads to an ignored file', async () => {
    const repository = new Repository({ ...APP, '.gitignore': 'local\n', 'local/more.json': WRONG_GRANT });
    fs.symlinkSync('../../local/more.json', repository.path(EXTRA));
    expect(await rulesIn(repository.commit().root)).toContain('unknown_permission');
    expect((await diffOf(repository)).changes).toEqual([]);
  });
});

describe.skipIf(!hasGit)('what a checkout does to files', () => {
  const secret = `TOKEN=${make.github()}\n`;

  test('line ends are no change', async () => {
    const clone = cloneOf(
      new Repository().call(`invoke('wave');`).commit(),
      '--config',
      'core.autocrlf=true',
    );
    expect(fs.readFileSync(`${clone.root}/${CAPABILITY}`, 'utf8')).toContain('\r\n');
    expect((await diffOf(clone)).changes).toEqual([]);
  });

  test('a Git LFS file is no change until its content is', async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${hash('sha256', secret)}\nsize ${secret.length}\n`;
    const repository = new Repository({ ...APP, '.env': pointer }).write({ '.env': secret });
    expect((await diffOf(repository)).changes).toEqual([]);
    repository.write({ '.env': `TOKEN=${make.github()}\n` });
    expect(rowsOf(await diffOf(repository))).toEqual(['new finding secret_literal']);
  });

  test.skipIf(isWindows)('nor is a file that a filter decrypts', async () => {
    const repository = new Repository({ ...APP, '.gitattributes': '.env filter=lock\n' });
    repository.git('config', 'filter.lock.clean', 'base64');
    expect((await diffOf(repository.write({ '.env': secret }).commit())).changes).toEqual([]);
    repository.write({ '.env': `OTHER_TOKEN=${make.github()}\n` });
    expect(rowsOf(await diffOf(repository))).toEqual(['new finding secret_literal']);
  });

  test("a file that git's objects lack is no change, whether the disk has it or not", async () => {
    const repository = new Repository({ ...APP, 'src/lost.ts': WAVE });
    const id = repository.git('rev-parse', 'HEAD:src/lost.ts');
    fs.rmSync(repository.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
    expect((await diffOf(repository)).changes).toEqual([]);
    fs.rmSync(repository.path('src/lost.ts'));
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test('what a sparse checkout lacks is not removed', async () => {
    const repository = new Repository({ ...under('one', APP), ...under('two', APP) });
    repository.git('sparse-checkout', 'set', 'one');
    expect(fs.existsSync(repository.path('two'))).toBe(false);
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test.skipIf(isWindows)('nor is a link that is written as a file', async () => {
    const repository = new Repository({ ...APP, 'more.json': WRONG_GRANT });
    fs.symlinkSync('../../more.json', repository.path('src-tauri/capabilities/more.json'));
    expect((await diffOf(cloneOf(repository.commit(), '--config', 'core.symlinks=false'))).changes).toEqual(
      [],
    );
  });

  test.each(['HEAD~', 'HEAD~ HEAD'])('diff %s parses a shared file once', async (refs) => {
    const repository = new Repository().call('void 0;').commit();
    const examine = vi.spyOn(examining, 'examine');
    await diffOf(repository, refs);
    const paths = examine.mock.calls.map(([{ path }]) => path);
    examine.mockRestore();
    expect(paths.filter((path) => path === RUST || path === PAGE).sort()).toEqual([RUST, PAGE, PAGE]);
  });
});
