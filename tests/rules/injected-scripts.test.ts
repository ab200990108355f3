import { describe, expect, test } from 'vitest';
import type { Files } from '../support/tree.js';
import { component, plugins, script, tauri1 } from './page-support.js';
import { appConfig, capability, dependencies, expectFindings, handler, rust } from './support.js';

const refused = (place: string, severity = 'error') => `${severity} permission_not_granted ${place}`;
const jsx = (markup: string, before = ''): Files => ({
  'src/App.tsx': `${before} export default (props) => <>\n${markup}</>;`,
});
const AT = 'src/App.tsx:2';
const LINK = '<a href="https://pets.test" target="_blank">Pets</a>';

describe('drag regions', () => {
  const region = '<header data-tauri-drag-region></header>';

  test.each([
    [AT, jsx(region)],
    [AT, jsx('<Bar data-tauri-drag-region="deep" />')],
    [AT, script(`document.body.setAttribute('data-tauri-drag-region', '');`)],
    [AT, script(`document.body.dataset.tauriDragRegion = '';`)],
    [AT, jsx(`<p {...{ 'data-tauri-drag-region': true }} />`)],
    ['src/Part.vue:2', component('vue', `<template>\n${region}</template>`)],
    ['src/Part.svelte:2', component('svelte', `\n${region}`)],
    [
      'src/Part.ts:2',
      component('ts', `@Component({ template: \`\n${region}\` }) export default class Part {}`),
    ],
    [
      'index.html:2',
      { 'index.html': `<html>\n${region}<script type="module" src="/src/main.tsx"></script>` },
    ],
  ])('need a grant in %s', async (place, files) => {
    const [found] = await expectFindings(files, [refused(place)]);
    expect(found!.remediation).toContain('"core:window:allow-start-dragging"');
    await expectFindings({ ...files, ...capability(['core:window:allow-start-dragging']) }, []);
  });

  test('that are off need none, and a doubtful one gives a warning', async () => {
    await expectFindings(jsx('<p data-tauri-drag-region="false" /><p data-tauri-drag-region={false} />'), []);
    await expectFindings(jsx('<p data-tauri-drag-region={props.movable} />'), [refused(AT, 'warning')]);
    await expectFindings(script(`document.body.innerHTML = '${region}';`), [refused(AT, 'warning')]);
  });

  test('share one cause', async () => {
    const found = await expectFindings(jsx(`${region}\n${region}`), [refused(AT), refused('src/App.tsx:3')]);
    expect(found.filter(({ caused_by }) => !caused_by)).toHaveLength(1);
  });
});

describe('links', () => {
  const angular = (template: string): Files => ({
    ...component(
      'ts',
      `@Component({ templateUrl: './part.html' }) export default class Part { shop = 'https://pets.test'; }`,
    ),
    'src/part.html': template,
  });

  test("take their address from an Angular template's component", () =>
    expectFindings({ ...angular('<a [href]="shop" target="_blank"></a>'), ...plugins('opener') }, [
      refused('src/part.html:1'),
    ]));

  test('go to the shell plugin before the opener', async () => {
    const granted = { ...jsx(LINK), ...capability(['opener:default']) };
    await expectFindings({ ...granted, ...plugins('opener') }, []);
    const [found] = await expectFindings({ ...granted, ...plugins('opener', 'shell') }, [refused(AT)]);
    expect(found!.message).toContain('plugin:shell|open');
  });

  test.each([
    [
      'an address that a parent passes',
      jsx('<Out to="mailto:a@pets.test" />', 'const Out = ({ to }) =>\n<a href={to} target="_blank" />;'),
    ],
    [
      'a handler that takes no event',
      jsx('<a href={`https://pets.test/${props.id}`} target="_blank" onClick={() => count()} />'),
    ],
  ])('are refused with %s', (_, files) => expectFindings({ ...files, ...plugins('opener') }, [refused(AT)]));

  test.each(['<a href={props.url} target="_blank" />', '<Link href="https://pets.test" target="_blank" />'])(
    'give a warning for %s',
    (markup) => expectFindings({ ...jsx(markup), ...plugins('opener') }, [refused(AT, 'warning')]),
  );

  test.each([
    ["Angular's other branch", angular(`<p *ngIf="!isTauri">${LINK}</p>`)],
    ['a page of the app', jsx('<a href="/help.html" target="_blank" />')],
    ['another target', jsx('<a href="https://pets.test" target="_self" />')],
    ['a click handler', jsx('<a href="https://pets.test" target="_blank" onClick={props.open} />')],
    ['a script that opens links', jsx(LINK, `onclick = (event) => event.target.closest('a[href]');`)],
    ['a browser alone', jsx(`{!isTauri() && ${LINK}}`)],
    [
      "Vue's other branch",
      component('vue', `<template><b v-if="isTauri" /><p v-else>${LINK}</p></template>`),
    ],
    ["Svelte's other branch", component('svelte', `{#if isTauri}<b></b>{:else}${LINK}{/if}`)],
    [
      'an opener that leaves them alone',
      {
        ...jsx(LINK),
        ...rust(
          `.plugin(tauri_plugin_opener::Builder::new().open_js_links_on_click(false).build())${handler()}`,
        ),
      },
    ],
  ])('send nothing with %s', (_, files) => expectFindings({ ...plugins('opener'), ...files }, []));
});

