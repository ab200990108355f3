import { describe, expect, test } from 'vitest';
import { appConfig, capability, expectFindings, handler, LIB, page, rust, withPlugin } from './support.js';

const listening = (statements: string) =>
  page(statements, `import { emit, listen } from '@tauri-apps/api/event';`);
const emitting = (name: string) =>
  rust(handler(), `fn tell(app: &tauri::AppHandle, state: &State) { app.emit(${name}, ()); }`);

describe('events', () => {
  test('a listener is pointed to the other spelling', async () => {
    const found = await expectFindings(
      { ...listening(`listen('tideTurned', () => {});`), ...emitting('"tide-turned"') },
      ['warning event_without_emitter src/App.tsx:2', `info event_without_listener ${LIB}:2`],
    );
    expect(found.find(({ severity }) => severity === 'warning')!.remediation).toContain(
      'Did you mean "tide-turned"?',
    );
  });

  test('an unresolved emit may be the other side', () =>
    expectFindings({ ...listening(`listen('tide', () => {});`), ...emitting('&queue::next_name()') }, [
      `info dynamic_event ${LIB}:2`,
    ]));

  test('a closure that forwards a name may be the other side', () =>
    expectFindings(
      {
        ...listening(`listen('tide', () => {});`),
        ...rust(handler(), `fn sink(app: tauri::AppHandle) { other::keep(move |name| app.emit(name, ())); }`),
      },
      [`info dynamic_event ${LIB}:2`],
    ));

  test('a script that Rust injects may be the other side', () =>
    expectFindings(
      {
        ...listening(`listen('tide', () => {});\nlisten('wind', () => {});`),
        ...rust(handler(), `const SCRIPT: &str = "window.__TAURI__.event.emit('tide')";\n// emit('wind')`),
      },
      ['warning event_without_emitter src/App.tsx:3'],
    ));

  test('a pattern answers only the names that fit it', () =>
    expectFindings(
      {
        ...listening(`listen('tide:3', () => {});\nlisten('wind:3', () => {});`),
        ...emitting('&format!("tide:{}", state.id)'),
      },
      ['warning event_without_emitter src/App.tsx:3'],
    ));

  test("Tauri's and plugins' events need no emitter", () =>
    expectFindings(
      {
        ...withPlugin('store'),
        ...listening(`listen('tauri://blur', () => {});\nlisten('store://change', () => {});`),
      },
      [],
    ));

  test('a rejected character is an error, also in the fixed part of a template', () =>
    expectFindings(
      listening("emit('tide turned');\nemit(`tide.${location.hash}`);\nemit(`marée/${location.hash}:²`);"),
      ['error invalid_event_name src/App.tsx:2', 'error invalid_event_name src/App.tsx:3'],
    ));
});

test('invalid_window_label covers the config and Rust', () =>
  expectFindings(
    {
      ...appConfig({ windows: [{ label: 'main window' }] }),
      ...capability(['core:default'], { windows: ['*'] }),
      ...rust(
        handler(),
        'fn open(app: &tauri::AppHandle) { tauri::WebviewWindowBuilder::new(app, "v1.2", Default::default()).build(); }',
      ),
    },
    ['error invalid_window_label src-tauri/tauri.conf.json:1', `error invalid_window_label ${LIB}:2`],
  ));

describe('version_mismatch', () => {
  const requiring = (version: string) => ({
    'package.json': `{ "dependencies": {\n"@tauri-apps/api": "${version}" } }`,
  });

  test('in the package', () =>
    expectFindings(requiring('~1.5.0'), ['error version_mismatch package.json:2']));
  test.each(['latest', '>=1.0.0', '1 || 2', 'catalog:'])('%s settles nothing', (version) =>
    expectFindings(requiring(version), []),
  );

  test('in an import', async () => {
    const files = {
      'src/App.tsx': `import { invoke } from '@tauri-apps/api/tauri';\ninvoke('greet', { name: 'a' });`,
    };
    const [found] = await expectFindings(files, ['error version_mismatch src/App.tsx:1']);
    expect(found!.remediation).toBe('Import from "@tauri-apps/api/core".');
  });
});

test('dynamic_http', () =>
  expectFindings(page('fetch(history.state.next);'), ['info dynamic_http src/App.tsx:2']));

test('a name that a wrapper may not pick gives no error', () =>
  expectFindings(
    page(
      `watch('*'); emit('change');`,
      "import { emit, listen } from '@tauri-apps/api/event'; const watch = (id) => listen(id === '*' ? 'change' : `change:${id}`, () => {});",
    ),
    ['warning invalid_event_name src/App.tsx:2'],
  ));

test('a placeholder in a script that Rust embeds is filled in later', () =>
  expectFindings(
    {
      'src-tauri/src/probe.js': `window.__TAURI__.event.emit('found-{{id}}');`,
      ...appConfig({ withGlobalTauri: true }),
      ...rust(handler(), 'const PROBE: &str = include_str!("probe.js");'),
    },
    [],
  ));
