import { expect, test } from 'vitest';
import { capability, CAPABILITY, page } from '../rules/support.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import {
  changesOf,
  config,
  plugins,
  request,
  run,
  scoped,
  tauri1,
  windowOf,
  withBase,
  write,
} from './support.js';

const IMPORTS =
  `import { getCurrentWindow } from '@tauri-apps/api/window'; import { emit, listen } from '@tauri-apps/api/event';
import { BaseDirectory, readTextFile, writeTextFile } from '@tauri-apps/plugin-fs'; import { Command } from '@tauri-apps/plugin-shell';
import { openUrl } from '@tauri-apps/plugin-opener';`.replaceAll('\n', ' ');
const calling = (statements: string) => page(statements, IMPORTS);
const MINIMIZE = calling('getCurrentWindow().minimize();');

async function faultsOf(files: Files) {
  const { warnings } = await scanFiles(withBase(files));
  return warnings.filter(({ severity }) => severity !== 'info').map(({ warning_type }) => warning_type);
}

test('the list is enough, gives nothing new, and no entry of it can be dropped', async () => {
  const code =
    calling(`getCurrentWindow().minimize(); emit('saved'); Command.create('tool').execute(); openUrl('https://a.example');
    readTextFile('a.txt', { baseDir: BaseDirectory.Desktop }); writeTextFile('a.txt', '', { baseDir: BaseDirectory.Document });`);
  const granted = capability([
    ...[
      'core:default',
      'core:window:allow-minimize',
      'core:window:allow-destroy',
      'opener:default',
      'fs:read-all',
    ],
    ...[scoped('fs:scope', ['$DESKTOP/*']), write('$DOCUMENT/*'), run('git'), request('https://a.example')],
  ]);
  const { least_permissions: least = [], least_config } = await windowOf({ ...code, ...granted });
  expect(least).toEqual([
    'core:event:allow-emit',
    'core:window:allow-minimize',
    'fs:allow-read-text-file',
    write('$DOCUMENT/*'),
    scoped('fs:scope', [{ path: '$DESKTOP/*' }]),
    'opener:allow-default-urls',
    'opener:allow-open-url',
    run('git'),
  ]);

  const pasted = { ...code, [CAPABILITY]: JSON.stringify(least_config) };
  const before = await faultsOf({ ...code, ...granted });
  expect(await faultsOf(pasted)).toEqual(before);
  expect((await changesOf({ ...code, ...granted }, pasted)).filter((line) => line[0] !== '-')).toEqual([]);
  for (const entry of least) {
    const faults = await faultsOf({ ...code, ...capability(least.filter((other) => other !== entry)) });
    expect(faults.length, JSON.stringify(entry)).toBeGreaterThan(before.length);
  }
});

test('what a call may send later is kept, if the window has it', async () => {
  const code = calling("listen('saved', () => {});");
  expect((await windowOf(code)).least_permissions).toEqual([
    'core:event:allow-listen',
    'core:event:allow-unlisten',
  ]);
  const narrow = await windowOf({ ...code, ...capability(['core:event:allow-listen']) });
  expect(narrow.least_permissions).toEqual(['core:event:allow-listen']);
});

test("a set's denies of paths stay with its scope", async () => {
  const files = {
    ...calling("readTextFile('a', { baseDir: BaseDirectory.AppData });"),
    ...capability(['fs:default']),
  };
  expect((await windowOf(files)).least_permissions).toEqual([
    'fs:allow-read-text-file',
    'fs:deny-webview-data-linux',
    'fs:deny-webview-data-windows',
    'fs:scope-app-recursive',
  ]);
});

test('each window gets what its own page needs', async () => {
  const files = {
    ...MINIMIZE,
    ...config({}, {}, [{ label: 'main' }, { label: 'help', url: 'help.html' }]),
    ...capability(['core:default', 'core:window:allow-minimize'], { windows: ['*'] }),
    'help.html': '<script type="module" src="/src/help.ts"></script>',
    'src/help.ts': "import { emit } from '@tauri-apps/api/event'; emit('read');",
  };
  expect((await windowOf(files)).least_permissions).toEqual(['core:window:allow-minimize']);
  expect((await windowOf(files, 'help')).least_permissions).toEqual(['core:event:allow-emit']);
});

