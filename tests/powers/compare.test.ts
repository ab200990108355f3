import { describe, expect, test } from 'vitest';
import { capability } from '../rules/support.js';
import { changesOf, config, plugins, request, run, scoped, tauri1, write } from './support.js';

const signs = async (...sides: Parameters<typeof changesOf>) =>
  [...new Set((await changesOf(...sides)).map((line) => line[0]))].sort().join('');
const grants = (before: unknown, after: unknown) =>
  signs(capability([before].flat()), capability([after].flat()));
const policies = (before: string | null, after: string | null) =>
  signs(config({}, { csp: before }), config({}, { csp: after }));
const denying = (...deny: string[]) => scoped('fs:allow-write-text-file', ['$DOCUMENT/**'], deny);
const link = (url: string, app?: unknown) => scoped('opener:allow-open-url', [{ url, app }]);

describe('the second is wider, and going back only loses', () => {
  test.each([
    [write('$DOCUMENT/beds/*'), write('$DOCUMENT/**')],
    [write('$DOCUMENT/*'), write('$DOCUMENT/**')],
    [write('$DOCUMENT/*/*'), write('$DOCUMENT/**/*')],
    [write('$DOCUMENT/*.txt'), write('$DOCUMENT/*')],
    [write('$DOCUMENT/a?.txt'), write('$DOCUMENT/a*.txt')],
    [write('$DOCUMENT/**'), write('$HOME/**')],
    [write('$HOME/**'), write('**')],
    [denying('$DOCUMENT/tax/**'), denying()],
    [denying('$DOCUMENT/tax/**'), denying('$DOCUMENT/tax/2020/*')],
    [denying('$HOME/*/tax/**'), denying()],
    [run('git', ['status']), run('git', [{ validator: '\\w+' }])],
    [run('git', [{ validator: '\\w+' }]), run('git', [{ validator: '.*' }])],
    [run('git', ['log']), run('git', true)],
    [request('https://a.example/v1/*'), request('https://a.example')],
    [request('https://x.a.example'), request('https://*.a.example')],
    [request('https://a.example'), request('https://a.example:*')],
    [request('https://a.example'), request('http*://a.example')],
    [request('https://*.a.example'), request('https://**')],
    [link('https://a.example/*'), link('https://*')],
    [link('https://*'), link('https://*', true)],
    [['core:default', 'core:event:deny-emit'], 'core:default'],
    ['core:default', ['core:default', 'os:allow-hostname']],
  ])('%j, %j', async (narrow, wide) => {
    expect(await grants(narrow, wide)).toBe('+');
    expect(await grants(wide, narrow)).toBe('-');
  });

  test.each([
    ["default-src 'self'", null],
    ["default-src 'self'", "default-src 'self'; script-src 'self' 'unsafe-eval'"],
    ["default-src 'self'", "default-src 'self'; img-src 'self' data:"],
    [
      "default-src 'none'; connect-src https://x.a.example",
      "default-src 'none'; connect-src https://*.a.example",
    ],
    ["default-src 'none'; connect-src https://a.example/v1/", "default-src 'none'; connect-src https:"],
    ["default-src 'self'; form-action 'none'", "default-src 'self'"],
    ["default-src 'self'; script-src 'self'", "script-src 'self'"],
  ])('the CSP %s, %s', async (narrow, wide) => {
    expect(await policies(narrow, wide)).toBe('+');
    expect(await policies(wide, narrow)).toBe('-');
  });
});

describe('no change', () => {
  test.each([
    ['core:default', ['core:event:allow-listen', 'core:default']],
    [write('$DOCUMENT/**'), write('$DOCUMENT/beds/*', '$DOCUMENT/**')],
    [write('$DOCUMENT/**'), write('$DOCUMENT/**/*')],
    [write('$DOCUMENT/**'), ['fs:allow-write-text-file', scoped('fs:scope', ['$DOCUMENT/**'])]],
    [denying('$DESKTOP/**'), denying()],
    [['core:default', 'shell:deny-execute'], 'core:default'],
    [run('git', true), scoped('shell:allow-execute', [{ name: 'vcs', cmd: 'git', args: true }])],
    [request('https://a.example'), request('https://a.example/*')],
  ])('%j, %j', async (before, after) => expect(await grants(before, after)).toBe(''));

  test('a CSP that is spelled another way', async () => {
    expect(
      await policies("default-src 'self' data:", "img-src data: 'self'; default-src data: 'self';"),
    ).toBe('');
  });

  test('a grant that moves to another capability', async () => {
    const after = { ...capability([]), ...capability([run('git')], { windows: ['ma*', 'main'] }, 'tools') };
    expect(await changesOf(capability([run('git')], { windows: ['main', 'ma*'] }), after)).toEqual([]);
  });
});

