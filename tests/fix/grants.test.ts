import { describe, expect, test } from 'vitest';
import {
  appConfig,
  CAPABILITY,
  capability,
  dependencies,
  handler,
  page,
  rust,
  withPlugin,
} from '../rules/support.js';
import { APP } from '../support/app.js';
import { callsWindow, expectNoFix, expectUnsafeFix, fix, MINIMIZE, UNSAFE } from './support.js';

const CONFIG = 'src-tauri/tauri.conf.json';
const CARGO = 'src-tauri/Cargo.toml';
const NOT_GRANTED = 'permission_not_granted';
const JSON5 = {
  [CARGO]: String(APP[CARGO]).replace(
    'tauri = "2"',
    'tauri = { version = "2", features = ["config-json5"] }',
  ),
};

/** `«…»` marks what the fix adds, with `A` and `B` for the two grants. */
function beforeAndAfter(marked: string): [string, string] {
  const named = (added: string) => added.replace('A', MINIMIZE).replace('B', 'core:window:allow-hide');
  return [marked.replace(/«[^»]*»/g, ''), marked.replace(/«([^»]*)»/g, (_, added) => named(added))];
}

describe('two grants for three calls keep the layout of', () => {
  const head = '"identifier": "x", "windows": ["main"], "permissions"';
  const toml = 'identifier = "x"\nwindows = ["main"]\n';
  test.each([
    ['one line', 'json', `{ ${head}: ["core:default"«, "A", "B"»] }`],
    ['a tight line', 'json', `{${head}:["core:app:default","core:default"«,"A","B"»]}`],
    ['many lines with tabs', 'json', `{\n\t${head}: [\n\t\t"core:default"«,\n\t\t"A",\n\t\t"B"»\n\t]\n}\n`],
    ['an empty list', 'json', `{ ${head}: [«"A", "B"»] }`],
    ['an empty list on two lines', 'json', `{\n  ${head}: [\n«    "A",\n    "B"\n»  ]\n}`],
    [
      'a last entry that is an object',
      'json',
      `{ ${head}: [\n  {\n    "identifier": "core:default"\n  }«,\n  "A",\n  "B"»\n] }`,
    ],
    [
      'a list before the identifier',
      'json',
      `{ "permissions": ["core:default"«, "A", "B"»], "description": "x", "identifier": "x", "windows": ["main"] }`,
    ],
    [
      'a file of several capabilities',
      'json',
      `[{ "identifier": "y", "windows": [], "permissions": [] }, { ${head}: ["core:default"«, "A", "B"»] }]`,
    ],
    [
      'JSON5 with a comment',
      'json5',
      `{ identifier: 'x', windows: ['main'], permissions: [\n  'core:default'«,» // a ] "b\n«  'A',\n  'B',\n»] }`,
    ],
    [
      'JSON5 with a trailing comma',
      'json5',
      `{ ${head}: [\n  "core:default",«\n  "A",\n  "B",»\n  /* "old", */\n] }`,
    ],
    ['TOML', 'toml', `${toml}permissions = ["core:default"«, "A", "B"»] # all\n`],
    [
      'TOML on many lines',
      'toml',
      `${toml}permissions = [\n  'core:default', # it's ]\n«  'A',\n  'B',\n»]\n`,
    ],
    [
      'the second table of TOML',
      'toml',
      `[[capabilities]]\nidentifier = "y"\npermissions = []\n[[capabilities]]\n${toml}permissions = ["core:default"«, "A", "B"»]\n`,
    ],
    [
      'tables of permissions',
      'toml',
      `${toml}\n«[[permissions]]\nidentifier = "A"\n\n[[permissions]]\nidentifier = "B"\n\n»# Base.\n[[permissions]]\nidentifier = "core:default"\n`,
    ],
  ])('%s', async (_, extension, marked) => {
    const name = `src-tauri/capabilities/x.${extension}`;
    const [before, after] = beforeAndAfter(marked);
    const { changed, left } = await fix({
      ...JSON5,
      ...capability([], { windows: [] }),
      ...callsWindow('minimize', 'hide', 'minimize'),
      [name]: before,
    });
    expect(changed).toEqual({ [name]: after });
    expect(left).toEqual([]);
  });
});

test('a capability inside the config gets the grant', async () => {
  const inline = { identifier: 'main', windows: ['main'], permissions: ['core:default'] };
  const { changed } = await fix({
    ...callsWindow('minimize'),
    ...appConfig({ security: { capabilities: [inline] } }),
  });
  expect(Object.keys(changed)).toEqual([CONFIG]);
  expect(JSON.parse(changed[CONFIG]!).app.security.capabilities[0].permissions).toEqual([
    'core:default',
    MINIMIZE,
  ]);
});

