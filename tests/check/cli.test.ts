import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { handler, page, rust } from '../rules/support.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const GREET = `invoke('greet', { name: 'a' });`;
const BROKEN = { ...APP, ...page(`invoke('wave');`) };
const PHI = { 'src/data.ts': `export const ssn = '${['412', '83', '6197'].join('-')}';` };
const check = (cwd: string, ...flags: string[]) => runCli(['check', ...flags], { cwd });

test('prints text, exits 1 on an error and leaves the repository as it was', async () => {
  const root = writeTree(BROKEN);
  const before = fs.readdirSync(root, { recursive: true });
  const { status, stdout } = await check(root);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^error unknown_command src\/App.tsx:2:\d+\n {2}2 \| invoke\('wave'\);\n/);
  expect(stdout).toContain('1 error, 0 warnings, 1 info (shown with --verbose).');
  expect(fs.readdirSync(root, { recursive: true })).toEqual(before);
});

describe('paths', () => {
  const root = () => writeTree({ ...BROKEN, 'src/other.ts': 'export const other = 1;' });

  test.each([
    ['src', 1],
    ['src/App.tsx', 1],
    ['src-tauri/src/lib.rs', 1],
    ['src/other.ts', 0],
    ['src/absent.ts', 2],
  ])('%s exits %i', async (given, status) => expect((await check(root(), given)).status).toBe(status));

  test('do not narrow a baseline', async () => {
    const cwd = root();
    await check(cwd, 'src/other.ts', '--baseline', 'b.json', '--update-baseline');
    expect((await check(cwd, '--baseline', 'b.json')).status).toBe(0);
  });
});

test('says what was checked on stderr when stdout is for a program', async () => {
  const root = writeTree({ ...APP, ...page(`${GREET} invoke(location.hash);`) });
  const { stdout, stderr } = await check(root, '--format', 'json');
  expect(Object.keys(JSON.parse(stdout))).toEqual(['findings']);
  expect(stderr).toBe(
    'Checked 1 app: 1 call, 1 command, 1 window. Not checked: 1 call with a run-time name.\n',
  );
});

test('remarks on the findings of a baseline that are fixed', async () => {
  const baseline = path.join(writeTree(), 'b.json');
  await check(writeTree(BROKEN), '--baseline', baseline, '--update-baseline');
  expect(await check(writeTree(APP), '--baseline', baseline)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 findings of the baseline are fixed'),
  });
});

test('--no-ignore-comments brings back what a comment silences', async () => {
  const root = writeTree({ ...APP, ...page(`invoke('wave'); // source-map-tauri-ignore unknown_command`) });
  const runs = [[], ['--no-ignore-comments'], ['--no-ignore-comments', '--input', 'map']];
  const results = await Promise.all(runs.map((flags) => check(root, ...flags)));
  expect(results.map(({ status }) => status)).toEqual([0, 1, 2]);
});

test("--input gives the bundle's findings, and the flags set the gate", async () => {
  const root = writeTree({
    ...APP,
    ...page(`invoke('greet', { name: 'a', hat: 1 });`),
    ...rust(handler('wave'), '#[tauri::command] fn wave() {}'),
  });
  await runCli(['scan', '--out', 'map'], { cwd: root });
  const written = fs.readFileSync(path.join(root, 'map/warnings.ndjson'), 'utf8').trim().split('\n');
  const json = await check(root, '--input', 'map', '--format', 'json');
  expect(json.status).toBe(0);
  expect(new Set(JSON.parse(json.stdout).findings)).toEqual(new Set(written.map((line) => JSON.parse(line))));
  expect((await check(root, '--input', 'map', '--strict')).status).toBe(1);
  expect(await check(root, '--input', 'map', '--fail-on', 'warning', '--verbose')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('info unused_command'),
  });
});

test('a baseline survives moved lines and another checkout, and hides nothing new', async () => {
  const baseline = path.join(writeTree(), 'baseline.json');
  expect((await check(writeTree(BROKEN), '--baseline', baseline, '--update-baseline')).status).toBe(0);
  const moved = await check(
    writeTree({ ...APP, ...page(`\n\n${GREET}\n  invoke('wave');`) }),
    '--baseline',
    baseline,
  );
  expect(moved).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^No findings; 1 more in the baseline\.\n/),
  });
  const grown = await check(
    writeTree({ ...APP, ...page(`invoke('bow');\ninvoke('wave');`) }),
    '--baseline',
    baseline,
    '--format',
    'json',
  );
  expect(JSON.parse(grown.stdout).findings).toMatchObject([{ message: 'No command is named "bow".' }]);
});

test('--fail-on-phi looks past the baseline', async () => {
  const root = writeTree({ ...APP, ...PHI });
  await check(root, '--baseline', 'b.json', '--update-baseline');
  expect(await check(root, '--baseline', 'b.json', '--fail-on-phi')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('src/data.ts:1'),
  });
});

test.each([
  [['--update-baseline'], 'Add --baseline <file>'],
  [['--baseline', 'absent.json'], 'absent.json does not exist'],
  [['--input', 'absent'], 'There is no bundle'],
])('%j exits 2', async (flags, words) => {
  expect(await check(writeTree(APP), ...flags)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});
