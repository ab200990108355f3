import { expect, test } from 'vitest';
import { API, PET_APP, PETS } from './app.js';
import { CAPABILITY, Editor, IMPORT } from './editor.js';

const COMMANDS = ['feed_pet', 'list_pets'];
const EVENTS = ['bowl-empty', 'pet-fed'];
const SCRIPT = 'src/new.ts';

/** Without the commands of Tauri and its plugins. */
async function offered(editor: Editor, file: string, text: string): Promise<string[]> {
  const labels = (await editor.complete(file, text)).map(({ label }) => label);
  return labels.filter((label) => !label.startsWith('plugin:')).sort();
}

test('commands are offered wherever a script takes one', async () => {
  const editor = await Editor.on({
    ...PET_APP,
    'src/unused.ts': `${IMPORT}const send = (tries: number, name: string) => invoke(name);
export function retry(name: string) { return send(3, name); }
export const onPet = (verb: string) => invoke(\`\${verb}_pet\`);
export class Bridge { ask(name: string) { return invoke(name); } }
export const request = ({ cmd }) => invoke(cmd);
request({ cmd: 'feed_pet' });`,
  });
  for (const text of [
    `${IMPORT}invoke('‸')`,
    `${IMPORT}function f() {\n  const pets = await invoke<Map<string, () => void>>(\n    // why, not\n    "li‸`,
    "import { invoke as ipc } from '@tauri-apps/api/core';\nipc(`‸`)",
    "window.__TAURI__.core.invoke('‸",
    "const { invoke } = window.__TAURI__.core;\ninvoke('‸",
    "import { call as go } from './api';\ngo('‸",
    "import * as api from './api';\napi.call('‸",
    "import { retry } from './unused';\nretry('‸",
    "import { request } from './unused';\nrequest({ id: f(1, 2), cmd: '‸",
    "bridge.ask('‸",
  ])
    expect(await offered(editor, SCRIPT, text), text).toEqual(COMMANDS);
  expect(await offered(editor, SCRIPT, "import { onPet } from './unused';\nonPet('‸")).toEqual(['feed']);
  const vue = `<script setup>\n${IMPORT}</script>\n<template><p @click="invoke('‸" /></template>`;
  expect(await offered(editor, 'src/New.vue', vue)).toEqual(COMMANDS);
});

test('an item replaces the whole name, and carries its signature', async () => {
  const editor = await Editor.on(PET_APP);
  const items = await editor.complete(SCRIPT, `${IMPORT}/* 😀 */ invoke('plugin:dia‸log|x');`);
  const range = { start: { line: 1, character: 17 }, end: { line: 1, character: 32 } };
  expect(items).toContainEqual(
    expect.objectContaining({ textEdit: { range, newText: 'plugin:dialog|open' } }),
  );
  expect(items.find(({ label }) => label === 'list_pets')!.detail).toContain('ward_id: u32');
});

test('events are offered on both sides, less the half-typed one', async () => {
  const editor = await Editor.on(PET_APP);
  for (const text of [
    "import { listen } from '@tauri-apps/api/event';\nlisten('pe‸', f);",
    "import { emitTo } from '@tauri-apps/api/event';\nemitTo('main', '‸",
    "getCurrentWindow().emit('‸",
    "import { hear } from './api';\nhear(() => { f(1, ')'); }, '‸",
  ])
    expect(await offered(editor, SCRIPT, text), text).toEqual(EVENTS);
  for (const code of [
    'app.emit("‸',
    'app.emit_to("main", "‸", ());',
    'app.listen_any("‸',
    'announce(&app, "‸");',
  ]) {
    const text = `${PET_APP[PETS]}fn more(app: AppHandle) {\n    ${code}\n}`;
    expect(await offered(editor, PETS, text), code).toEqual(EVENTS);
  }
});

test('nothing is offered in other strings', async () => {
  const editor = await Editor.on(PET_APP);
  for (const text of [
    `${IMPORT}invoke('list_pets', { name: '‸`,
    `${IMPORT}invoke('list_pets', '‸`,
    `${IMPORT}invoke('list_pets'‸`,
    `${IMPORT}// invoke('‸`,
    "import { invoke } from 'lodash';\ninvoke('‸",
    "import { emitTo } from '@tauri-apps/api/event';\nemitTo('‸",
    "const emit = defineEmits();\nemit('‸",
    "socket.emit('‸",
    "function call(name) {}\ncall('‸",
    "handler.call('‸",
  ])
    expect(await offered(editor, SCRIPT, text), text).toEqual([]);
  expect(await offered(editor, API, `${PET_APP[API]}console.log('‸`)).toEqual([]);
});

test("a capability is offered the permissions of the app's plugins, also while it is broken", async () => {
  const editor = await Editor.on(PET_APP);
  const [json5, toml] = ['src-tauri/capabilities/new.json5', 'src-tauri/capabilities/new.toml'];
  for (const [file, text] of [
    [CAPABILITY, '{ "identifier": "default", "permissions": ["core:default", "‸"] }'],
    [CAPABILITY, '{ "identifier": "default", "permissions": [\n{ "allow": [], "identifier": "dia‸'],
    [json5, "{ identifier: 'new', // it's [\n permissions: ['‸"],
    [toml, 'identifier = "new"\npermissions = [\n  "core:default",\n  "‸'],
    [toml, 'identifier = "new"\n[[permissions]]\nallow = [{ path = "x" }]\nidentifier = "‸'],
    ['src-tauri/tauri.conf.json', '{ "app": { "security": { "capabilities": [{ "permissions": ["‸'],
  ] as const) {
    const labels = await offered(editor, file, text);
    expect(labels, text).toEqual(
      expect.arrayContaining(['core:window:allow-close', 'dialog:allow-save', 'keeper']),
    );
    expect(labels.filter((label) => label.startsWith('fs:'))).toEqual([]);
  }
  for (const [file, text] of [
    [CAPABILITY, '{ "permissions": [], "windows": ["‸'],
    [CAPABILITY, '{ "identifier": "‸'],
    [CAPABILITY, '{ "permissions": [{ "allow": ["‸'],
    [toml, 'permissions = []\nidentifier = "‸'],
    ['src/manifest.json', '{ "permissions": ["‸'],
  ] as const)
    expect(await offered(editor, file, text), text).toEqual([]);
});
