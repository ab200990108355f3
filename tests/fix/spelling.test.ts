import { describe, expect, test } from 'vitest';
import {
  appConfig,
  CAPABILITY,
  capability,
  handler,
  localPlugin,
  page,
  rust,
  withPlugin,
} from '../rules/support.js';
import { callsWindow, expectNoFix, expectUnsafeFix, fix, MINIMIZE, PAGE } from './support.js';

const WATER = rust(
  handler('water', 'plant'),
  `#[tauri::command] fn water(bed_name: String, litre_count: Option<u8>) {}
#[derive(serde::Deserialize)] struct Seed { seed_name: String }
#[tauri::command] fn plant(seeds: Vec<Seed>) {}`,
);
const calling = (statements: string, above = '') => ({
  ...WATER,
  ...page(`const bed_name = 'a'; ${statements}`, above),
});
const wrapper = (parameter: string, body = '') =>
  `function send(name: string, ${parameter}) { ${body} return invoke(name, args); }`;

describe('a key is respelt', () => {
  test.each([
    [`invoke('water', { bed_name });`, `invoke('water', { bedName: bed_name });`],
    [`invoke('water', {bed_name /* é */ : bed_name});`, `invoke('water', {bedName /* é */ : bed_name});`],
    [`invoke('water', { "bed_name": 'bed_name' });`, `invoke('water', { "bedName": 'bed_name' });`],
    [
      `invoke('water', { 'bed-name': 'a', litre_count: 1 });`,
      `invoke('water', { 'bedName': 'a', litreCount: 1 });`,
    ],
    [
      `const args = { bed_name }; invoke('water', args);`,
      `const args = { bedName: bed_name }; invoke('water', args);`,
    ],
    [
      `invoke('plant', { seeds: [{ seedName: 'a' }, { seedName: 'b' }] });`,
      `[{ seed_name: 'a' }, { seed_name: 'b' }]`,
    ],
  ])('in %s', async (before, after) => {
    const { changed, left } = await fix(calling(before));
    expect(changed).toEqual({ [PAGE]: expect.stringContaining(after) });
    expect(left).toEqual([]);
  });

  test.each([
    'args',
    'args?: Record<string, unknown>',
    'args: any = {}',
    'args: InvokeArgs | null',
    'args: Bag',
  ])('through a wrapper that takes %s', async (parameter) => {
    const { changed } = await fix(
      calling(
        `send('water', { bed_name });`,
        `import type { InvokeArgs } from '@tauri-apps/api/core'; type Bag = { [key: string]: unknown }; ${wrapper(parameter)}`,
      ),
    );
    expect(changed[PAGE]).toContain(`send('water', { bedName: bed_name });`);
  });

  test('in the script and the template of a Vue file', async () => {
    const vue = (key: string) => `<template><p @click="invoke('water', { ${key}: 'a' })" /></template>
<script setup>import { invoke } from '@tauri-apps/api/core'; invoke('water', { ${key}: 'b' });</script>`;
    const files = { ...calling('', `import './Bed.vue';`), 'src/Bed.vue': vue('bed_name') };
    expect((await fix(files)).changed).toEqual({ 'src/Bed.vue': vue('bedName') });
  });

  test('on a guess only with --unsafe-fixes', () =>
    expectUnsafeFix(calling(`invoke('water', { bedNme: 'a' });`), PAGE, `{ bedName: 'a' }`));
});

test.each([
  ['is read elsewhere', `const args = { bed_name }; invoke('water', args); alert(args.bed_name);`, ''],
  [
    'is logged by its key',
    `const args = { bed_name }; invoke('water', args); console.log(args.bed_name);`,
    '',
  ],
  ['goes to another call too', `const args = { bed_name }; invoke('water', args); keep(args);`, ''],
  ['is taken apart', `const args = { bed_name }; invoke('water', args); const { bed_name: b } = args;`, ''],
  ['has another name', `const args = { bed_name }; const same = args; invoke('water', args);`, ''],
  ['is exported', `invoke('water', args);`, `export const args = { bed_name: 'a' };`],
  ['is exported by name', `invoke('water', args);`, `const args = { bed_name: 'a' }; export { args };`],
  [
    'has a type',
    `const args: Args = { bed_name }; invoke('water', args);`,
    'type Args = { bed_name: string };',
  ],
  [
    'has a type that is not read',
    `const args: { [K in Keys]: string } = { bed_name }; invoke('water', args);`,
    '',
  ],
  [
    'gives its type to others',
    `const args = { bed_name }; type Args = typeof args; invoke('water', args);`,
    '',
  ],
  ['is cast', `invoke('water', { bed_name } as Args);`, 'type Args = { bed_name: string };'],
  ['satisfies a type', `invoke('water', { bed_name } satisfies Args);`, 'type Args = { bed_name: string };'],
  ["has a wrapper's type", `send('water', { bed_name });`, wrapper('args: { bed_name: string }')],
  [
    "has an overload's type",
    `send('water', { bed_name });`,
    `function send(name: 'water', args: Args); ${wrapper('args: any')}`,
  ],
  [
    "has the type of a wrapper's name",
    `send('water', { bed_name });`,
    'const send: Send = (name, args) => invoke(name, args);',
  ],
  [
    "has a wrapper's mapped type",
    `send('water', { bed_name });`,
    `type Args = { [K in Keys]: string }; ${wrapper('args: Args')}`,
  ],
  ['is read by a wrapper', `send('water', { bed_name });`, wrapper('args: any', 'keep(args.bed_name);')],
  ['is generated', `invoke('water', { bed_name });`, '\n// Made by a tool. Do not edit.\n'],
])('no key is respelt in an object that %s', async (_, statements, above) => {
  await expectNoFix(calling(statements, above), 'argument_mismatch');
});

