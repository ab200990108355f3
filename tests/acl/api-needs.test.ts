import { describe, expect, test } from 'vitest';
import { httpScopeRefuses } from '../../src/acl/allowlist.js';
import { APP } from '../support/app.js';
import { aclOf, capability, cargo, config, json } from './program.js';

/** The app's page, with its dependencies at exact or ranged versions. */
function page(source: string, versions: Record<string, string> = {}) {
  const entries = Object.entries({ api: '^2', ...versions }).map(([name, range]) => [
    `@tauri-apps/${name}`,
    range,
  ]);
  return {
    'src/main.tsx': source,
    'package.json': json({ name: 'demo', dependencies: Object.fromEntries(entries) }),
  };
}

const needsOf = async (source: string, versions?: Record<string, string>) =>
  (await aclOf(page(source, versions))).needs.sort();

test('a chain leads through results, lists, classes and default exports', async () => {
  const needs = await needsOf(`
    import { getCurrentWindow, getAllWindows, Window } from '@tauri-apps/api/window';
    import { getCurrentWebviewWindow } from '@tauri-apps/api/webviewWindow';
    import { Menu } from '@tauri-apps/api/menu';
    import { app } from '@tauri-apps/api';
    import { Command } from '@tauri-apps/plugin-shell';
    import Database from '@tauri-apps/plugin-sql';
    import { platform } from '@tauri-apps/plugin-os';
    getCurrentWindow().setTitle('x');
    getCurrentWebviewWindow().close();
    for (const each of await getAllWindows()) each.hide();
    export function shrink(target: Window) { target.minimize(); }
    (await Menu.new()).popup();
    app.getVersion();
    Command.create('ls').execute();
    (await Database.load('sqlite:a')).select('x');
    platform();`);
  expect(needs).toEqual([
    'Command.execute: shell|execute',
    'Database.load: sql|load',
    'Database.select: sql|select',
    'Menu.new: menu|new',
    'Menu.popup: menu|popup',
    'WebviewWindow.close: window|close',
    'Window.hide: window|hide',
    'Window.minimize: window|minimize',
    'Window.setTitle: window|set_title',
    'getAllWindows: window|get_all_windows',
    'getVersion: app|version',
  ]);
});

test.each([
  ['() => {}', 'event|listen window|destroy event|unlisten?'],
  ['(event) => { event.preventDefault(); }', 'event|listen event|unlisten?'],
  ['handlerFromElsewhere', 'event|listen window|destroy? event|unlisten?'],
])('onCloseRequested(%s) needs %s', async (handler, expected) => {
  const source = `import { getCurrentWindow } from '@tauri-apps/api/window'; getCurrentWindow().onCloseRequested(${handler});`;
  expect(await needsOf(source)).toEqual([`Window.onCloseRequested: ${expected}`]);
});

test("a window's own events need nothing, and others do", async () => {
  const needs = await needsOf(`
    import { WebviewWindow } from '@tauri-apps/api/webviewWindow';
    const made = new WebviewWindow('note');
    made.once('tauri://created', () => {});
    made.emit('saved');`);
  expect(needs.filter((need) => !need.endsWith('?'))).toEqual([
    'WebviewWindow.emit: event|emit',
    'new WebviewWindow: webview|create_webview_window',
  ]);
});

describe('versions', () => {
  const source = `import { ask } from '@tauri-apps/plugin-dialog'; ask('Sure?');`;

  test.each([
    ['2.6.0', 'ask: dialog|ask'],
    ['^2.7.0', 'ask: dialog|message'],
    ['^2.999.0', 'ask: dialog|message'],
    ['github:someone/fork', 'ask: dialog|message'],
  ])('dialog %s', async (range, expected) => {
    expect(await needsOf(source, { 'plugin-dialog': range })).toEqual([expected]);
  });

  test('when the versions differ, a need is certain only if the others would be refused too', async () => {
    const app = page(source, { 'plugin-dialog': '^2' });
    expect((await aclOf(app)).needs).toEqual(['ask: dialog|message dialog|ask?']);
    const granted = [cargo('tauri-plugin-dialog = "=2.6.0"'), capability('default', ['dialog:allow-ask'])];
    expect((await aclOf(app, ...granted)).needs).toEqual(['ask: dialog|message? dialog|ask?']);
  });

  test("the API of Tauri 1 sends nothing that Tauri 2's permissions govern", async () => {
    expect(
      await needsOf(`import { listen } from '@tauri-apps/api/event'; listen('a', () => {});`, {
        api: '^1.6',
      }),
    ).toEqual([]);
  });
});

describe('Tauri 1', () => {
  const first = (allowlist: object, security = {}) => ({
    'src-tauri/Cargo.toml': String(APP['src-tauri/Cargo.toml']).replaceAll('"2"', '"1"'),
    ...config({ tauri: { allowlist, security, windows: [{}] } }),
  });

  test('calls need allowlist entries', async () => {
    const source = `import { appWindow } from '@tauri-apps/api/window'; import { fs } from '@tauri-apps/api';
      appWindow.toggleMaximize(); appWindow.isVisible(); fs.readTextFile('a');`;
    const { needs } = await aclOf(first({}), page(source, { api: '^1' }));
    expect(needs.sort()).toEqual([
      'WebviewWindow.toggleMaximize: window > maximize window > unmaximize',
      'readTextFile: fs > readFile',
    ]);
  });

  test('an entry is on by itself, by its module or by `all`', async () => {
    const { verdict } = await aclOf(
      first({ fs: { 'read-file': true }, window: { all: true }, shell: { open: '^https:', sidecar: true } }),
    );
    const entries = [
      'fs > readFile',
      'window > hide',
      'shell > open',
      'greet',
      'fs > writeFile',
      'shell > execute',
    ];
    expect(entries.map((entry) => verdict(entry))).toEqual([
      'allowed',
      'allowed',
      'allowed',
      'allowed',
      'not_granted',
      'unknown',
    ]);
    expect((await aclOf(first({ all: true }))).verdict('os > all')).toBe('allowed');
  });

  test('the HTTP scope is a list of globs over the whole URL', async () => {
    const { app } = await aclOf(
      first({ http: { scope: ['https://example.org', 'https://*.example.com/v1/*'] } }),
    );
    const urls = ['example.org', 'example.org/a', 'api.example.com/v1/a/b?c=1', 'api.example.com/v2/a'];
    expect(urls.map((url) => httpScopeRefuses(app, new URL(`https://${url}`)))).toEqual([
      false,
      true,
      false,
      true,
    ]);
  });

  test('a remote domain can be given the commands', async () => {
    const { openToRemote } = await aclOf(
      first({}, { dangerousRemoteDomainIpcAccess: [{ domain: 'example.org', windows: ['main'] }] }),
    );
    expect([...openToRemote]).toEqual(['greet']);
  });
});
