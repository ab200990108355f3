import { describe, expect, test } from 'vitest';
import { capability, dependencies, LIB, localPlugin, page } from '../rules/support.js';
import type { Files } from '../support/tree.js';
import { expectNoFix, expectUnsafeFix, fix } from './support.js';

const COMMAND = '#[tauri::command]';
const WEED = `${COMMAND} fn weed() {}`;
const PUBLIC = `${COMMAND} pub fn weed() {}`;
const BEDS = 'src-tauri/src/beds.rs';

const builder = (list: string) =>
  `tauri::Builder::default().invoke_handler(tauri::generate_handler![${list}]).run(tauri::generate_context!()).unwrap();`;

function app(items: string, list = 'greet', others: Files = {}): Files {
  return {
    ...page(`invoke('weed');`),
    [LIB]: `${COMMAND} fn greet() {}\n${items}\npub fn run() {\n    ${builder(list)}\n}\n`,
    ...others,
  };
}

async function listAfterFix(files: Files, name = LIB) {
  const { changed, left } = await fix(files);
  expect(Object.keys(changed)).toEqual([name]);
  expect(left).toEqual([]);
  return /generate_handler!\[([^]*)\]\)\.(?:run|build)/.exec(changed[name]!)?.[1];
}

test.each([
  ['greet', 'greet, weed'],
  ['greet,', 'greet, weed,'],
  ['', 'weed'],
  ['\n        greet\n    ', '\n        greet,\n        weed\n    '],
  ['\n\t\tgreet, // a ] b\n\t\t// old,\n\t', '\n\t\tgreet, // a ] b\n\t\tweed,\n\t\t// old,\n\t'],
  [
    '\n  #[cfg(debug_assertions)]\n  greet // last\n',
    '\n  #[cfg(debug_assertions)]\n  greet, // last\n  weed,\n',
  ],
])('the list %j becomes %j', async (before, after) =>
  expect(await listAfterFix(app(WEED, before))).toBe(after),
);

describe('the entry', () => {
  const twins = (a: string, b: string) => `#[cfg(${a})] ${WEED} #[cfg(${b})] ${WEED}`;
  test.each([
    ['beds::weed', app('mod beds;', 'greet', { [BEDS]: PUBLIC })],
    ['beds::weed', app('mod beds; use beds::weed;', 'greet', { [BEDS]: PUBLIC })],
    ['beds::weed', app(`mod beds { ${COMMAND} pub(super) fn weed() {} }`)],
    ['beds::rows::weed', app('mod beds;', 'greet', { [BEDS]: `pub(crate) mod rows { ${PUBLIC} }` })],
    ['#[cfg(desktop)] weed', app(`#[cfg(desktop)] ${WEED}`)],
    [
      '#[cfg(all(unix, feature = "a"))] beds::weed',
      app('#[cfg(unix)] mod beds;', 'greet', { [BEDS]: `#[cfg(feature = "a")] ${PUBLIC}` }),
    ],
    ['weed', app(twins('windows', 'not(windows)'))],
    ['#[cfg(any(windows, target_os = "macos"))] weed', app(twins('windows', 'target_os = "macos"'))],
    [
      'weed',
      app(
        `${COMMAND} async fn weed<R: tauri::Runtime>(app: tauri::AppHandle<R>) -> Result<Vec<u8>, String> {}`,
      ),
    ],
    [
      'weed',
      app(
        `struct Bad; impl serde::Serialize for Bad {} type Res<T, E = Bad> = Result<T, E>; ${COMMAND} fn weed() -> Res<()> {}`,
      ),
    ],
    [
      'weed',
      app(
        `${COMMAND} fn weed() -> anyhow::Result<uuid::Uuid, String> {}`,
        'greet',
        dependencies('uuid = { version = "1", features = ["serde"] }'),
      ),
    ],
  ])('is %s', async (entry, files) => expect(await listAfterFix(files)).toBe(`greet, ${entry}`));

  test('goes through a glob as its neighbours do', async () => {
    const beds = `mod rows { ${COMMAND} pub fn hoe() {} ${PUBLIC} } pub use rows::*;`;
    expect(await listAfterFix(app('mod beds;', 'beds::hoe', { [BEDS]: beds }))).toBe('beds::hoe, beds::weed');
  });

  test('starts at the crate from another module', async () => {
    const files = app('', '', {
      [LIB]: `mod beds; ${WEED} pub fn run() { beds::start() }`,
      [BEDS]: `pub fn start() { ${builder('')} }`,
    });
    expect(await listAfterFix(files, BEDS)).toBe('crate::weed');
  });

  test("starts at the library from the app's binary", async () => {
    const main = 'src-tauri/src/main.rs';
    const files = app('', '', {
      [LIB]: 'pub mod beds;',
      [BEDS]: PUBLIC,
      [main]: `fn main() { ${builder('')} }`,
    });
    expect(await listAfterFix(files, main)).toBe('demo_lib::beds::weed');
  });

  test("of a plugin's command goes into the plugin's list", async () => {
    const lib = 'bell/src/lib.rs';
    const plugin = localPlugin(['ring', 'mute']);
    const files = { ...plugin, [lib]: String(plugin[lib]).replace('[ring, mute]', '[ring]') };
    const called = { ...page(`invoke('plugin:bell|mute');`), ...capability(['bell:allow-mute']) };
    expect(await listAfterFix({ ...files, ...called }, lib)).toBe('ring, mute');
  });
});