describe('a permission', () => {
  test.each([
    ['window:allow-minimize', MINIMIZE],
    ['core:window:allow_minimize', MINIMIZE],
    ['core:window:minimize', MINIMIZE],
    ['core:window:allow-minimise', MINIMIZE],
    ['core:window:alow-minimize', MINIMIZE],
  ])('%s becomes %s, and nothing is added', async (wrong, right) => {
    const { changed, left } = await fix({
      ...callsWindow('minimize'),
      ...capability([wrong, 'event:default']),
    });
    expect(changed).toEqual(capability([right, 'core:event:default']));
    expect(left).toEqual([]);
  });

  test('that denies is not answered with a grant', async () => {
    const { changed } = await fix({
      ...callsWindow('minimize'),
      ...capability(['core:window:deny_minimize']),
    });
    expect(changed).toEqual(capability(['core:window:deny-minimize']));
  });

  test('that no call needs is a guess', () =>
    expectUnsafeFix(capability(['core:window:allow-minimise']), CAPABILITY, MINIMIZE));

  test('that grants a power is unsafe', () =>
    expectUnsafeFix(
      { ...withPlugin('upload'), ...capability(['upload:allow_download']) },
      CAPABILITY,
      'upload:allow-download',
    ));

  test.each([
    [
      'in a remote capability',
      capability(['window:allow-minimize'], { remote: { urls: ['https://example.org'] } }),
    ],
    ['that would bring a scope', { ...withPlugin('fs'), ...capability(['fs:scope_home']) }],
  ])('%s stays', async (_, files) => void (await expectNoFix(files, 'unknown_permission')));
});

test("a platform's name is respelt", async () => {
  const { changed } = await fix(capability([], { platforms: ['linux', 'macos'] }));
  expect(changed).toEqual(capability([], { platforms: ['linux', 'macOS'] }));
});

describe('a guess needs --unsafe-fixes:', () => {
  test("a command's name, and then its key", () =>
    expectUnsafeFix(
      calling(`invoke<void>(\n"watr", { bed_name });`),
      PAGE,
      `invoke<void>(\n"water", { bedName: bed_name });`,
    ));

  test("a plugin's command whose prefix a function adds", () =>
    expectUnsafeFix(
      {
        ...localPlugin(['ring', 'mute']),
        ...capability(['bell:allow-ring']),
        ...page(`invoke(bell('rign'));`, 'const bell = (name: string) => `plugin:bell|${name}`;'),
      },
      PAGE,
      `invoke(bell('ring'));`,
    ));

  test("an event's name", () =>
    expectUnsafeFix(
      page(
        `emit('bed-saved'); listen('bed_saved', alert);`,
        `import { emit, listen } from '@tauri-apps/api/event';`,
      ),
      PAGE,
      `listen('bed-saved', alert)`,
    ));

  test("a window's label", () =>
    expectUnsafeFix(capability([], { windows: ['Main'] }), CAPABILITY, '["main"]'));

  test("a capability's identifier", () =>
    expectUnsafeFix(
      appConfig({ security: { capabilities: ['defualt'] } }),
      'src-tauri/tauri.conf.json',
      '["default"]',
    ));
});

test.each([
  ['stands in a constant', `const name = 'watr'; invoke(name, { bedName: 'watr' });`],
  ['goes on after many slashes', `invoke('watr' ${'/'.repeat(200)}\n + '', { bedName: 'a' });`],
  ['is like that of a command with other keys', `invoke('watr', { bedName: 'a', hose: 1 });`],
  ['would lead to a new error', `invoke('watr', {});`],
])(
  "a command's name that %s stays",
  async (_, statements) => void (await expectNoFix(calling(statements), 'unknown_command')),
);
