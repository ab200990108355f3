import { describe, test } from 'vitest';
import { appConfig, CAPABILITY, capability, expectFindings, handler, LIB, page, rust } from './support.js';

const WINDOW_API = `import { getCurrentWindow, Window } from '@tauri-apps/api/window';`;
const setup = (body: string, items = '') =>
  rust(
    `.setup(|app| { start(app); Ok(()) })${handler()}`,
    `fn start(app: &tauri::App) { ${body} }\n${items}`,
  );
const open = (label: string, url = 'tauri::WebviewUrl::default()') =>
  `tauri::WebviewWindowBuilder::new(app, ${label}, ${url})`;
const WEBSITE = 'tauri::WebviewUrl::External("https://a.example.com".parse().unwrap())';
const remote = (permission: string) =>
  capability(
    [permission],
    { windows: ['site'], local: false, remote: { urls: ['https://a.example.com'] } },
    'site',
  );

describe('unknown_window', () => {
  test('reports a label that Rust or the page looks up', async () => {
    await expectFindings(setup('app.get_webview_window("Main");'), [`warning unknown_window ${LIB}:2`]);
    await expectFindings(page(`Window.getByLabel('notes');`, WINDOW_API), [
      'warning unknown_window src/App.tsx:2',
    ]);
  });

  test('passes a label that fits a pattern', () =>
    expectFindings(
      {
        ...setup(`${open('format!("note-{}", id())')}; app.get_webview_window("note-1");`),
        ...capability(['core:default'], { windows: ['main', 'note-*'] }),
      },
      [],
    ));

  test('is silent while a label is wholly made at run time', () =>
    expectFindings(setup(`${open('uuid::label()')}; app.get_webview_window("notes");`), []));

  test('gives an info for a spare label in a capability', () =>
    expectFindings(capability(['core:default'], { windows: ['main', 'gone'] }), [
      `info unknown_window ${CAPABILITY}:1`,
    ]));
});

test('a window that only the desktop makes needs no grant on a phone', async () => {
  const files = {
    'src-tauri/tauri.android.conf.json': '{}',
    ...page('getCurrentWindow().title();', WINDOW_API),
    ...capability(['core:default'], { windows: ['main', 'notes'], platforms: ['linux', 'macOS', 'windows'] }),
    ...capability(['core:default'], { platforms: ['android'] }, 'phone'),
  };
  await expectFindings({ ...files, ...setup(`#[cfg(desktop)] { ${open('"notes"')}; }`) }, []);
  await expectFindings({ ...files, ...setup(`${open('"notes"')};`) }, [
    'warning permission_not_granted src/App.tsx:2',
  ]);
});

describe('a script that Rust injects', () => {
  const script = {
    'src-tauri/src/grip.js': 'window.__TAURI__.window.getCurrentWindow().startDragging();',
    ...appConfig({ withGlobalTauri: true }),
  };
  const injected = '.initialization_script(include_str!("grip.js"));';

  test("is not judged by another window's grants", () =>
    expectFindings(
      {
        ...script,
        ...setup(open('"site"', WEBSITE) + injected),
        ...remote('core:window:allow-start-dragging'),
      },
      [],
    ));

  test("is judged by its own window's", () =>
    expectFindings(
      {
        ...script,
        ...setup(open('"notes"') + injected),
        ...capability(['core:window:allow-start-dragging']),
        ...capability(['core:default'], { windows: ['notes'] }, 'notes'),
      },
      ['error permission_not_granted src-tauri/src/grip.js:1'],
    ));
});

test('a website that may emit can be the missing emitter', async () => {
  const waiting = setup(`${open('"site"', WEBSITE)}; app.once("ordered", |_| {});`, 'use tauri::Listener;');
  await expectFindings({ ...waiting, ...remote('core:event:default') }, [
    `info event_without_emitter ${LIB}:2`,
  ]);
  await expectFindings({ ...waiting, ...remote('core:path:default') }, [
    `warning event_without_emitter ${LIB}:2`,
  ]);
});

test.each([
  ['include_bytes!', 'const PAGE: &[u8] = include_bytes!("../../almanac/dist/index.html");'],
  ['rust-embed', '#[derive(RustEmbed)] #[folder = "../almanac/dist"] struct Pages;'],
])('a second frontend that %s embeds is part of the app', (_, items) =>
  expectFindings(
    {
      ...setup('', items),
      'almanac/package.json': '{ "name": "almanac", "dependencies": { "@tauri-apps/api": "^2" } }',
      'almanac/main.ts': `import { invoke } from '@tauri-apps/api/core';\ninvoke('frost');`,
    },
    ['error unknown_command almanac/main.ts:2'],
  ),
);
