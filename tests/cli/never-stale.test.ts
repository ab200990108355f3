import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const OUT = '.repo-search/tauri';

async function app(...flags: string[]) {
  const root = writeTree(APP);
  const at = (file: string) => path.join(root, file);
  const run = (...args: string[]) => runCli([...args, '--root', root]);
  const read = (file: string) => fs.readFileSync(at(file), 'utf8');
  const edit = (file: string, from: string | RegExp, to: string) =>
    fs.writeFileSync(at(file), read(file).replace(from, to));
  await run('scan', ...flags);
  const rename = () =>
    ['src/App.tsx', 'src-tauri/src/lib.rs'].forEach((file) => edit(file, /greet/g, 'salute'));
  return { root, at, run, read, edit, rename };
}

test.each([['explain', 'salute'], ['search', 'salute'], ['report']])(
  '%s follows an edit',
  async (...args) => {
    const { run, read, rename } = await app();
    rename();
    const { stdout, status } = await run(...args);
    expect(status).toBe(0);
    expect(args[0] === 'report' ? read(`${OUT}/report.html`) : stdout).toContain('salute');
    expect(read(`${OUT}/artifacts.ndjson`)).toContain('salute');
  },
);

test('with no change, neither a scan nor an answer writes the bundle', async () => {
  const { run, at } = await app();
  const { ino, ctimeMs } = fs.statSync(at(`${OUT}/artifacts.ndjson`));
  expect((await run('scan', '--format', 'text')).stdout).toContain('1 command (1 called)');
  await run('explain', 'greet');
  expect(fs.statSync(at(`${OUT}/artifacts.ndjson`))).toMatchObject({ ino, ctimeMs });
});

test('the bundle keeps the flags that it was made with', async () => {
  const { run, read, rename, at } = await app('--repo', 'shop', '--include-dist', '--no-cache');
  rename();
  await run('explain', 'salute');
  expect(JSON.parse(read(`${OUT}/project-info.json`))).toMatchObject({
    repo: 'shop',
    settings: { repo: 'shop', include_dist: true },
  });
  expect(fs.existsSync(at(`${OUT}/.facts-cache-v1`))).toBe(false);
});

test('a bundle that is given is left alone', async () => {
  const { run, rename, at } = await app();
  rename();
  expect(await run('explain', 'greet', '--input', at(OUT))).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['records no settings', /,\s*"settings": \{\}/, ''],
  ['comes from another checkout', /"repo_path": "/, '"repo_path": "/elsewhere'],
])('a bundle that %s is left alone, with a remark', async (remark, from, to) => {
  const { run, rename, edit } = await app();
  edit(`${OUT}/project-info.json`, from, to);
  rename();
  expect(await run('explain', 'greet')).toMatchObject({ status: 0, stderr: expect.stringContaining(remark) });
});

test.each(['explain', 'search'])(
  '%s answers from memory where the bundle cannot be written',
  async (command) => {
    const { run, rename, at, read } = await app();
    fs.rmSync(at(`${OUT}/meili-settings.json`));
    fs.mkdirSync(at(`${OUT}/meili-settings.json/in-the-way`), { recursive: true });
    rename();
    const { stdout, stderr, status } = await run(command, 'salute');
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringContaining('salute'),
      expect.stringContaining('in memory'),
    ]);
    expect(read(`${OUT}/artifacts.ndjson`)).not.toContain('salute');
  },
);

test('a bundle that passed the PHI gate is not replaced by one that fails it', async () => {
  const { run, rename, at, read } = await app('--fail-on-phi');
  rename();
  fs.writeFileSync(at('src/chart.ts'), `export const ssn = '${['529', '41', '7736'].join('-')}';`);
  expect(await run('explain', 'salute')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('is not written'),
  });
  expect(read(`${OUT}/artifacts.ndjson`)).not.toContain('salute');
});

test('doctor says when the bundle is behind', async () => {
  const { run, rename } = await app();
  expect(JSON.parse((await run('doctor')).stdout).bundle_up_to_date).toBe(true);
  rename();
  expect(JSON.parse((await run('doctor')).stdout).bundle_up_to_date).toBe(false);
  expect(await run('doctor', '--format', 'text', '--strict')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('The bundle is behind'),
  });
});
