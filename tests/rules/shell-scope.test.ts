import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { capability, expectFindings, page, withPlugin } from './support.js';

const config = (rest: object, file = 'tauri.conf.json') => ({
  [`src-tauri/${file}`]: JSON.stringify({ identifier: 'a.b', app: { windows: [{}] }, ...rest }),
});
const app = (plugin: string, code: string, permissions: unknown[], more = {}) => ({
  ...withPlugin(plugin),
  ...capability(['core:default', ...permissions]),
  ...page(code, `import { Command, open, openPath, openUrl } from '@tauri-apps/plugin-${plugin}';`),
  ...more,
});
const errorOf = (rule: string) => [`error ${rule}_out_of_scope src/App.tsx:2`];

describe('a program', () => {
  const REFUSED = errorOf('program');
  const execute = (...allow: object[]) => ({ identifier: 'shell:allow-execute', allow });
  const tool = (args: unknown) => execute({ name: 'tool', cmd: 'lpr', args });

  test.each([
    [`'tool'`, true, []],
    [`'lpr'`, true, REFUSED],
    [`location.hash`, true, []],
    [`'tool', ['dropped']`, false, []],
    [`'tool'`, ['fixed'], []],
    [`'tool', ['-n', '12']`, ['-n', { validator: '\\d+' }], []],
    [`'tool', ['-n', '12a']`, ['-n', { validator: '\\d+' }], REFUSED],
    [`'tool', ['-n', '12a']`, ['-n', { validator: '\\d+', raw: true }], []],
    [`'tool', ['-n']`, ['-n', { validator: '\\d+' }], REFUSED],
    [`'tool', [...location.ancestorOrigins, 'x']`, ['-n', { validator: '\\d+' }], []],
    [`'tool', 'ab'`, [{ validator: 'a|c' }], []],
    [`'tool', ['ü']`, [{ validator: '\\w' }], []],
    [`'tool', ['${'a'.repeat(60)}!']`, [{ validator: '(a+)+' }], REFUSED],
  ])('Command.create(%s) with the args %j', async (given, args, expected) => {
    await expectFindings(app('shell', `Command.create(${given}).execute();`, [tool(args)]), expected);
  });

  test("an argument is followed to a helper's callers, and is never quoted", async () => {
    const code = `const run = (pin) => Command.create('tool', [pin]).execute();\nrun('12');\nrun('open sesame');`;
    const findings = await expectFindings(app('shell', code, [tool([{ validator: '\\d+' }])]), [
      'error program_out_of_scope src/App.tsx:4',
    ]);
    expect(JSON.stringify(findings)).not.toContain('sesame');
  });

  test('spawn has a scope of its own, and an empty one refuses any name', async () => {
    const grants = [tool(true), 'shell:allow-spawn'];
    await expectFindings(app('shell', `const c = Command.create('tool'); c.spawn();`, grants), REFUSED);
    await expectFindings(app('shell', `Command.create(location.hash).spawn();`, grants), REFUSED);
  });

  test.each([
    [`sidecar('bin/aid')`, true, []],
    [`sidecar('aid')`, true, REFUSED],
    [`create('bin/aid')`, true, REFUSED],
    [`sidecar('bin/aid')`, false, REFUSED],
  ])('Command.%s, with sidecar: %s', async (call, sidecar, expected) => {
    const bundled = config({ bundle: { externalBin: ['bin/aid'] } }, 'tauri.linux-arm.conf.json');
    const grants = [execute({ name: 'bin/aid', sidecar })];
    await expectFindings(app('shell', `Command.${call}.execute();`, grants, bundled), expected);
  });
});

test.each([
  [`'https://example.com'`, undefined, []],
  [`'vscode://file'`, undefined, errorOf('url')],
  ['`file://${location.hash}`', true, errorOf('url')],
  [`location.hash ?? ''`, true, []],
  [`location.hash || '#'`, true, []],
  [`location.hash`, false, errorOf('url')],
  [`'vscode://file'`, 'vscode://.+', []],
  [`'vscode://file'`, 'vscode://', errorOf('url')],
])("the shell's open(%s) with the setting %j", async (target, open, expected) => {
  const files = app('shell', `open(${target});`, ['shell:default'], config({ plugins: { shell: { open } } }));
  await expectFindings(files, expected);
});

test('what another config allows is a warning', async () => {
  const release = config({ plugins: { shell: { open: 'vscode://.+' } } }, 'tauri.release.conf.json');
  await expectFindings(app('shell', `open('vscode://file');`, ['shell:default'], release), [
    'warning url_out_of_scope src/App.tsx:2',
  ]);
});

