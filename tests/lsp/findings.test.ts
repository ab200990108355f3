import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { CAPABILITY, Editor, IMPORT, PAGE, RUST } from './editor.js';

const page = (body: string) => `${IMPORT}export default function App() {\n  ${body}\n}\n`;

test('a fault shows in an unsaved buffer with its advice and its other side, and goes when it is mended', async () => {
  const editor = await Editor.on();
  editor.replace(PAGE, 'greet', 'gret');
  expect(await editor.findings(PAGE)).toEqual(["unknown_command 'gret'"]);
  const [finding] = await editor.diagnostics(PAGE);
  expect(finding).toMatchObject({ severity: 1, source: 'source-map-tauri' });
  expect(finding!.message).toMatch(/No command is named "gret"\.\nDid you mean "greet"\?/);
  const related = finding!.relatedInformation!.map(({ location }) => location);
  expect(editor.describe(related)).toEqual([`${RUST}:8 generate_handler`]);

  editor.replace(PAGE, 'gret', 'greet');
  expect(await editor.findings(PAGE)).toEqual([]);
  expect(fs.readFileSync(path.join(editor.root, PAGE), 'utf8')).toBe(APP[PAGE]);
  expect(fs.existsSync(path.join(editor.root, '.repo-search'))).toBe(false);
});

test('an edit of Rust marks the key in a file that is not open, until the buffer is dropped', async () => {
  const editor = await Editor.on();
  editor.replace(RUST, 'name: String', 'who: String');
  expect(await editor.findings(PAGE, 1)).toEqual(['argument_mismatch name']);
  const [{ relatedInformation }] = (await editor.diagnostics(PAGE)) as any;
  expect(editor.describe([relatedInformation[0].location])).toEqual([`${RUST}:2 greet`]);
  editor.close(RUST);
  expect(await editor.findings(PAGE, 0)).toEqual([]);
});

test('Rust, a capability and a config have findings as they are typed', async () => {
  const editor = await Editor.on();
  const config = 'src-tauri/tauri.conf.json';
  editor.replace(RUST, 'pub fn run', 'use tauri::Emitter;\npub fn run');
  editor.replace(
    RUST,
    'name: String) -> String {',
    'name: String, app: tauri::AppHandle) -> String {\n app.emit("a b", 1);',
  );
  editor.replace(CAPABILITY, 'core:default', 'core:defualt');
  editor.replace(config, '"main"', '"main window"');
  expect(await editor.findings(RUST)).toEqual(['invalid_event_name "a b"']);
  expect(await editor.findings(CAPABILITY)).toContain('unknown_permission "core:defualt"');
  expect(await editor.findings(config)).toContain('invalid_window_label "main window"');
});

const WIDE = "'😀日本語é'";
test.each([
  ['src/Wide.ts', `${IMPORT}console.log(${WIDE}, invoke('gret'));`],
  [
    'src/Wide.vue',
    `<script setup>\n${IMPORT}</script>\n<template><p title=${WIDE} @click="invoke('gret')" /></template>`,
  ],
  ['src/Wide.svelte', `<script>\n${IMPORT}</script>\n<p title=${WIDE} onclick={() => invoke('gret')}>😀</p>`],
  ['wide.html', `<p>😀日本</p><script type="module">${IMPORT.trim()} f(${WIDE}, invoke('gret'))</script>`],
])(
  '%s is marked at the right word after wide characters, with CRLF and a byte-order mark',
  async (file, text) => {
    const saved = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const editor = await Editor.on({ [file]: saved });
    expect(await editor.findings(file)).toEqual(["unknown_command 'gret'"]);
    editor.type(file, saved.replace('gret', 'greeet'));
    expect(await editor.findings(file)).toEqual(["unknown_command 'greeet'"]);
    editor.replace(file, 'greeet', 'greet');
    expect(await editor.definitions(file, "'greet‸'")).toEqual([`${RUST}:2 greet`]);
  },
);

test('Rust, JSON and TOML count columns as the editor does', async () => {
  const toml = 'src-tauri/capabilities/more.toml';
  const editor = await Editor.on();
  editor.replace(RUST, 'fn greet', '/* 😀日本 */ pub(crate) async fn greet');
  editor.replace(
    CAPABILITY,
    '"core:default"',
    '"core:default"], "description": "😀日本", "platforms": ["macos"',
  );
  editor.type(
    toml,
    'identifier = "more"\r\nwindows = ["main"]\r\npermissions = [{ identifier = "core:default", allow = ["😀"] }, "core:nope"]',
  );
  expect(await editor.definitions(PAGE, "'greet'")).toEqual([`${RUST}:2 greet`]);
  expect(await editor.findings(CAPABILITY)).toContain('invalid_capability "macos"');
  expect(await editor.findings(toml)).toContain('unknown_permission "core:nope"');
  editor.type(toml, 'identifier = ["😀😀日本", ?]');
  expect(await editor.findings(toml)).toEqual([expect.stringMatching(/^\w+ \?$/)]);
});

