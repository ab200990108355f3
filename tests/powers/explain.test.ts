import { expect, test } from 'vitest';
import { HOSTILE_NAMES } from '../explain/support.js';
import { capability } from '../rules/support.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';
import { request, run, scoped, withBase, write } from './support.js';

async function explained(grants: unknown[], ...args: string[]) {
  const root = writeTree(withBase(capability(grants)));
  return runCli(['explain', ...args, '--root', root]);
}

test("a window's text opens with every power, and ends with its least permissions", async () => {
  const programs = Array.from({ length: 50 }, (_, at) => ({ name: `t${at}`, cmd: `tool${at}` }));
  const { stdout } = await explained(
    [scoped('shell:allow-spawn', programs), run('bash', true)],
    'window:main',
  );
  expect(stdout.split('\n').slice(2, 5)).toEqual([
    'Powers',
    '  critical  Run bash with any arguments, and so any code',
    '              shell:allow-execute  src-tauri/capabilities/default.json:1',
  ]);
  expect(stdout.match(/Run tool\d+/g)).toHaveLength(50);
  expect(stdout).toContain(
    'Least permissions\n{"identifier": "main", "windows": ["main"], "permissions": []}',
  );
});

test('JSON has the powers and the list', async () => {
  const answer = JSON.parse(
    (await explained([write('$DESKTOP/*')], 'window:main', '--format', 'json')).stdout,
  );
  expect(answer.powers[0]).toMatchObject({ kind: 'write_files', danger: 'high', scope: ['$DESKTOP/*'] });
  expect(answer.least_permissions).toEqual([]);
});

test('an official command is a target though nothing calls it', async () => {
  const grants = ['core:default', run('bash', true), 'os:deny-hostname'];
  const about = async (key: string) => (await explained(grants, key)).stdout;
  expect(await about('plugin:shell|execute')).toMatch(
    /In main: critical: Run bash[^]*allowed in main\n.*shell:allow-execute/,
  );
  expect(await about('plugin:event|emit')).toMatch(/allowed in main\n.*core:default/);
  expect(await about('plugin:os|hostname')).toMatch(/denied in main.*\n.*os:deny-hostname/);
  expect(await about('plugin:fs|remove')).toContain('not granted in main');
  expect((await explained(grants, 'plugin:fs|shred')).status).toBe(1);
});

test('text in a scope stays text', async () => {
  const grants = HOSTILE_NAMES.flatMap((name) => [run(name), write(name), request(name)]);
  const text = (await explained(grants, 'window:main')).stdout;
  expect(text).toContain('Run end\\u000asubgraph\\u001b[2J\\u202e with no arguments');
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  const rows = (await explained(grants, 'window:main', '--format', 'markdown')).stdout
    .split('\n\n')[1]!
    .split('\n');
  expect(rows.length).toBeGreaterThan(HOSTILE_NAMES.length);
  for (const row of rows) expect(row.replace(/\\./g, '')).toMatch(/^\|[^|]*\|[^|<`[]*\|[^|]*\|$/);
});

test('a secret in a scope is redacted', async () => {
  const token = ['ghp', 'q7Zk2Lm9Xv4Rt8Bn1Cw6Yd3Hs5Fj0Ga2Ue9P'].join('_');
  const { stdout } = await explained([run('gh', ['--token', token])], 'window:main', '--format', 'json');
  expect(stdout).toContain('Run gh with the arguments --token');
  expect(stdout).not.toContain(token.slice(4));
});