describe('functions of the window', () => {
  test.each([
    ['dialog', `alert('Fed');`, 'dialog|message'],
    ['dialog', `await globalThis.confirm('Feed?');`, 'dialog|message'],
    ['notification', `new Notification('Fed');`, 'notification|notify'],
    ['notification', 'window.Notification.requestPermission();', 'notification|request_permission'],
  ])('go through the %s plugin: %s', async (plugin, code, command) => {
    await expectFindings(script(code), []);
    const files = { ...script(code), ...plugins(plugin) };
    const [found] = await expectFindings(files, [refused(AT)]);
    expect(found!.message).toContain(command);
    await expectFindings({ ...files, ...capability([`${plugin}:default`]) }, []);
  });

  test.each([
    ['a local of that name', script(`const alert = console.log; alert('Fed');`)],
    ["the app's own replacement", script(`window.alert = console.log; alert('Fed');`)],
    ['a fallback for browsers', script('if (!isTauri()) tell();', `function tell() { alert('Fed'); }`)],
    [
      'an adapter for browsers',
      script(
        'const teller: Teller = isTauri() ? new Native() : new Web(); teller.tell();',
        `interface Teller { tell(): void } class Native implements Teller { tell() {} } class Web implements Teller { tell() { alert('Fed'); } }`,
      ),
    ],
    ["a Vue template's own method", component('vue', `<template><b @click="alert('Fed')" /></template>`)],
  ])('leave %s alone', (_, files) => expectFindings({ ...files, ...plugins('dialog') }, []));

  const confirming = (version: string, ...grants: string[]): Files => ({
    ...script(`await confirm('Feed?');`),
    ...plugins('dialog'),
    ...dependencies(`tauri-plugin-dialog = "${version}"`),
    ...capability(grants),
  });

  test("follow the dialog plugin's version", async () => {
    await expectFindings(confirming('=2.6.0', 'dialog:allow-message'), [refused(AT)]);
    await expectFindings(confirming('=2.6.0', 'dialog:allow-confirm'), []);
    await expectFindings(confirming('=2.8.2', 'dialog:allow-message'), []);
    await expectFindings(confirming('2', 'dialog:allow-confirm'), []);
    const [found] = await expectFindings(confirming('=2.7.1', 'dialog:default'), [refused(AT)]);
    expect(found!.remediation).toContain('Update tauri-plugin-dialog to 2.8.2');
  });
});

test.each([
  [jsx('<p data-tauri-drag-region />'), { window: { startDragging: true } }],
  [jsx(LINK), { shell: { open: true } }],
  [script(`alert('Fed');`), { dialog: { message: true } }],
  [script(`await confirm('Feed?');`), { dialog: { confirm: true } }],
  [script(`new Notification('Fed');`), { notification: { all: true } }],
])('Tauri 1 asks its allowlist: %#', async (files, allowlist) => {
  await expectFindings({ ...tauri1(), ...files }, [refused(AT)]);
  await expectFindings({ ...tauri1({ allowlist }), ...files }, []);
});

describe('pages from the localhost plugin', () => {
  const CALL = script('getVersion();', `import { getVersion } from '@tauri-apps/api/app';`);
  const built = (port: string, before = ''): Files => ({
    ...plugins('localhost'),
    ...appConfig({ windows: [] }),
    ...rust(
      `.plugin(tauri_plugin_localhost::Builder::new(9000).build()).setup(|app| { ${before}
        let url = format!("http://localhost:{}", ${port}).parse().unwrap();
        tauri::WebviewWindowBuilder::new(app, "main", tauri::WebviewUrl::External(url)).build()?; Ok(()) })${handler()}`,
    ),
  });
  const configured = {
    ...plugins('localhost'),
    ...appConfig({ windows: [{ url: 'http://localhost:9000/' }] }),
  };
  const remote = (url: string, grants = ['core:default']) => capability(grants, { remote: { urls: [url] } });

  test.each([
    [configured, 'http://localhost:9000'],
    [built('pick_port()'), 'http://localhost:*'],
  ])('need a capability for their origin: %#', async (app, origin) => {
    const [found] = await expectFindings({ ...app, ...CALL }, [refused(AT)]);
    expect(found!.remediation).toContain(`"remote": { "urls": ["${origin}"] }`);
    await expectFindings({ ...app, ...CALL, ...remote(origin) }, []);
  });

  test('are refused by a capability for another port, unless theirs is not known', async () => {
    await expectFindings({ ...configured, ...CALL, ...remote('http://localhost:9001') }, [refused(AT)]);
    await expectFindings({ ...built('pick_port()'), ...CALL, ...remote('http://localhost:9001') }, []);
  });

  test('are local where Rust may point the config at them', () =>
    expectFindings({ ...built('9000', 'context.config_mut();'), ...CALL }, []));

  test("need a grant for the app's commands from 2.11.1", async () => {
    const on = (version: string): Files => ({
      ...configured,
      ...script(`invoke('greet', { name: '' });`, `import { invoke } from '@tauri-apps/api/core';`),
      ...remote('http://localhost:9000'),
      'src-tauri/Cargo.toml': String(configured['src-tauri/Cargo.toml']).replace(
        'tauri = "2"',
        `tauri = "${version}"`,
      ),
    });
    await expectFindings(on('2.11.1'), [refused(AT)]);
    await expectFindings(on('=2.10.0'), []);
    await expectFindings(on('2'), []);
  });

  test('need a remote domain in Tauri 1', async () => {
    const app = (security: object): Files => ({
      ...plugins('localhost'),
      ...tauri1({ windows: [{ url: 'http://localhost:9000' }], security }, 'tauri-plugin-localhost = "0.1"'),
      ...script(`invoke('greet', { name: '' });`, `import { invoke } from '@tauri-apps/api/tauri';`),
    });
    await expectFindings(app({}), [refused(AT)]);
    const scope = { domain: 'localhost', windows: ['main'] };
    await expectFindings(app({ dangerousRemoteDomainIpcAccess: [scope] }), []);
  });
});
