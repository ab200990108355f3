import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { type Files, writeTree } from '../support/tree.js';
import { CAPABILITY, Editor, IMPORT, PAGE, RUST, until } from './editor.js';

const CONFIG = 'source-map-tauri.toml';
const BROKEN: Files = { ...APP, [PAGE]: (APP[PAGE] as string).replace('greet', 'gret') };
const FAULT = ["unknown_command 'gret'"];

function below(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

test('a root is served under the name that the editor gives it, through a link and with escapes', async () => {
  const top = writeTree(below('real', APP));
  const link = path.join(top, 'my app #1 100% é');
  fs.symlinkSync(path.join(top, 'real'), link, 'junction');
  const editor = await Editor.at(link);
  expect(await editor.definitions(PAGE, 'greet')).toEqual([`${RUST}:2 greet`]);

  const escaped = editor.uri(PAGE).replace('App.tsx', '%41pp%2Etsx');
  editor.type(escaped, BROKEN[PAGE] as string);
  expect(await editor.findings(escaped)).toEqual(FAULT);
  expect(editor.published.map(({ uri }) => uri)).toEqual([escaped]);
});

test.each([[['src-tauri']], [['src', 'src-tauri']]])(
  'the folders %j stand for the whole app, once',
  async (folders) => {
    const editor = await Editor.at(writeTree(BROKEN), { folders });
    expect(await editor.findings(PAGE)).toEqual(FAULT);
    expect(await editor.references(RUST, 'greet')).toEqual([`${RUST}:8 greet`]);
    expect(editor.published).toHaveLength(1);
  },
);

test('several folders are mapped apart, and may come and go', async () => {
  const root = writeTree({ ...below('a', BROKEN), ...below('b', APP), ...below('c', BROKEN) });
  const editor = await Editor.at(root, { folders: ['a', 'b'] });
  expect(await editor.findings(`a/${PAGE}`)).toEqual(FAULT);
  expect(await editor.definitions(`b/${PAGE}`, 'greet')).toEqual([`b/${RUST}:2 greet`]);
  const [added, removed] = ['c', 'a'].map((name) => [{ name, uri: editor.uri(name) }]);
  editor.tell('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
  expect(await editor.findings(`c/${PAGE}`)).toEqual(FAULT);
  expect(await editor.findings(`a/${PAGE}`, 0)).toEqual([]);
});

test('--root beats the folders of the editor', async () => {
  const root = writeTree({ ...below('a', APP), ...below('b', BROKEN) });
  const editor = await Editor.at(root, { folders: ['a'], args: ['--root', path.join(root, 'b')] });
  expect(await editor.findings(`b/${PAGE}`)).toEqual(FAULT);
  expect(await editor.definitions(`a/${PAGE}`, 'greet')).toEqual([]);
  expect(await runCli(['lsp', '--root', 'absent'])).toMatchObject({ status: 2, stdout: '' });
});

test('a folder with no app is left alone until it gets one', async () => {
  const editor = await Editor.at(writeTree({ 'package.json': '{}', [PAGE]: BROKEN[PAGE]! }));
  editor.type(PAGE);
  expect(await editor.hover(PAGE, 'gret')).toBeUndefined();
  expect([...editor.published, ...editor.shown]).toEqual([]);
  for (const [file, text] of Object.entries(BROKEN)) editor.write(file, text as string);
  editor.type(RUST);
  expect(await editor.findings(PAGE)).toEqual(FAULT);
});

test('untitled buffers and files outside the root are ignored', async () => {
  const editor = await Editor.at(writeTree(below('app', APP)), { folders: ['app'] });
  for (const file of ['untitled:Untitled-1', 'app-2/a.ts', 'file:///c%3A/a.ts', 'file:///a%2Fb.ts']) {
    editor.type(file, `${IMPORT}invoke('greet');`);
    expect(await editor.definitions(file, 'greet')).toEqual([]);
  }
  editor.type(`app/${PAGE}`);
  await editor.diagnostics(`app/${PAGE}`);
  expect([editor.published.length, editor.shown]).toEqual([1, []]);
});

test('broken buffers of every kind leave the server running', async () => {
  const editor = await Editor.at(writeTree(BROKEN));
  const files = [PAGE, RUST, CAPABILITY, 'src-tauri/Cargo.toml', 'src-tauri/tauri.conf.json', 'package.json'];
  for (const junk of ['', 'invoke("\ud83d', '\0\0\0\0', '[{('.repeat(20_000)]) {
    for (const file of files) editor.type(file, junk);
    await editor.diagnostics(PAGE);
  }
  for (const file of files) editor.type(file, BROKEN[file] as string);
  expect(await editor.findings(PAGE)).toEqual(FAULT);
  expect(editor.shown).toEqual([]);
});

test('a broken config is told once, and the findings come back when it is mended', async () => {
  const editor = await Editor.at(writeTree({ ...BROKEN, [CONFIG]: '\n[scan' }));
  expect(await editor.diagnostics(CONFIG)).toMatchObject([{ severity: 1, range: { start: { line: 1 } } }]);
  editor.type(CONFIG, '[scna]');
  expect((await editor.diagnostics(CONFIG))[0]!.message).toContain('Did you mean scan?');
  expect(editor.shown).toEqual([expect.stringContaining(CONFIG)]);
  editor.close(CONFIG);
  await editor.diagnostics(CONFIG);
  editor.write(CONFIG, '[rules]\nunknown_command = "warning"');
  expect(await editor.diagnostics(PAGE)).toMatchObject([{ severity: 2 }]);
  expect(await editor.findings(CONFIG, 0)).toEqual([]);
});

test('a request that fails is told once, and the next is answered', async () => {
  const editor = await Editor.on();
  const textDocument = { uri: editor.uri(PAGE) };
  for (let count = 0; count < 2; count++)
    expect(await editor.ask('textDocument/hover', { textDocument })).toBeNull();
  expect(editor.shown).toHaveLength(1);
  const position = { line: 999, character: 999 };
  expect(await editor.ask('textDocument/hover', { textDocument, position })).toBeNull();
  expect(await editor.hover(PAGE, 'greet')).toContain('fn greet');
});

test('a folder that is absent is told, and the others are served', async () => {
  const editor = await Editor.at(writeTree(BROKEN), { folders: ['gone', ''] });
  expect(await editor.findings(PAGE)).toEqual(FAULT);
  await until(() => expect(editor.shown).toEqual([expect.stringContaining('does not exist')]));
});

test('it takes the flags of editors, writes only the protocol, and ends on exit', async () => {
  const editor = await Editor.at(writeTree(BROKEN), { args: [`--clientProcessId=${process.pid}`] });
  await editor.diagnostics(PAGE);
  await editor.ask('shutdown');
  void editor.connection.sendNotification('exit');
  expect(await editor.exited).toBe(0);
  const [first, ...bodies] = editor.output.split(/Content-Length: \d+\r\n\r\n/);
  expect(first).toBe('');
  for (const body of bodies) expect(JSON.parse(body).jsonrpc).toBe('2.0');
});

test('it ends when its input closes', async () => {
  const editor = await Editor.at(writeTree(BROKEN));
  await editor.diagnostics(PAGE);
  editor.child.stdin.end();
  expect(await editor.exited).toBe(1);
});
