import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { FolderSource } from '../../src/file-source/folder.js';
import { findRootAbove } from '../../src/workspace/root.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { type Files, writeTree } from '../support/tree.js';

const GIT = { '.git/HEAD': '' };
const BROKEN = { ...APP, 'src/App.tsx': String(APP['src/App.tsx']).replace("'greet'", "'greed'") };

const below = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

/** An app whose crate is `crates/shell` and whose frontend is `apps/web`. */
const SPLIT = Object.fromEntries(
  Object.entries(APP).map(([name, text]) => [
    name.startsWith('src-tauri/') ? name.replace('src-tauri', 'crates/shell') : `apps/web/${name}`,
    String(text).replace('../dist', '../../apps/web/dist'),
  ]),
);

async function rootFrom(files: Files, folder: string) {
  const top = writeTree(files);
  const root = await findRootAbove(new FolderSource(path.join(top, folder)));
  return root && (path.relative(top, root).replaceAll('\\', '/') || '.');
}

describe('the root above', () => {
  test.each(['src', 'src-tauri', 'src-tauri/src'])(
    'is found from %s, with or without git',
    async (folder) => {
      expect(await rootFrom(APP, folder)).toBe('.');
      expect(await rootFrom({ ...GIT, ...below('apps/a', APP) }, `apps/a/${folder}`)).toBe('apps/a');
    },
  );

  test('is not looked for in a folder that holds a whole app', async () => {
    const files = { ...GIT, ...below('apps/a', APP) };
    for (const folder of ['', 'apps', 'apps/a']) expect(await rootFrom(files, folder)).toBeUndefined();
  });

  test.each(['crates/shell', 'apps/web', 'apps/web/src'])(
    'holds both parts of the app of %s',
    async (folder) => {
      expect(await rootFrom({ ...GIT, ...SPLIT, ...below('apps/other', APP) }, folder)).toBe('.');
    },
  );

  test("is never above git's top", async () => {
    expect(await rootFrom({ ...APP, 'src-tauri/.git': '' }, 'src-tauri')).toBeUndefined();
    expect(await rootFrom({ ...APP, 'src-tauri/.git': '' }, 'src-tauri/src')).toBe('src-tauri');
  });

  test("is that of a neighbour's app only within one repository", async () => {
    const files = { 'package.json': '{}', ...below('app', APP), 'notes/a.js': '' };
    expect(await rootFrom({ ...GIT, ...files }, 'notes')).toBe('.');
    expect(await rootFrom(files, 'notes')).toBeUndefined();
  });
});

describe('in a subfolder', () => {
  test('check judges the whole app, unless --root says otherwise', async () => {
    const cwd = path.join(writeTree(BROKEN), 'src-tauri');
    const result = await runCli(['check'], { cwd });
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('src/App.tsx') });
    expect(result.stderr).toContain(`The root is ${path.dirname(cwd)}`);
    expect((await runCli(['check', '--root', '.'], { cwd })).status).toBe(0);
  });

  test.each(['scan', 'init'])('%s writes there, and says that the app lies above', async (command) => {
    const root = writeTree(APP);
    const { stderr } = await runCli([command], { cwd: path.join(root, 'src') });
    expect(stderr).toContain('add --root ..');
    expect(fs.existsSync(path.join(root, 'src/.repo-search/tauri'))).toBe(true);
    expect(fs.existsSync(path.join(root, '.repo-search'))).toBe(false);
  });

  test("a reader takes the app's bundle, unless the folder has one", async () => {
    const root = writeTree(APP);
    const cwd = path.join(root, 'src');
    const searched = async () => (await runCli(['search', 'greet'], { cwd })).stderr;
    await runCli(['scan'], { cwd: root });
    expect(await searched()).toContain(path.join(root, '.repo-search'));
    await runCli(['scan'], { cwd });
    expect(await searched()).toContain(path.join(cwd, '.repo-search'));
  });

  test('report writes --out there', async () => {
    const cwd = path.join(writeTree(APP), 'src');
    await runCli(['report', '--out', 'map.html'], { cwd });
    expect(fs.existsSync(path.join(cwd, 'map.html'))).toBe(true);
  });

  test('a config of its own keeps the root there', async () => {
    const cwd = path.join(writeTree({ ...BROKEN, 'src-tauri/source-map-tauri.toml': '' }), 'src-tauri');
    expect(await runCli(['check'], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('The app lies above'),
    });
  });

  test('a baseline that was made there still accepts its findings, and no others', async () => {
    const capability = 'src-tauri/capabilities/default.json';
    const grant = (names: string) => String(APP[capability]).replace('"core:default"', names);
    const root = writeTree({ ...APP, [capability]: grant('"fs:default"') });
    const check = async (...flags: string[]) =>
      (await runCli(['check', '--baseline', 'b.json', ...flags], { cwd: path.join(root, 'src-tauri') }))
        .status;
    await check('--root', '.', '--update-baseline');
    expect(await check()).toBe(0);
    fs.writeFileSync(path.join(root, capability), grant('"os:default", "fs:default"'));
    expect(await check()).toBe(1);
  });
});

test('the config at the root is read when the usual one is absent, and init keeps it', async () => {
  const cwd = writeTree({ ...BROKEN, 'source-map-tauri.toml': '[rules]\nunknown_command = "off"\n' });
  await runCli(['init'], { cwd });
  expect((await runCli(['check'], { cwd })).status).toBe(0);
  fs.writeFileSync(path.join(cwd, '.repo-search/tauri/source-map-tauri.toml'), '');
  expect((await runCli(['check'], { cwd })).status).toBe(1);
});

test('only the default output folder hides itself from git', async () => {
  const cwd = writeTree(APP);
  await runCli(['scan'], { cwd });
  await runCli(['scan', '--out', 'map'], { cwd });
  const lines = fs.readFileSync(path.join(cwd, '.repo-search/tauri/.gitignore'), 'utf8').split('\n');
  expect(lines.slice(1)).toEqual(['*', '!source-map-tauri.toml', '']);
  expect(fs.existsSync(path.join(cwd, 'map/.gitignore'))).toBe(false);
});