test('a label that is made at run time gets no wider pattern than it has', async () => {
  const opens =
    "import { WebviewWindow } from '@tauri-apps/api/webviewWindow'; export const open = (kind, id) => new WebviewWindow(`${kind}-${id}`);";
  const files = {
    ...MINIMIZE,
    'src/open.ts': opens,
    ...capability(['core:window:allow-minimize'], { windows: ['main', 'note-*'] }),
  };
  expect((await windowOf(files, '{kind}-{id}')).least_config).toMatchObject({ windows: ['note-*'] });
});

test('what only another build grants stays out of the list', async () => {
  const { least_permissions } = await windowOf({
    ...calling('readTextFile(location.hash); getCurrentWindow().minimize();'),
    ...config({}, { capabilities: ['default'] }),
    ...capability(['fs:allow-read-text-file']),
    ...capability(['core:window:allow-minimize', scoped('fs:scope', ['**'])], {}, 'tests'),
    'src-tauri/tauri.e2e.conf.json': JSON.stringify({
      app: { security: { capabilities: ['default', 'tests'] } },
    }),
  });
  expect(least_permissions).toEqual(['fs:allow-read-text-file']);
});

test('so does a scope that Rust adds', async () => {
  const { least_permissions } = await windowOf({
    ...calling('readTextFile(location.hash);'),
    ...capability(['fs:allow-read-text-file']),
    ...plugins(
      ['drive'],
      '#[tauri::command] fn drive(app: tauri::AppHandle) { app.add_capability(include_str!("../extra.json")); }',
    ),
    'src-tauri/extra.json': JSON.stringify({
      identifier: 'extra',
      windows: ['main'],
      permissions: [scoped('fs:scope', ['**'])],
    }),
  });
  expect(least_permissions).toEqual(['fs:allow-read-text-file']);
});

test('a grant of some platforms stays in a capability for them', async () => {
  const files = {
    ...calling("getCurrentWindow().minimize(); emit('saved');"),
    ...capability(['core:window:allow-minimize'], { platforms: ['windows'] }, 'own-frame'),
  };
  expect((await windowOf(files)).least_config).toEqual({
    capabilities: [
      { identifier: 'main', windows: ['main'], permissions: ['core:event:allow-emit'] },
      {
        identifier: 'main-windows',
        windows: ['main'],
        platforms: ['windows'],
        permissions: ['core:window:allow-minimize'],
      },
    ],
  });
});

test('a missing grant is added and named, but a deny is not overturned', async () => {
  const missing = await windowOf(MINIMIZE);
  expect(missing.least_permissions).toEqual(['core:window:allow-minimize']);
  expect(missing.least_permissions_unseen?.[0]).toMatch(/^It adds plugin:window\|minimize/);
  const denied = await windowOf({ ...MINIMIZE, ...capability(['core:window:deny-minimize']) });
  expect(denied.least_permissions).toEqual([]);
});

test('a missing power is named, and not added', async () => {
  const { least_permissions, least_permissions_unseen } = await windowOf(
    calling("Command.create('tool').execute();"),
  );
  expect(least_permissions).toEqual([]);
  expect(least_permissions_unseen?.[0]).toMatch(/^The code also sends plugin:shell\|execute/);
});

test('it keeps and names what it cannot see', async () => {
  const { least_permissions, least_permissions_unseen } = await windowOf({
    ...page('invoke(`plugin:os|${location.hash}`);'),
    ...plugins([], '', 'tauri-plugin-serial = "1"'),
    ...capability(['serial:default', 'os:allow-hostname', 'dialog:default']),
  });
  expect(least_permissions).toEqual(['os:allow-hostname', 'serial:default']);
  expect(least_permissions_unseen?.join('\n')).toMatch(
    /keeps serial:default[^]*1 call is not known: src\/App.tsx:2/,
  );
});

test("Tauri 1's is an allowlist with its scopes", async () => {
  const files = {
    ...tauri1({ all: true, fs: { scope: ['$DESKTOP/*'] } }),
    'src/App.tsx':
      "import { readTextFile } from '@tauri-apps/api/fs'; export default function App() { readTextFile(location.hash); }",
  };
  const { least_permissions, least_config } = await windowOf(files);
  expect(least_permissions).toEqual(['fs > readFile']);
  expect(least_config).toMatchObject({
    tauri: { allowlist: { fs: { readFile: true, scope: ['$DESKTOP/*'] } } },
  });
});
