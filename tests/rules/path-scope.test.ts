import { describe, expect, test } from 'vitest';
import { ofKind, scanFiles } from '../support/scan.js';
import { APP } from '../support/app.js';
import { appConfig, capability, expectFindings, handler, page, rust, withPlugin } from './support.js';

const IMPORTS = `import * as fs from '@tauri-apps/plugin-fs'; import { BaseDirectory as Base } from '@tauri-apps/plugin-fs'; import * as path from '@tauri-apps/api/path';`;
const ERROR = ['error path_out_of_scope src/App.tsx:2'];
const WARNING = ['warning path_out_of_scope src/App.tsx:2'];

const app = (code: string, permissions: unknown[], more = {}) => ({
  ...withPlugin('fs'),
  ...capability(['core:default', ...permissions]),
  ...page(code, IMPORTS),
  ...more,
});
const exists = (...allow: string[]) => ({ identifier: 'fs:allow-exists', allow });

describe('a glob', () => {
  test.each([
    ['$DOCUMENT/*', 'a.txt', []],
    ['$DOCUMENT/*', 'sub/a.txt', ERROR],
    ['$DOCUMENT/**', 'sub/a.txt', []],
    ['$DOCUMENT/**', '', ERROR],
    ['$DOCUMENT', '', []],
    ['$DOCUMENT/**/*', 'a.txt', []],
    ['$DOCUMENT/sub', 'sub/a.txt', ERROR],
    ['$DOCUMENT/SUB/*.TXT', './sub//a.txt', []],
    ['$DOCUMENT/*.{txt,md}', 'a.txt', ERROR],
    ['$DOCUMENT/*', '.hidden', WARNING],
    ['$DOCUMENT/.*', '.hidden', []],
    ['$DOCUMENT/**', '../a.txt', ERROR],
    ['$DOCUMENT/**.txt', 'a.txt', ERROR],
    ['$HOME/Documents/*', 'a.txt', []],
    ['*', 'a.txt', ERROR],
    ['$APP/**', 'a.txt', ERROR],
  ])('%s and the document %j', async (pattern, name, expected) => {
    await expectFindings(
      app(`fs.exists('${name}', { baseDir: Base.Document });`, [exists(pattern)]),
      expected,
    );
  });
});

test.each([
  ['join', `fs.exists(await path.join(await path.downloadDir(), 'a.txt'));`, ERROR],
  ['a template', 'fs.exists(`${await path.downloadDir()}/a.txt`);', ERROR],
  ['a resource', `fs.exists(await path.resolveResource('../a.txt'));`, ERROR],
  ['a name that is not known', 'fs.exists(`in/${location.hash}`, { baseDir: Base.Download });', ERROR],
  [
    'a file name that may be absolute',
    'fs.exists(`${location.hash}.txt`, { baseDir: Base.Download });',
    WARNING,
  ],
  ['a path that may come from a dialog', 'fs.exists(location.hash, { baseDir: Base.Download });', []],
  ['an absolute path over a base', `fs.exists(await path.appDataDir(), { baseDir: Base.Download });`, []],
  [
    'a path that is joined from itself',
    `let at = await path.appDataDir(); while (more()) at = await path.join(at, 'a'); fs.exists(at);`,
    [],
  ],
  ['a relative path', `fs.exists('a.txt');`, []],
  ['a system path', `fs.exists('/etc/hosts');`, ERROR],
  ['a start that is filled in later', `let dir = ''; fs.exists(await path.join(dir, 'a.txt'));`, []],
  ['a way up that join works out', `fs.exists(await path.join(await path.appLogDir(), '..', 'a'));`, []],
  ['a variable', `fs.exists('$APPDATA/a.txt');`, ERROR],
  ['a missing separator', 'fs.exists(`${await path.appDataDir()}a.txt`);', ERROR],
  ['a folder that fs:default denies on Linux', `fs.exists('storage/a', { baseDir: Base.AppData });`, WARNING],
  ['a helper', `const has = (name) => fs.exists(name, { baseDir: Base.Download }); has('a.txt');`, ERROR],
])('fs:default and %s', async (_, code, expected) => {
  await expectFindings(app(`(async () => { ${code} })();`, ['fs:default']), expected);
});

test('the advice names the narrowest permission, and following it mends the fault', async () => {
  const code = `fs.readTextFile('plans/a.md', { baseDir: Base.Document });`;
  const [finding] = await expectFindings(app(code, ['fs:default']), ERROR);
  const entry = JSON.parse(/\{.*\}/.exec(finding!.remediation!)![0]);
  expect(entry).toEqual({ identifier: 'fs:allow-read-text-file', allow: ['$DOCUMENT/plans/a.md'] });
  await expectFindings(app(code, ['fs:default', entry]), []);
});

test('two variables are one folder on some platforms only', async () => {
  const [finding] = await expectFindings(
    app(`fs.exists('a', { baseDir: Base.AppConfig });`, [exists('$APPDATA/*')]),
    WARNING,
  );
  expect(finding!.message).toBe('The file scope does not allow "$APPCONFIG/a" on linux.');
});

test('a platform for which no installer is made gives an info', async () => {
  const config = { identifier: 'a.b', app: { windows: [{}] }, bundle: { targets: ['nsis'] } };
  await expectFindings(
    app(`fs.exists('a', { baseDir: Base.AppConfig });`, [exists('$APPDATA/*')], {
      'src-tauri/tauri.conf.json': JSON.stringify(config),
    }),
    ['info path_out_of_scope src/App.tsx:2'],
  );
});