describe('the opener', () => {
  const urls = (...allow: object[]) => [{ identifier: 'opener:allow-open-url', allow }];
  const paths = (...allow: object[]) => [{ identifier: 'opener:allow-open-path', allow }];

  test.each([
    [`openUrl('https://a.test:8443/b?c');`, ['opener:default'], []],
    [`openUrl('https://a.test');`, urls({ url: 'https://a.test/*' }), errorOf('url')],
    ['openUrl(`https://a.test/${location.hash}`);', urls({ url: 'https://a.test/b' }), []],
    [`openUrl(location.hash);`, urls(), errorOf('url')],
    [`openUrl('https://a.test', 'firefox');`, ['opener:default'], errorOf('url')],
    [`openUrl('https://a.test', 'firefox');`, urls({ url: '*', app: true }), []],
    [`const link = <a href="https://a.test" target="_blank" />;`, urls(), errorOf('url')],
    [`const link = <a href="https://a.test" target="_blank" />;`, ['opener:default'], []],
    [`openPath(location.hash);`, ['opener:default', ...paths()], errorOf('path')],
    [`openPath(location.hash);`, paths({ path: '$TEMP/*' }), []],
    [`openPath('/etc/hosts');`, paths({ path: '$TEMP/*' }), errorOf('path')],
    [`openPath(location.hash, 'gedit');`, paths({ path: '$TEMP/*' }), errorOf('path')],
  ])('%s with %j', async (code, grants, expected) => {
    await expectFindings(app('opener', code, grants), expected);
  });

  test('one refused URL of several is a warning, without its query', async () => {
    const code = `for (const url of ['https://a.test', 'zoom://join?pwd=letmein']) openUrl(url);`;
    const [finding] = await expectFindings(app('opener', code, ['opener:default']), [
      'warning url_out_of_scope src/App.tsx:2',
    ]);
    expect(finding!.message).toContain('"zoom://join…"');
    expect(JSON.stringify(finding)).not.toContain('letmein');
  });
});

describe('Tauri 1', () => {
  const inTauri1 = (code: string, allowlist: object) => ({
    'package.json': JSON.stringify({ dependencies: { '@tauri-apps/api': '^1', react: '^18' } }),
    'src-tauri/Cargo.toml': String(APP['src-tauri/Cargo.toml']).replaceAll('"2"', '"1"'),
    'src-tauri/tauri.conf.json': JSON.stringify({
      build: { distDir: '../dist' },
      tauri: { windows: [{}], bundle: { identifier: 'a.b' }, allowlist },
    }),
    'src/App.tsx': `import { fs, path, shell, tauri } from '@tauri-apps/api'; export default function App() {\n(async () => { ${code} })();\nreturn <p />; }`,
  });
  const files = { fs: { all: true, scope: ['$APP/*'] }, path: { all: true } };
  const tool = {
    shell: { execute: true, scope: [{ name: 'tool', cmd: 'lpr', args: [{ validator: '\\d' }] }] },
  };

  test.each([
    [`fs.exists('a', { dir: fs.BaseDirectory.AppConfig });`, files, []],
    ['fs.exists(`${await path.appDir()}a`);', files, []],
    [`fs.writeFile({ path: 'a', contents: '' }, { dir: fs.Dir.Desktop });`, files, errorOf('path')],
    [`new shell.Command('tool', ['a1']).execute();`, tool, []],
    [`new shell.Command('lpr').execute();`, tool, errorOf('program')],
    [`shell.open('vscode://file');`, { shell: { open: true } }, errorOf('url')],
    [`shell.open('vscode://file');`, { shell: { open: '^vscode:' } }, []],
    [`tauri.convertFileSrc(location.hash);`, {}, ['error asset_not_served src/App.tsx:2']],
    [`tauri.convertFileSrc(location.hash);`, { all: true }, []],
  ])('%s with %j', async (code, allowlist, expected) => {
    await expectFindings(inTauri1(code, allowlist), expected);
  });
});

describe('broad_capability', () => {
  const BROAD = ['warning broad_capability src-tauri/capabilities/default.json:1'];

  test.each([
    ['sh', true, BROAD],
    ['/bin/bash', ['-c', { validator: '.*' }], BROAD],
    ['powershell.exe', ['-NoProfile', '-Command', { validator: '.+' }], BROAD],
    ['sh', ['-c', 'uptime'], []],
    ['sh', ['-c', { validator: 'ping [\\d.]+' }], []],
    ['python3', ['tool.py', { validator: '.*' }], []],
    ['lpr', true, []],
  ])('%s with the args %j', async (cmd, args, expected) => {
    const grant = { identifier: 'shell:allow-execute', allow: [{ name: 'tool', cmd, args }] };
    await expectFindings(app('shell', '', [grant]), expected);
  });

  test.each([
    ['.*', ['shell:default'], ['warning broad_capability src-tauri/tauri.conf.json:1']],
    ['.*', [], []],
    ['https://.*', ['shell:default'], []],
  ])('an open pattern %s, with %j', async (open, grants, expected) => {
    await expectFindings(app('shell', '', grants, config({ plugins: { shell: { open } } })), expected);
  });

  test('an HTTP scope of any host is an info', async () => {
    const grant = { identifier: 'http:default', allow: [{ url: 'https://*' }] };
    await expectFindings(app('http', '', [grant]), [
      'info broad_capability src-tauri/capabilities/default.json:1',
    ]);
  });

  test("a protocol of the app's own is no website", async () => {
    await expectFindings(capability(['core:default'], { remote: { urls: ['viewer://*'] } }), []);
  });
});