describe('a desktop-only plugin in an app for phones too', () => {
  const files = {
    ...withPlugin('window-state'),
    ...dependencies(
      `[target.'cfg(not(any(target_os = "android", target_os = "ios")))'.dependencies]\ntauri-plugin-window-state = "2"`,
    ),
    ...page(`invoke('plugin:window-state|filename');`),
    'src-tauri/tauri.android.conf.json': '{}',
  };

  test('is never granted for every platform', async () => void (await expectNoFix(files, NOT_GRANTED)));

  test('is granted in the desktop capability', async () => {
    const desktop = capability([], { platforms: ['linux', 'macOS', 'windows'] }, 'desktop');
    expect((await fix({ ...files, ...desktop })).changed).toEqual({
      'src-tauri/capabilities/desktop.json': expect.stringContaining('["window-state:allow-filename"]'),
    });
  });
});

test.each([
  ['against a deny', { ...callsWindow('minimize'), ...capability(['core:window:deny-minimize']) }],
  [
    'in a remote capability',
    { ...callsWindow('minimize'), ...capability([], { remote: { urls: ['https://example.org'] } }) },
  ],
  ['for a plugin that is no dependency', page(`invoke('plugin:os|locale');`)],
  [
    'that needs a scope',
    { ...withPlugin('opener'), ...page(`invoke('plugin:opener|open_url', { url: location.hash });`) },
  ],
  [
    'that a disabled capability has',
    {
      ...callsWindow('minimize'),
      ...capability([MINIMIZE], {}, 'extra'),
      ...appConfig({ security: { capabilities: ['default'] } }),
    },
  ],
])('no grant is added %s', async (_, files) => void (await expectNoFix(files, NOT_GRANTED)));

describe('--unsafe-fixes is needed for', () => {
  test('a power', () =>
    expectUnsafeFix(
      { ...withPlugin('upload'), ...page(`invoke('plugin:upload|download');`) },
      CAPABILITY,
      'upload:allow-download',
    ));

  test('code that nothing reaches', () =>
    expectUnsafeFix(
      { 'src/spare.ts': String(callsWindow('minimize')['src/App.tsx']) },
      CAPABILITY,
      MINIMIZE,
    ));

  const withCommand = (body: string) => ({
    ...rust(handler('tidy'), `#[tauri::command] fn tidy() { ${body} }`),
    ...page(`invoke('tidy');`),
    'src-tauri/build.rs': `fn main() { tauri_build::try_build(tauri_build::Attributes::new().app_manifest(tauri_build::AppManifest::new().commands(&["greet", "tidy"]))).unwrap(); }`,
  });

  test('an app command with an effect, and not for one without', async () => {
    await expectUnsafeFix(
      withCommand('std::process::Command::new("ls").spawn();'),
      CAPABILITY,
      '"allow-tidy"',
    );
    expect((await fix(withCommand(''))).changed[CAPABILITY]).toContain('"allow-tidy"');
  });
});

test('a fix that would bring a new error is taken back, and the others stay', async () => {
  const imports = `import { readTextFile } from '@tauri-apps/plugin-fs'; import { getCurrentWindow } from '@tauri-apps/api/window';`;
  const calls = `getCurrentWindow().hide(); readTextFile('/etc/hosts'); getCurrentWindow().minimize();`;
  const { changed, left, remarks } = await fix({ ...withPlugin('fs'), ...page(calls, imports) }, UNSAFE);
  expect(JSON.parse(changed[CAPABILITY]!).permissions).toEqual([
    'core:default',
    'core:window:allow-hide',
    MINIMIZE,
  ]);
  expect(left).toEqual([NOT_GRANTED]);
  expect(remarks).toEqual([
    expect.stringMatching(/^Not fixed: Add "fs:allow-read-text-file".*path_out_of_scope/),
  ]);
});

describe("Tauri 1's allowlist", () => {
  const app = (allowlist: object) => ({
    'package.json': '{ "dependencies": { "@tauri-apps/api": "^1" } }',
    [CARGO]: String(APP[CARGO]).replaceAll('"2"', '"1"'),
    [CONFIG]: JSON.stringify({ build: { distDir: '../dist' }, tauri: { windows: [{}], allowlist } }, null, 2),
    'src/App.tsx': `import { relaunch, exit } from '@tauri-apps/api/process'; export default function App() { relaunch(); exit(0); }`,
  });

  test('gets each entry, in one object', async () => {
    expect((await fix(app({ all: false }))).changed).toEqual({});
    const { changed, left } = await fix(app({ all: false }), UNSAFE);
    expect(changed[CONFIG]).toContain('"all": false,\n      "process": { "relaunch": true, "exit": true }\n');
    expect(left).toEqual([]);
  });

  test('keeps an entry that is false', async () =>
    void (await expectNoFix(app({ process: { relaunch: false, exit: true } }), NOT_GRANTED)));
});
