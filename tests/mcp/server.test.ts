import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CONFIG, PAGE, Repository } from '../diff/repository.js';
import { APP } from '../support/app.js';
import { BIN } from '../support/cli.js';
import { writeTree } from '../support/tree.js';
import { connect } from './client.js';

test.each(['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25', '2026-07-28'])(
  'a client of %s is served',
  async (version) => {
    const options =
      version < '2026'
        ? { supportedProtocolVersions: [version] }
        : { versionNegotiation: { mode: { pin: version } } };
    const { client, ask } = await connect(writeTree(APP), { options });
    expect(client.getNegotiatedProtocolVersion()).toBe(version);
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(['search', 'explain', 'check', 'diff', 'trace']);
    for (const { annotations } of tools)
      expect(annotations).toMatchObject({ readOnlyHint: true, openWorldHint: false });
    expect(await ask('search', { query: 'greet' })).toContain('tauri_command greet');
  },
);

test('the handshake needs no map, and the server outlives a missing root, an empty one and a broken config', async () => {
  const root = path.join(writeTree(), 'app');
  const { ask, refusal } = await connect(root);
  expect(await refusal('check')).toContain('does not exist');
  fs.mkdirSync(root);
  expect(await refusal('search', { query: 'greet' })).toContain('There is nothing to scan');
  fs.cpSync(writeTree({ ...APP, [CONFIG]: '[scan]\nexclud = []' }), root, { recursive: true });
  expect(await refusal('explain', { target: 'greet' })).toContain('Did you mean scan.exclude?');
  fs.rmSync(path.join(root, CONFIG));
  expect(await ask('check')).toContain('No findings.');
});

test('without --root it serves the app that it is started in, and scans no other folder', async () => {
  const inside = await connect(undefined, { cwd: new Repository().path('src') });
  expect(await inside.ask('explain', { target: 'greet' })).toContain(PAGE);
  const elsewhere = await connect(undefined, { cwd: writeTree({ 'notes/a.js': '' }) });
  expect(await elsewhere.refusal('check')).toContain('Add --root');
});

test('calls at the same time each get their own answer, and a cancelled one harms none', async () => {
  const app = new Repository().call("invoke('absent');");
  const { client, ask, refusal } = await connect(app.root);
  const cancel = new AbortController();
  const calls = [
    ask('check'),
    refusal('explain', { target: 'nothing' }),
    ask('diff'),
    ask('search', { query: 'greet' }),
  ];
  const cancelled = client.callTool({ name: 'diff', arguments: {} }, { signal: cancel.signal });
  setImmediate(() => cancel.abort());
  await expect(cancelled).rejects.toThrow();
  expect(await Promise.all([...calls, ask('explain', { target: 'greet' })])).toEqual(
    ['1 error', 'Nothing in the map', 'new error unknown_command', 'tauri_command greet', 'Reached from'].map(
      (words) => expect.stringContaining(words),
    ),
  );
});

test('a client that asks for progress hears of the scan', async () => {
  const { client } = await connect(writeTree(APP));
  const heard: (string | undefined)[] = [];
  await client.callTool(
    { name: 'check', arguments: {} },
    { onprogress: ({ message }) => heard.push(message) },
  );
  expect(heard[0]).toBe('Finding files');
});

test('it prints only protocol, passes over a broken line, and ends when its input does', async () => {
  const child = spawn(process.execPath, [BIN, 'mcp', '--verbose', '--root', writeTree(APP)]);
  const send = (message: object) => child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk).includes('No findings') && child.stdin.end());
  send({
    id: 1,
    method: 'initialize',
    params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } },
  });
  child.stdin.write('not JSON\n');
  send({ id: 2, method: 'tools/call', params: { name: 'check' } });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(
    output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).id),
  ).toEqual([1, 2]);
});