test('both paths of a copy are judged', async () => {
  const code = `fs.copyFile('a', 'b', { fromPathBaseDir: Base.AppData, toPathBaseDir: Base.Desktop });`;
  const [finding] = await expectFindings(app(code, ['fs:default', 'fs:allow-copy-file']), ERROR);
  expect(finding!.message).toContain('$DESKTOP/b');
});

describe('whose entries count', () => {
  const code = `fs.exists('a', { baseDir: Base.Picture });`;
  const forOther = (grant: unknown) => ({
    ...appConfig({ windows: [{}, { label: 'other', url: 'https://example.com' }] }),
    ...capability([grant], { windows: ['other'] }, 'other'),
  });

  test("not another command's", async () => {
    await expectFindings(
      app(code, [exists(), { identifier: 'fs:allow-stat', allow: ['$PICTURE/*'] }]),
      ERROR,
    );
  });

  test("not another window's", async () => {
    await expectFindings(app(code, [exists()], forOther(exists('$PICTURE/*'))), ERROR);
  });

  test('those of a permission with no commands, in any window', async () => {
    await expectFindings(
      app(code, [exists()], forOther({ identifier: 'fs:scope', allow: ['$PICTURE/*'] })),
      [],
    );
  });

  test('a deny before any allow', async () => {
    const [finding] = await expectFindings(
      app(code, [{ ...exists('$PICTURE/*'), deny: ['$PICTURE/a'] }]),
      ERROR,
    );
    expect(finding!.message).toContain('denies');
  });

  test('none, for a call that is not granted', async () => {
    await expectFindings(app(code, []), ['error permission_not_granted src/App.tsx:2']);
  });

  test.each([
    ['app.path().picture_dir()?.join("a")', []],
    ['app.path().video_dir()?', ERROR],
    ['"settings"', ERROR],
    ['chosen()', ['info path_out_of_scope src/App.tsx:2']],
  ])('what Rust allows: %s', async (folder, expected) => {
    const setup = `.setup(|app| { app.fs_scope().allow_directory(${folder}, true)?; Ok(()) })`;
    const files = app(code, [exists()], rust(`.plugin(tauri_plugin_fs::init())${setup}${handler()}`));
    await expectFindings(files, expected, ['path_out_of_scope']);
  });
});

test('a path that is one of several, and that Rust may allow, is not reported', async () => {
  const setup = '.setup(|app| { app.fs_scope().allow_file(chosen())?; Ok(()) })';
  const code = `fs.exists(location.hash ? '' : 'a', { baseDir: Base.Picture });`;
  const files = app(
    code,
    [exists('$PICTURE/*')],
    rust(`.plugin(tauri_plugin_fs::init())${setup}${handler()}`),
  );
  await expectFindings(files, [], ['path_out_of_scope']);
});

test('a path that is not known is counted', async () => {
  const { summary } = await scanFiles({ ...APP, ...app('fs.exists(location.hash);', ['fs:default']) });
  expect(JSON.stringify(summary)).toContain('1 run-time value that a scope decides on');
});

describe('the asset protocol', () => {
  const NOT_SERVED = ['error asset_not_served src/App.tsx:2'];
  const assets = (code: string, assetProtocol: object, more = {}) => ({
    ...appConfig({ security: { assetProtocol } }),
    ...page(
      `(async () => { ${code} })();`,
      `import { convertFileSrc } from '@tauri-apps/api/core'; ${IMPORTS}`,
    ),
    ...more,
  });
  const cover = 'convertFileSrc(`${await path.appDataDir()}/covers/${location.hash}`);';

  test.each([
    [{}, NOT_SERVED],
    [{ enable: true, scope: ['$APPDATA/*'] }, NOT_SERVED],
    [{ enable: true, scope: ['$APPDATA/covers/*'] }, []],
    [{ enable: true, scope: { allow: ['$APPDATA/**'], deny: ['$APPDATA/covers/**'] } }, NOT_SERVED],
    [{ enable: true, scope: ['**/covers/*'] }, ['warning asset_not_served src/App.tsx:2']],
    [{ enable: true, scope: { allow: ['**/covers/*'], requireLiteralLeadingDot: false } }, []],
  ])('%j', async (protocol, expected) => {
    await expectFindings(assets(cover, protocol), expected);
  });

  test('an empty scope may be widened for a path that is not known', async () => {
    await expectFindings(assets('convertFileSrc(location.hash);', { enable: true }), []);
  });

  test("another protocol, or the app's own of that name, is not judged", async () => {
    await expectFindings(assets(`convertFileSrc('a', 'stream');`, {}), []);
    await expectFindings(
      assets(cover, {}, rust(`.register_uri_scheme_protocol("asset", serve)${handler()}`)),
      [],
    );
  });

  test("a helper's callers do not repeat that it is off", async () => {
    const code = `const url = (file) => convertFileSrc(file);\nurl('/etc/a');\nurl('/etc/b');`;
    await expectFindings(assets(code, {}), NOT_SERVED);
  });
});

test("a file's path that a general reader fetches is no endpoint", async () => {
  const code = `const read = (place) => fetch(place); (async () => {
    read(await path.join(location.hash, 'books', 'index')); read(\`\${await path.appDataDir()}/books/index\`); })();`;
  expect(ofKind(await scanFiles({ ...APP, ...app(code, []) }), 'frontend_http_endpoint')).toEqual([]);
});
