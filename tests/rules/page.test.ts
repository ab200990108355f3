import { describe, expect, test } from 'vitest';
import type { Files } from '../support/tree.js';
import { component, plugins, script, tauri1 } from './page-support.js';
import { appConfig, capability, expectFindings, handler, rust } from './support.js';

const AT = 'src/App.tsx:2';

describe('confirm_not_awaited', () => {
  const FOUND = [`warning confirm_not_awaited ${AT}`];
  const dialog = { ...plugins('dialog'), ...capability(['dialog:default']) };

  test.each([
    [`if (!window.confirm('Feed?')) return;`],
    [`const sure = confirm('Feed?'); if (props.hungry && sure) feed();`],
    [`confirm('Feed?') && feed();`],
    [`feed(confirm('All?') === true ? 9 : 1);`],
    [`if (isSure()) feed();`, `const isSure = () => window.confirm('Feed?');`],
    [`if (!ask('Feed?')) return;`, `import { ask } from '@tauri-apps/plugin-dialog';`],
  ])('reports %s', (code, before?: string) => expectFindings({ ...dialog, ...script(code, before) }, FOUND));

  test.each([
    [`if (await window.confirm('Feed?')) feed();`],
    [`const answer = confirm('Feed?'); if (await answer) feed();`],
    [`if (await isSure()) feed();`, `const isSure = async () => window.confirm('Feed?');`],
    [`if (confirm('Feed?')) feed();`, `import { confirm } from 'prompts';`],
    [`if (isTauri()) return; if (confirm('Feed?')) feed();`],
  ])('accepts %s', (code, before?: string) => expectFindings({ ...dialog, ...script(code, before) }, []));

  test('needs the plugin, except in Tauri 1', async () => {
    const files = script(`if (confirm('Feed?')) feed();`);
    await expectFindings(files, []);
    await expectFindings({ ...tauri1({ allowlist: { dialog: { all: true } } }), ...files }, FOUND);
  });

  test("reads a template's handlers", () =>
    expectFindings(
      { ...dialog, ...component('svelte', `\n<b onclick={() => confirm('Feed?') && feed()}></b>`) },
      ['warning confirm_not_awaited src/Part.svelte:2'],
    ));
});

describe('global_api_not_enabled', () => {
  const found = (severity: string, line = 2) => `${severity} global_api_not_enabled src/App.tsx:${line}`;

  test.each([
    ['error', 'window.__TAURI__.app.getVersion();'],
    ['error', 'const { app } = (window as any).__TAURI__;'],
    ['error', `const tauri = window['__TAURI__']; tauri.app.getVersion();`],
    ['error', '__TAURI__.app.getVersion();'],
    ['warning', `return '__TAURI__' in window;`],
    ['warning', 'window.__TAURI__?.app.getVersion();'],
    ['warning', 'const tauri = window.__TAURI__; if (tauri) tauri.app.getVersion();'],
    ['warning', 'try { window.__TAURI__.app.getVersion(); } catch {}'],
  ])('gives %s for %s', async (severity, code) => {
    await expectFindings(script(code), [found(severity)]);
    await expectFindings({ ...script(code), ...appConfig({ withGlobalTauri: true }) }, []);
  });

  test('shows a read behind a test with that test', async () => {
    const files = script('if (!window.__TAURI__) return;\nwindow.__TAURI__.app.getVersion();');
    const findings = await expectFindings(files, [found('warning'), found('warning', 3)]);
    expect(findings.filter(({ caused_by }) => !caused_by)).toHaveLength(1);
  });

  test.each([
    `return '__TAURI__' in window || '__TAURI_INTERNALS__' in window;`,
    'return window.isTauri ?? window.__TAURI__;',
    'if (window.__TAURI__) return true; return Boolean(window.__TAURI_INTERNALS__);',
    'window.__TAURI__ = props.api; window.__TAURI__.app.getVersion();',
    `console.log('__TAURI__');`,
  ])('accepts %s', (code) => expectFindings(script(code), []));

  test('is a warning where only some platforms lack it', async () => {
    const files = {
      ...script('window.__TAURI__.app.getVersion();'),
      'src-tauri/tauri.linux.conf.json': '{ "app": { "withGlobalTauri": true } }',
    };
    const [finding] = await expectFindings(files, [found('warning')]);
    expect(finding!.message).toContain('on macOS and windows');
  });

  test('in Tauri 1 the global is there, without its modules', async () => {
    const files = script('if (window.__TAURI__)\nwindow.__TAURI__.app.getVersion();');
    await expectFindings({ ...tauri1(), ...files }, [found('error', 3)]);
    await expectFindings({ ...tauri1({}, '', { withGlobalTauri: true }), ...files }, []);
  });

  test('covers a frontend in Rust', () =>
    expectFindings(
      {
        'Cargo.toml': '[package]\nname = "ui"\n[dependencies]\nwasm-bindgen = "0.2"',
        'src/main.rs': `#[wasm_bindgen] extern "C" { #[wasm_bindgen(js_namespace = ["window", "__TAURI__", "app"])] async fn getName(); }
fn main() { getName(); }`,
      },
      ['error global_api_not_enabled src/main.rs:2'],
    ));
});

