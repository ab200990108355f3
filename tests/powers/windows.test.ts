import { describe, expect, test } from 'vitest';
import { capability } from '../rules/support.js';
import { ofKind, scanFiles } from '../support/scan.js';
import {
  config,
  plugins,
  powersOf,
  request,
  run,
  scoped,
  tauri1,
  windowOf,
  withBase,
  write,
} from './support.js';

describe('a grant in words', () => {
  test.each([
    [run('bash', true), 'critical Run bash with any arguments, and so any code'],
    [
      run('sh', ['-c', { validator: '\\S+' }]),
      'critical Run sh with the arguments -c <\\S+>, and so any code',
    ],
    [run('sh', ['tidy.sh', { validator: '.*' }]), 'high Run sh with the arguments tidy.sh <.*>'],
    [run('git', true), 'high Run git with any arguments'],
    [run('uptime'), 'high Run uptime with no arguments'],
    [
      scoped('shell:allow-spawn', [{ name: 'bin/ocr', sidecar: true }]),
      'high Run the sidecar bin/ocr with no arguments',
    ],
    [write('**'), 'critical Write files in the whole disk: **'],
    [write('$HOME/**'), 'critical Write files in the whole home folder: $HOME/**'],
    [write('$DOCUMENT', '$DOCUMENT/*', '$DOCUMENT/**'), 'high Write files in $DOCUMENT/**'],
    [write('$APPDATA/**'), 'medium Write files in $APPDATA/**'],
    ['fs:allow-write-text-file', 'low Write files in what the user picks or drops'],
    [
      scoped('fs:allow-read-file', ['$HOME/**'], ['$HOME/Documents/tax/**', '/etc/**']),
      'high Read files in the whole home folder: $HOME/** (except $HOME/Documents/tax/**)',
    ],
    [request('https://a.example/*'), 'medium Send requests, whatever the CSP says, to https://a.example/*'],
    [request('https://*'), 'high Send requests, whatever the CSP says, to any host: https://*'],
    ['shell:allow-open', 'low Open web, mail and telephone links'],
    [scoped('opener:allow-open-path', [{ path: '$DOWNLOAD/*' }]), 'high Open or start files in $DOWNLOAD/*'],
    ['upload:allow-download', 'critical Download any URL to any path'],
  ])('%j', async (grant, expected) => {
    expect(await powersOf(capability([grant]))).toEqual([expected]);
  });

  test.each(['shell:allow-execute', 'http:default', 'opener:allow-open-path', 'core:default'])(
    '%s alone gives no power',
    async (grant) => expect(await powersOf(capability([grant]))).toEqual([]),
  );
});

test('the most dangerous comes first, and each names its grant', async () => {
  const grants = ['core:default', request('https://a.example'), write('$DOCUMENT/**'), run('bash', true)];
  const file = 'src-tauri/capabilities/default.json';
  const { powers } = await windowOf({
    [file]: `{ "identifier": "default", "windows": ["main"], "permissions": [\n${grants.map((one) => JSON.stringify(one)).join(',\n')}] }`,
  });
  expect(powers?.map(({ kind }) => kind)).toEqual(['program', 'write_files', 'network', 'csp', 'other']);
  expect(powers?.[0]).toMatchObject({
    commands: ['plugin:shell|execute'],
    grants: [{ name: 'shell:allow-execute', capability: 'default', source_path: file, line_start: 5 }],
  });
});

test('verbs are joined only where their scopes agree', async () => {
  const grants = [write('$DOCUMENT/**', '$DESKTOP/**'), scoped('fs:allow-remove', ['$DESKTOP/**'])];
  expect(await powersOf(capability(grants))).toEqual([
    'high Write and delete files in $DESKTOP/**',
    'high Write files in $DOCUMENT/**',
  ]);
});

test("a scope with no command serves every window, and a command's own does not", async () => {
  const files = {
    ...capability(['fs:allow-write-text-file']),
    ...capability([scoped('fs:scope', ['$DESKTOP/*']), write('**')], { windows: ['other'] }, 'other'),
  };
  expect(await powersOf(files)).toEqual(['high Write files in $DESKTOP/*']);
});

test('writing to a handle reaches what may be opened', async () => {
  const files = capability([scoped('fs:allow-open', ['$DESKTOP/*']), 'fs:allow-write']);
  expect(await powersOf(files)).toEqual([
    'high Write files in $DESKTOP/*',
    'medium Read files in $DESKTOP/*',
  ]);
});