test("specta's list takes only a command that has specta's attribute", async () => {
  const files = (attribute: string) =>
    app('', '', {
      ...dependencies('tauri-specta = "2"'),
      [LIB]: `${COMMAND} ${attribute} fn weed() {} pub fn run() {
      let specta = tauri_specta::Builder::new().commands(tauri_specta::collect_commands![]);
      tauri::Builder::default().invoke_handler(specta.invoke_handler()).run(tauri::generate_context!()); }`,
    });
  expect((await fix(files('#[specta::specta]'))).changed[LIB]).toContain('collect_commands![weed]');
  await expectNoFix(files(''), 'unregistered_command');
});

test('a command with an effect needs --unsafe-fixes', () =>
  expectUnsafeFix(app(`${COMMAND} fn weed() { std::fs::remove_file("a"); }`), LIB, '[greet, weed]'));

test('a command that nothing calls stays unregistered', async () => {
  expect((await fix({ ...app(WEED), ...page('') }, { unsafeFixes: true })).changed).toEqual({});
});

test.each([
  ['is private', app('mod beds;', 'greet', { [BEDS]: WEED })],
  ['is in a private module', app('mod beds;', 'greet', { [BEDS]: `mod rows { ${PUBLIC} }` })],
  [
    'is re-exported without its macros',
    app('mod beds;', 'greet', { [BEDS]: `mod rows { ${PUBLIC} } pub use rows::weed;` }),
  ],
  ['is in the body of another function', app(`fn other() { ${WEED} }`)],
  ['has a namesake', app(`mod a { ${PUBLIC} } mod b { ${PUBLIC} }`)],
  ['returns an error that serde cannot write', app(`${COMMAND} fn weed() -> std::io::Result<()> {}`)],
  ['returns a type with no Serialize', app(`struct Bed; ${COMMAND} fn weed() -> Vec<Bed> {}`)],
  [
    'takes a type with no Deserialize',
    app(`#[derive(serde::Serialize)] struct Bed; ${COMMAND} fn weed(bed: Option<Bed>) {}`),
  ],
  [
    'has an alias whose default serde cannot write',
    app(`type Res<T, E = std::io::Error> = Result<T, E>; ${COMMAND} fn weed() -> Res<()> {}`),
  ],
  ["returns anyhow's error", app(`${COMMAND} fn weed() -> anyhow::Result<()> {}`)],
  [
    'returns a type whose serde feature is off',
    app(`${COMMAND} fn weed() -> uuid::Uuid {}`, 'greet', dependencies('uuid = "1"')),
  ],
  ['has a type parameter', app(`${COMMAND} fn weed<T: Default>() {}`)],
  ['needs a state that nothing manages', app(`struct Beds; ${COMMAND} fn weed(beds: tauri::State<Beds>) {}`)],
])(
  'a command that %s is not registered',
  async (_, files) => void (await expectNoFix(files, 'unregistered_command')),
);