describe('drag_drop_blocked', () => {
  const found = (place = AT, severity = 'warning') => [`${severity} drag_drop_blocked ${place}`];
  const ZONE = script('return <p onDrop={props.take} />;');
  const HEARS = `import { getCurrentWebview } from '@tauri-apps/api/webview'; getCurrentWebview().onDragDropEvent(console.log);`;
  const built = (steps: string): Files => ({
    ...appConfig({ windows: [] }),
    ...rust(
      `.setup(|app| { tauri::WebviewWindowBuilder::new(app, "main", tauri::WebviewUrl::default())${steps}.build()?; Ok(()) })${handler()}`,
    ),
  });

  test.each([
    [AT, ZONE],
    [AT, script(`document.body.addEventListener('drop', props.take);`)],
    [AT, script('useDropzone({});', `import { useDropzone } from 'react-dropzone';`)],
    ['src/Part.vue:2', component('vue', '<template>\n<p @drop.prevent="take" /></template>')],
    ['src/Part.svelte:2', component('svelte', '\n<p ondrop={take}></p>')],
    [
      'src/Part.ts:2',
      component(
        'ts',
        `@Component({}) export default class Part {\n@HostListener('drop', ['$event']) take() {} }`,
      ),
    ],
  ])('reports a handler in %s', async (place, files) => {
    await expectFindings(files, found(place));
    await expectFindings({ ...files, ...appConfig({ windows: [{ dragDropEnabled: false }] }) }, []);
  });

  test.each([
    script('return <p onDrop={(event) => event.preventDefault()} />;'),
    script(`window.addEventListener('drop', (event) => { event.preventDefault(); });`),
    script('return <Zone onDrop={props.take} />;'),
    component('vue', '<template><p @drop.prevent /></template>'),
  ])('accepts a handler that takes no drop: %#', (files) => expectFindings(files, []));

  test("names the switch of the window's builder, and that of Tauri 1", async () => {
    const [inRust] = await expectFindings({ ...ZONE, ...built('') }, found());
    expect(inRust!.remediation).toContain('.disable_drag_drop_handler()');
    await expectFindings({ ...ZONE, ...built('.disable_drag_drop_handler()') }, []);
    const [inFirst] = await expectFindings({ ...tauri1(), ...ZONE }, found());
    expect(inFirst!.remediation).toContain('fileDropEnabled');
    await expectFindings({ ...tauri1({ windows: [{ fileDropEnabled: false }] }), ...ZONE }, []);
  });

  test("beside Tauri's own drop events, reports only dragging within the page", async () => {
    await expectFindings(script('return <p onDrop={props.take} />;', HEARS), []);
    const files = script('return <p onDragStart={props.lift}><b onDrop={props.take} /></p>;', HEARS);
    const [finding] = await expectFindings(files, found());
    expect(finding!.remediation).toContain('pointer events');
  });

  test('is an info with no installer for Windows', () =>
    expectFindings(
      { ...ZONE, 'src-tauri/tauri.windows.conf.json': '{ "bundle": { "targets": ["dmg"] } }' },
      found(AT, 'info'),
    ));
});

describe("Tauri's own events", () => {
  const hearing = (name: string): Files =>
    script(`listen(${name}, console.log);`, `import { listen, TauriEvent } from '@tauri-apps/api/event';`);
  const FOUND = [`warning event_without_emitter ${AT}`];

  test.each([
    [`'tauri://file-drop-hover'`, 'tauri://drag-enter'],
    ['TauriEvent.WINDOW_FILE_DROP', 'tauri://drag-drop'],
    [`'tauri://update-status'`, 'plugin-updater'],
    [`'tauri://resized'`, 'tauri://resize'],
  ])('%s is not sent by Tauri 2', async (name, advice) => {
    const [found] = await expectFindings(hearing(name), FOUND);
    expect(found!.remediation).toContain(advice);
  });

  test('each version has its own', async () => {
    await expectFindings(hearing('TauriEvent.DRAG_DROP'), []);
    await expectFindings({ ...tauri1(), ...hearing('TauriEvent.STATUS_UPDATE') }, []);
    await expectFindings({ ...tauri1(), ...hearing(`'tauri://file-drop'`) }, []);
    await expectFindings({ ...tauri1(), ...hearing(`'tauri://drag-drop'`) }, FOUND);
  });
});
