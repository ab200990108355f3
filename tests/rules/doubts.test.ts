// Code that looks broken and may well be right. Each case stands beside the one that is broken for sure.
import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { edgesOf, scanFiles } from '../support/scan.js';
import {
  capability,
  dependencies,
  expectFindings,
  handler,
  LIB,
  localPlugin,
  page,
  rust,
} from './support.js';

const INVOKE = `import { invoke } from '@tauri-apps/api/core';`;

test.each([
  ['warning', `name === 'wave'`],
  ['warning', `name.startsWith('wa')`],
  ['error', 'navigator.onLine'],
])('an unknown command is a %s when its wrapper tests %s', (severity, condition) =>
  expectFindings(page(`const send = (name) => (${condition} ? null : invoke(name));\nsend('wave');`), [
    `${severity} unknown_command src/App.tsx:3`,
  ]),
);

test('an unknown command is a warning among names that a wrapper tries in turn', () =>
  expectFindings(
    page(
      `const first = (names) => { for (const name of names) invoke(name, { name }); };\nfirst(['greet', 'wave']);`,
    ),
    ['warning unknown_command src/App.tsx:3'],
  ));

test('a plugin in a submodule that is not checked out is unknown, whatever its name', () =>
  expectFindings(
    {
      ...dependencies('snap-suite = { path = "plugins/snap-suite" }'),
      ...capability(['core:default', 'snap-suite:default']),
    },
    [],
  ));

test('a name that may travel inside an envelope command is no unknown command', async () => {
  const files = page(`const send = (name) => (isNative(name) ? invoke(name) : invoke('greet', { name }));
send('wave');`);
  await expectFindings(files, []);
  expect(edgesOf(await scanFiles({ ...APP, ...files }), 'invokes')).toEqual(['greet → greet']);
});

describe('a window label', () => {
  const opening = (statement: string) =>
    rust(
      handler(),
      `struct Panels; impl Panels { fn create(&self, app: &tauri::AppHandle, label: &str) { tauri::WebviewWindowBuilder::new(app, label, tauri::WebviewUrl::App("index.html".into())).build(); } }
fn open(app: &tauri::AppHandle) { ${statement}; }`,
    );

  test('that is certain needs a capability', () =>
    expectFindings(opening('let panels: Panels = Panels; panels.create(app, "notes")'), [
      `warning window_without_capability ${LIB}:3`,
    ]));
  test('that numbers a covered one is an info', () =>
    expectFindings(
      opening(
        'let panels: Panels = Panels; let n = count(); let label = if n > 0 { format!("main-{n}") } else { "main".to_string() }; panels.create(app, &label)',
      ),
      [`info window_without_capability ${LIB}:3`],
    ));
  test('that rests on a guess does not', () =>
    expectFindings(opening('app.unknown().create(app, "notes")'), []));
  test("is not taken from a standard builder's method of the same name", async () => {
    const files = opening('std::fs::OpenOptions::new().create(app, "notes")');
    const { artifacts } = await scanFiles({ ...APP, ...files });
    expect(artifacts.filter(({ name }) => name === 'notes')).toEqual([]);
  });
});

test("a plugin's command that the app lists and calls as its own is an info", () =>
  expectFindings(
    {
      ...localPlugin(['ring']),
      ...rust(`.plugin(tauri_plugin_bell::init())${handler('tauri_plugin_bell::mute')}`),
      ...page(`invoke('mute');`),
    },
    ['info plugin_command_without_permission_evidence bell/src/lib.rs:2'],
  ));

test("a shared adapter's call that one of its apps allows is an info in the other", () => {
  const app = (dir: string, permissions: string[]) =>
    Object.entries({
      ...APP,
      ...capability(permissions),
      ...page('rename();', `import { rename } from '../../../kit/index';`),
    }).map(([path, content]) => [`apps/${dir}/${path}`, content]);
  const files = {
    ...Object.fromEntries([...app('a', ['core:window:allow-set-title']), ...app('b', ['core:default'])]),
    'kit/package.json': '{ "name": "kit" }',
    'kit/index.ts': `import { getCurrentWindow } from '@tauri-apps/api/window';
export const rename = () => getCurrentWindow().setTitle('x');`,
  };
  return expectFindings(files, ['info permission_not_granted kit/index.ts:2']);
});

test("a plugin's bindings need no grant until the app uses them", () =>
  expectFindings(
    {
      ...localPlugin(['ring', 'mute']),
      'bell/guest-js/index.ts': `${INVOKE}\nexport const ring = () => invoke('plugin:bell|ring');`,
      'bell/api-iife.js': `window.__TAURI__.bell = { ring: () => __TAURI_INTERNALS__.invoke('plugin:bell|ring') };`,
    },
    [],
  ));