test('a change says only what is new', async () => {
  expect(
    await changesOf(capability([denying('$DOCUMENT/tax/**')]), capability([denying(), run('git')])),
  ).toEqual(['+ main: Run git with no arguments', '+ main: Write files in $DOCUMENT/tax/**']);
});

test('another command that does the same is named, and is no new power', async () => {
  const scope = scoped('fs:scope', ['**']);
  const before = capability([scope, 'fs:allow-write-text-file']);
  expect(
    await changesOf(before, capability([scope, 'fs:allow-write-text-file', 'fs:allow-truncate'])),
  ).toEqual(['+ main: Call plugin:fs|truncate']);
});

test('a move to Tauri 2 keeps the powers that it keeps', async () => {
  const before = tauri1(
    { fs: { readFile: true, scope: ['$DESKTOP/*'] } },
    { security: { csp: "default-src 'self'" } },
  );
  expect(await changesOf(before, capability([scoped('fs:allow-read-file', ['$DESKTOP/*'])]))).toEqual([
    '+ main: Call plugin:fs|read_file',
    '- main: Call fs > readFile',
  ]);
});

test("the home folder holds the app's folder only where that is not hidden", async () => {
  expect(
    await changesOf(capability([write('$HOME/**')]), capability([write('$HOME/**', '$APPDATA/*')])),
  ).toEqual(['+ main: Write files in $APPDATA/* (only on linux)']);
});

test('hidden files, a platform and a remote origin each widen', async () => {
  const home = capability([write('$HOME/**')]);
  expect(
    await signs(home, { ...home, ...config({ plugins: { fs: { requireLiteralLeadingDot: false } } }) }),
  ).toBe('+');
  expect(await signs(capability([run('git')], { platforms: ['linux'] }), capability([run('git')]))).toBe('+');
  const from = (url: string) => capability([run('git')], { remote: { urls: [url] } });
  expect(await changesOf(capability([run('git')]), from('https://a.example'))).toEqual([
    '+ main: Run git with no arguments (only for pages from https://a.example)',
    '+ main: Take commands from pages at https://a.example',
  ]);
  expect(await signs(from('https://*.a.example'), from('https://x.a.example'))).toBe('-');
});

test('a new window widens access only by what its label did not have', async () => {
  const two = config({}, {}, [{ label: 'main' }, { label: 'help' }]);
  const forAll = capability([run('git')], { windows: ['*'] });
  expect(await signs(forAll, { ...forAll, ...two })).toBe('~');
  const listed = await changesOf(capability([run('git')]), {
    ...two,
    ...capability([run('git')], { windows: ['main', 'help'] }),
  });
  expect(listed.filter((line) => line.startsWith('+'))).toEqual(['+ help: Run git with no arguments']);
});

test('a new command of the app widens access by what it does', async () => {
  const command = (body: string) => plugins(['zip'], `#[tauri::command] fn zip() { ${body} }`);
  const runs = command('std::process::Command::new("zip").spawn();');
  expect(await changesOf({}, command(''))).toEqual([]);
  expect(await changesOf({}, runs)).toEqual(['+ main: Call zip, which runs a process']);
  expect(await changesOf(command(''), runs)).toEqual(['+ main: Call zip, which runs a process']);
});

test("a manifest that is taken away opens the app's commands", async () => {
  const manifest = {
    'src-tauri/permissions/own.toml': '[[permission]]\nidentifier = "greeting"\ncommands.allow = ["greet"]',
  };
  expect(await changesOf(manifest, {})).toEqual(['+ main: Call greet']);
});

test("Tauri 1's allowlist", async () => {
  const reading = (...scope: string[]) => tauri1({ fs: { readFile: true, scope } });
  expect(await changesOf(reading('$APP/*'), reading('$APPCONFIG/*', '$DESKTOP/*'))).toEqual([
    '+ main: Read files in $DESKTOP/*',
  ]);
  expect(await signs(tauri1({ shell: { open: true } }), tauri1({ shell: { open: '.*' } }))).toBe('+');
});
