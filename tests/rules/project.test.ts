// What stops the build, and what the scan could not check, never passes in silence.
import { describe, expect, test } from 'vitest';
import { crateData } from '../../src/acl/catalogue/data.js';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import {
  appConfig,
  CAPABILITY,
  capability,
  dependencies,
  expectFindings,
  page,
  withPlugin,
} from './support.js';

const NEWEST = crateData('tauri')!.versions.findLast((version) => /^2[\d.]+$/.test(version))!;
const CONFIG = 'src-tauri/tauri.conf.json';
const config = (more: object) => ({
  [CONFIG]: JSON.stringify({ ...JSON.parse(String(APP[CONFIG])), ...more }),
});
const INVALID = [`error invalid_config ${CONFIG}:1`];

describe('invalid_config', () => {
  test.each([
    ['a byte-order mark', { [CONFIG]: `\ufeff${APP[CONFIG]}` }],
    ['UTF-16', { [CONFIG]: Buffer.from(`\ufeff${APP[CONFIG]}`, 'utf16le') }],
    ['two windows with no label', appConfig({ windows: [{}, { title: 'Second' }] })],
    ['a key of Tauri 1', config({ build: { distDir: '../dist' } })],
    [
      "the shell plugin's scope",
      { ...withPlugin('shell'), ...config({ plugins: { shell: { scope: [] } } }) },
    ],
    ['a CSP with no directive', appConfig({ security: { csp: 'null' } })],
  ])('reports %s', (_, files) => expectFindings(files, INVALID));

  test.each([
    ['a window that is not created at the start', appConfig({ windows: [{}, { create: false }] })],
    ['the config of a plugin that is not used', config({ plugins: { shell: { scope: [] } } })],
    ['a CSP as a map', appConfig({ security: { csp: { 'default-src': ["'self'"] } } })],
    ['no CSP', appConfig({ security: { csp: null } })],
    [
      'a byte-order mark that JSON5 allows',
      {
        [CONFIG]: `\ufeff${APP[CONFIG]}`,
        ...dependencies('tauri-utils = { version = "2", features = ["config-json5"] }'),
      },
    ],
  ])('passes %s', (_, files) => expectFindings(files, []));

  test("reads each platform's overlay", () =>
    expectFindings({ 'src-tauri/tauri.linux.conf.json': '{ "app": { "windows": [{}, {}] } }' }, [
      'error invalid_config src-tauri/tauri.linux.conf.json:1',
    ]));

  test('reads the config that the build script names', () =>
    expectFindings(
      {
        'src-tauri/build.rs': `// .config_path("old/tauri.conf.json")
          fn main() { tauri_build::try_build(tauri_build::Attributes::new().config_path("conf/tauri.conf.json")).unwrap() }`,
        'src-tauri/conf/tauri.conf.json': '{ "app": { "windows": [{}, {}] } }',
      },
      ['error invalid_config src-tauri/conf/tauri.conf.json:1'],
    ));
});

describe('invalid_capability', () => {
  test.each([
    ['a byte-order mark', { [CAPABILITY]: `\ufeff${APP[CAPABILITY]}` }],
    ['a remote URL with no scheme', capability(['core:default'], { remote: { urls: ['a.example.com'] } })],
  ])('reports %s', (_, files) => expectFindings(files, [`error invalid_capability ${CAPABILITY}:1`]));
});

describe('parse_error', () => {
  test.each([
    ['error', CONFIG, '{ oops'],
    ['error', 'src-tauri/tauri.macos.conf.json', '{ oops'],
    ['error', 'src-tauri/Cargo.toml', `[oops\n${APP['src-tauri/Cargo.toml']}`],
    ['error', 'src-tauri/Cargo.lock', '<<<<<<< HEAD\n=======\n>>>>>>> other\n'],
    ['warning', 'src-tauri/tauri.beta.conf.json', '{ oops'],
    ['warning', 'tools/lint/Cargo.toml', '[oops'],
  ])('is a(n) %s in %s', (severity, path, text) =>
    expectFindings({ [path]: text }, [`${severity} parse_error ${path}:1`]),
  );

  test('is an error in a permission file', () =>
    expectFindings({ 'src-tauri/permissions/own.toml': '[oops', ...capability(['own']) }, [
      'error parse_error src-tauri/permissions/own.toml:1',
    ]));
});

test('a minified file that is skipped is an info', () =>
  expectFindings({ 'src/chart.js': 'a(b);{c(d);}'.repeat(4000) }, ['info file_skipped src/chart.js']));

test('a folder with no app says so, and one with only a plugin does not', async () => {
  const rulesFor = async (files) => (await scanFiles(files)).warnings.map(({ warning_type }) => warning_type);
  expect(await rulesFor({ 'a.js': 'export {};' })).toEqual(['no_app_found']);
  const manifest = '[package]\nname = "tauri-plugin-bell"\n[dependencies]\ntauri = "2"';
  expect(await rulesFor({ 'Cargo.toml': manifest, 'src/lib.rs': '' })).toEqual([]);
});

describe('a version that the catalogue lacks', () => {
  const hiding = page(
    'getCurrentWindow().hide();',
    `import { getCurrentWindow } from '@tauri-apps/api/window';`,
  );
  const lockAt = (version: string) => ({
    'src-tauri/Cargo.lock': `[[package]]\nname = "tauri"\nversion = "${version}"\n`,
  });

  test.each([
    ['2.999.0', 'warning'],
    [`${NEWEST.replace(/\d+$/, '')}999`, 'error'],
  ])('%s is judged by the nearest known one', async (version, severity) => {
    const files = { ...hiding, ...lockAt(version) };
    const [found] = await expectFindings(files, [`${severity} permission_not_granted src/App.tsx:2`]);
    expect(found!.message).toContain(`tauri ${NEWEST}, the nearest known version`);
    const { summary } = await scanFiles({ ...APP, ...files });
    expect(summary.coverage!.unknown_versions).toEqual([`tauri ${version} (judged as ${NEWEST})`]);
  });
});

describe('unresolved_import', () => {
  const RULE = ['unresolved_import'];

  test.each([
    [`call('greet');`, `import { call } from './generated/bridge';`],
    [`ipc.invoke(location.hash);`, `import { ipc } from '@shed/ipc';`],
  ])('reports the import behind %s', (call, imports) =>
    expectFindings(page(call, imports), ['info unresolved_import src/App.tsx:1']),
  );

  test('passes one that has nothing to do with Tauri', () =>
    expectFindings(page(`t('hello');`, `import { t } from './generated/messages';`), [], RULE));
});

describe('unused_suppression', () => {
  test.each([
    ['names no rule', ''],
    ['names an unknown rule', 'unknown_comand'],
    ['silences nothing', 'unknown_command'],
  ])('reports a comment that %s', (_, rule) =>
    expectFindings(page(`invoke('greet', { name: 'a' }); // source-map-tauri-ignore ${rule}`), [
      'warning unused_suppression src/App.tsx:2',
    ]),
  );

  test('passes a comment that silences a finding', () =>
    expectFindings(page(`invoke('wave'); // source-map-tauri-ignore unknown_command -- paid build`), []));
});

test('a lock file that no longer fits the requirement is passed over', () =>
  expectFindings(
    {
      'package-lock.json': JSON.stringify({
        packages: { 'node_modules/@tauri-apps/api': { version: '1.6.0' } },
      }),
    },
    [],
  ));
