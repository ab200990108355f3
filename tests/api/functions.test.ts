import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { check, diff, explain, openProject, scan, search, UserError } from '../../src/index.js';
import { CAPABILITY, CONFIG, PAGE, Repository, RUST } from '../diff/repository.js';
import { ROOT } from '../manual/pages.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

async function printed(root: string, ...args: string[]) {
  return JSON.parse((await runCli([...args, '--root', root, '--format', 'json'])).stdout);
}

const messages = ({ findings }: { findings: { severity: string; message: string }[] }) =>
  findings.flatMap(({ severity, message }) => (severity === 'error' ? message : [])).join('\n');

test("check gives the command's JSON, and writes nothing", async () => {
  const app = new Repository().call("invoke('absent');").commit();
  const result = await check({ root: app.root });
  expect(messages(result)).toContain('"absent"');
  expect(app.git('status', '--porcelain', '--ignored')).toBe('');
  const undated = ({ findings }: typeof result) =>
    findings.map((finding) => ({ ...finding, updated_at: '' }));
  expect(undated(result)).toEqual(undated(await printed(app.root, 'check')));
});

test('check counts by paths, a baseline and a ref, and reads a given bundle', async () => {
  const app = new Repository().call("invoke('older');").commit();
  const { root } = app;
  const [baseline, input] = [path.join(writeTree(), 'baseline.json'), writeTree()];
  await runCli(['check', '--root', root, '--baseline', baseline, '--update-baseline']);
  await scan({ root, out: input });
  app.write({ 'src/late.ts': "import { invoke } from '@tauri-apps/api/core';\ninvoke('newer');\n" });
  expect(messages(await check({ root }))).toMatch(/older[^]*newer/);
  for (const scope of [{ paths: ['src/late.ts'] }, { baseline }, { since: 'main' }])
    expect(messages(await check({ root, ...scope }))).toMatch(/^[^\n]*"newer"[^\n]*$/);
  expect(messages(await check({ root, input }))).toMatch(/^[^\n]*"older"[^\n]*$/);
});

test("explain gives the command's JSON, with the types and facts", async () => {
  const app = new Repository()
    .edit(
      RUST,
      '#[tauri::command]',
      '#[derive(serde::Serialize)]\nstruct Greeting { text: String }\n/// Says hello.\n#[tauri::command]',
    )
    .edit(
      RUST,
      'name: String) -> String {',
      'app: tauri::AppHandle, name: String) -> Greeting {\n    app.emit("greeted", Greeting { text: name });',
    );
  const result = await explain({ root: app.root, target: 'greet' });
  expect(result).toMatchObject({
    signature: expect.stringContaining('fn greet('),
    argument_type: '{ name: string }',
    result_type: 'Greeting',
    type_definitions: ['type Greeting = { text: string }'],
    facts: [{ label: 'About', value: 'Says hello.' }],
  });
  expect(result).toStrictEqual(await printed(app.root, 'explain', 'greet'));
  expect(await explain({ root: app.root, target: 'greeted' })).toMatchObject({
    payload_types: ['Greeting'],
    type_definitions: ['type Greeting = { text: string }'],
  });
});

test("diff gives the command's JSON", async () => {
  const app = new Repository()
    .branch('topic')
    .edit(CAPABILITY, '"core:default"', '"core:default", "core:window:allow-close"');
  const result = await diff({ root: app.root, ref: 'main' });
  expect(result.widens).toBe(true);
  expect(result).toEqual(await printed(app.root, 'diff', 'main'));
  app.commit();
  expect((await diff({ root: app.root, ref: 'topic', other: 'main' })).changes).toMatchObject([
    { change: 'lost' },
  ]);
});

test('search and explain follow the files, but not in a given bundle', async () => {
  const app = new Repository();
  const [{ root }, input] = [app, writeTree()];
  await scan({ root });
  await scan({ root, out: input });
  const names = async (options: object) =>
    (await search({ root, kind: 'tauri_command', ...options })).hits.map((hit) => (hit as any).name);
  app.edit(RUST, 'fn greet', 'fn salute').edit(RUST, '[greet]', '[salute]');
  expect([await names({}), await names({ input })]).toEqual([['salute'], ['greet']]);
  app.edit(RUST, 'fn salute', 'fn wave');
  expect((await explain({ root, target: 'wave' })).target.kind).toBe('command');
  await expect(explain({ root, input, target: 'wave' })).rejects.toMatchObject({ exitCode: 1 });
});

test('the PHI gate fails a check and a diff', async () => {
  const { root } = new Repository().call(`const patient = { ssn: '${valueMaker(3).ssn()}' };`);
  for (const call of [
    () => check({ root, failOnPhi: true }),
    () => diff({ root, ref: 'main', failOnPhi: true }),
  ])
    await expect(call()).rejects.toMatchObject({ exitCode: 1, message: expect.stringContaining(PAGE) });
});

test.each<[string, (root: string) => Promise<unknown>]>([
  ['needs a target', (root) => explain({ root } as never)],
  ['takes an object', () => explain('greet' as never)],
  ['Nothing in the map', (root) => explain({ root, target: 'absent' })],
  ['needs a ref', (root) => diff({ root, ref: ' ' })],
  ['has no commit', (root) => diff({ root, ref: 'absent' })],
  ['list of strings', (root) => check({ root, paths: 'src' as never })],
  ['does not exist', (root) => check({ root, baseline: path.join(root, 'absent.json') })],
  ['cannot bring back', (root) => check({ root, input: root, ignoreComments: false })],
  ['must be a string', (root) => search({ input: root, query: 1 as never })],
  ['does not exist', (root) => openProject({ root: path.join(root, 'absent') })],
  ['unknown key', (root) => (fs.writeFileSync(path.join(root, CONFIG), 'a = 1'), check({ root }))],
])('bad input is a UserError: %s', async (words, call) => {
  const error = await call(new Repository().root).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect((error as UserError).message).toContain(words);
});

test('the built package loads no scanner on import, prints nothing, and lets the process end', () => {
  const root = writeTree(APP);
  const hooks = `export function load(url, context, next) {
    process.getBuiltinModule('fs').appendFileSync(${JSON.stringify(path.join(root, 'loaded.log'))}, url + '\\n');
    return next(url, context);
  }`;
  const script = `import fs from 'node:fs';
    import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});
    const api = await import(${JSON.stringify(pathToFileURL(path.join(ROOT, 'dist/index.js')))});
    fs.copyFileSync('loaded.log', 'first.log');
    await api.check();
    await api.explain({ target: 'greet' });
    await (await api.openProject()).check();`;
  const tools = writeTree({ 'use.mjs': script });
  expect(
    String(
      execFileSync(process.execPath, [path.join(tools, 'use.mjs')], {
        cwd: root,
        stdio: ['ignore', 'pipe', fs.openSync(path.join(tools, 'stderr'), 'w')],
      }),
    ),
  ).toBe('');
  expect(fs.readFileSync(path.join(tools, 'stderr'), 'utf8')).toBe('');
  const codeIn = (log: string) =>
    fs
      .readFileSync(path.join(root, log), 'utf8')
      .split('\n')
      .map((url) =>
        url.includes('/dist/') && url.startsWith('file:') ? url + fs.readFileSync(new URL(url), 'utf8') : url,
      )
      .join('\n');
  const heavy = /\/\/ src\/(?:extract|link|rules)\/|node_modules\/(?:ts-morph|@modelcontextprotocol)/;
  expect(heavy.test(codeIn('loaded.log'))).toBe(true);
  expect(heavy.exec(codeIn('first.log'))?.[0]).toBeUndefined();
});