test('a deny in any capability takes the power away', async () => {
  const files = {
    ...capability([run('git')]),
    ...capability(['shell:deny-execute'], { windows: ['x'] }, 'x'),
  };
  expect(await powersOf(files)).toEqual([]);
});

test('a power of some platforms or builds says so', async () => {
  expect(await powersOf(capability([run('git')], { platforms: ['linux'] }))).toEqual([
    'high Run git with no arguments (only on linux)',
  ]);
  const files = {
    ...config({}, { capabilities: ['default'] }),
    ...capability([run('git')], {}, 'beta'),
    'src-tauri/tauri.beta.conf.json': JSON.stringify({ app: { security: { capabilities: ['beta'] } } }),
  };
  expect(await powersOf(files)).toEqual(['high Run git with no arguments (in a build with another config)']);
});

test('a power weighs more in the hands of a website', async () => {
  const remote = { urls: ['https://a.example'] };
  expect(await powersOf(capability([write('$DOCUMENT/*')], { remote }))).toEqual([
    'critical Write files in $DOCUMENT/* (also for pages from https://a.example)',
    'medium Take commands from pages at https://a.example',
  ]);
  expect(
    await powersOf(capability([run('git')], { remote: { urls: ['http://localhost:*'] }, local: false })),
  ).toEqual([
    'high Run git with no arguments (only for pages from http://localhost:*)',
    'low Take commands from pages at http://localhost:*',
  ]);
});

describe("the app's own commands", () => {
  const ZIP = '#[tauri::command] fn zip() { std::process::Command::new("zip").spawn(); }';
  const site = config({}, {}, [{ label: 'main', url: 'https://a.example/login' }]);
  const withTauri = (version: string) => ({
    ...plugins(['zip'], ZIP),
    'src-tauri/Cargo.lock': `[[package]]\nname = "tauri"\nversion = "${version}"\nsource = "registry+x"`,
  });

  test('are named with what they do', async () => {
    expect(await powersOf(plugins(['zip'], ZIP))).toEqual(['high Call zip, which runs a process']);
    expect(await powersOf(plugins([], ZIP))).toEqual([]);
  });

  test('are open to a website in the window before Tauri 2.11.1', async () => {
    const shown = "low Show a website in place of the app's pages: https://a.example";
    expect(await powersOf({ ...withTauri('2.12.0'), ...site, ...capability([run('git')]) })).toEqual([shown]);
    expect(await powersOf({ ...withTauri('2.8.0'), ...site })).toEqual([
      'critical Call zip, which runs a process (only for pages from https://a.example)',
      shown,
    ]);
  });
});

test('the config gives powers too', async () => {
  const security = { csp: null, assetProtocol: { enable: true, scope: ['**'] } };
  expect(
    await powersOf({
      ...config({ plugins: { shell: { open: '.*' } } }, security),
      ...capability(['shell:default']),
    }),
  ).toEqual([
    'critical Open any link or file, and so start any program',
    'high Read files through the asset protocol in the whole disk: **',
    'medium Load scripts from any host and send data to any: there is no CSP',
  ]);
});

test('a plugin that is not at hand is said to be unknown', async () => {
  const files = { ...plugins([], '', 'tauri-plugin-serial = "1"'), ...capability(['serial:default']) };
  expect(await powersOf(files)).toEqual([
    'medium Use the plugin serial (serial:default), whose code the scan does not see',
  ]);
});

test("Tauri 1's allowlist", async () => {
  const shell = {
    execute: true,
    scope: [
      { name: 'a', cmd: 'node', args: true },
      { name: 'bin/b', sidecar: true },
    ],
  };
  const files = tauri1({
    shell,
    fs: { readFile: true, scope: ['$HOME/*'] },
    http: { scope: ['https://**'] },
  });
  const { powers } = await windowOf(files);
  expect(await powersOf(files)).toEqual(
    expect.arrayContaining([
      'critical Run node with any arguments, and so any code',
      'medium Read files in $HOME/*',
    ]),
  );
  expect(powers?.map(({ text }) => text).join()).not.toMatch(/bin\/b|Send requests/);
  expect(powers?.[0]?.grants.map(({ name }) => name)).toEqual([
    'tauri.allowlist.shell.scope',
    'tauri.allowlist.shell.execute',
  ]);
});

test('a capability has the powers that it gives', async () => {
  const [found] = ofKind(await scanFiles(withBase(capability([run('bash', true)]))), 'tauri_capability');
  expect(found?.powers?.map(({ text }) => text)).toEqual(['Run bash with any arguments, and so any code']);
});