test('a file that comes and goes on the disk is noticed with no word from the editor', async () => {
  const editor = await Editor.on();
  editor.type(PAGE);
  await editor.diagnostics(PAGE);
  editor.write('src/new/late.ts', `${IMPORT}invoke('gret');`);
  expect(await editor.findings('src/new/late.ts')).toEqual(["unknown_command 'gret'"]);
  fs.rmSync(path.join(editor.root, 'src/new'), { recursive: true });
  expect(await editor.findings('src/new/late.ts', 0)).toEqual([]);
});

test('an open buffer keeps its findings when the file under it changes', async () => {
  const editor = await Editor.on({ [PAGE]: page("invoke('gret');") });
  editor.type(PAGE);
  await editor.diagnostics(PAGE);
  editor.write(PAGE, page(''));
  editor.write('src/late.ts', `${IMPORT}invoke('other');`);
  await editor.diagnostics('src/late.ts');
  expect(await editor.findings(PAGE)).toEqual(["unknown_command 'gret'"]);
});

test('a buffer that is reloaded from the disk gets the findings of its new text at once', async () => {
  const editor = await Editor.on();
  editor.type(PAGE);
  await editor.diagnostics(PAGE);
  editor.write(PAGE, page("invoke('gret');"));
  editor.type(PAGE, page("invoke('gret');"));
  await editor.askAt('definition', PAGE, 'gret');
  expect(await editor.findings(PAGE)).toEqual(["unknown_command 'gret'"]);
});

test('findings are published only for the version that they are of', async () => {
  const editor = await Editor.on();
  for (let version = 1; version <= 12; version++) {
    editor.type(PAGE, page(`invoke('version_${version}');`));
    // Each request starts a map, and the next edit overtakes it.
    void editor.askAt('definition', PAGE, 'version_');
    await new Promise((resolve) => setTimeout(resolve, version * 10));
  }
  expect(await editor.findings(PAGE)).toEqual(["unknown_command 'version_12'"]);
  for (const { version, diagnostics } of editor.published)
    expect(diagnostics.map(({ message }) => message).join()).toContain(`"version_${version}"`);
});

test('infos are hints, and only with --verbose', async () => {
  const files = {
    [RUST]: `#[tauri::command]\nfn spare() {}\n${APP[RUST]}`.replace('[greet]', '[greet, spare]'),
  };
  const [quiet, verbose] = [await Editor.on(files), await Editor.on(files, { args: ['--verbose'] })];
  for (const editor of [quiet, verbose]) editor.type(RUST);
  expect(await quiet.findings(RUST)).toEqual([]);
  expect(await verbose.findings(RUST)).toEqual(['unused_command spare']);
  expect(await verbose.diagnostics(RUST)).toMatchObject([{ severity: 4 }]);
});

test('a safe fix is preferred, and mends the buffer', async () => {
  const editor = await Editor.on({ [RUST]: (APP[RUST] as string).replace('name: ', 'first_name: ') });
  editor.type(PAGE, `\n\n${page(`f(${WIDE}, invoke('greet', { first_name: 'x' }));`)}`);
  const actions = await editor.actions(PAGE, 'first_name');
  expect(actions).toMatchObject([
    { kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'argument_mismatch' }] },
  ]);
  expect(actions[0]!.edit!.documentChanges).toMatchObject([{ textDocument: { version: 1 } }]);
  expect(await editor.actions(PAGE, 'first_name', { only: ['refactor'] })).toEqual([]);
  expect(await editor.actions(PAGE, 'import')).toEqual([]);
  editor.apply(actions[0]!);
  expect(editor.text(PAGE)).toContain("{ firstName: 'x' }");
  expect(await editor.findings(PAGE)).toEqual([]);
});

test("a fix edits another file with that file's line ends", async () => {
  const editor = await Editor.on({
    [CAPABILITY]: (APP[CAPABILITY] as string).replaceAll('\n', '\r\n'),
    [PAGE]: `import { getCurrentWindow } from '@tauri-apps/api/window';\n${page('getCurrentWindow().close();')}`,
  });
  expect(await editor.findings(PAGE)).toEqual(['permission_not_granted close']);
  const [action] = await editor.actions(PAGE, 'close');
  editor.apply(action!);
  expect(editor.text(CAPABILITY)).toContain('"core:default",\r\n    "core:window:allow-close"\r\n');
  expect(await editor.findings(PAGE, 0)).toEqual([]);
});

test('an unsafe fix says so and is not preferred; an editor that takes no versions gets plain changes', async () => {
  const editor = await Editor.on({ [PAGE]: page("invoke('gret', { name: '' });") }, { capabilities: {} });
  const [action] = await editor.actions(PAGE, 'gret');
  expect(action).toMatchObject({ isPreferred: false, title: expect.stringContaining('(unsafe: ') });
  expect(action!.edit).toMatchObject({ changes: { [editor.uri(PAGE)]: [{ newText: 'greet' }] } });
});
