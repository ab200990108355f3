import { describe, expect, test } from 'vitest';
import type { Files } from '../support/tree.js';
import { cargo, empty, open, tauriCrate } from './open.js';

const appOf = (files: Files) => open(files).apps[0]!;
const CRATE = { 'Cargo.toml': cargo('app', '[dependencies]\ntauri = "2"') };

describe('config', () => {
  test('JSON beats JSON5, which beats TOML', () => {
    const toml = { ...CRATE, 'Tauri.toml': 'product-name = "toml"' };
    const json5 = { ...toml, 'tauri.conf.json5': "{ productName: 'json5' }" };
    const json = { ...json5, 'tauri.conf.json': '{ "productName": "json" }' };
    expect([toml, json5, json].map((files) => appOf(files).name)).toEqual(['toml', 'json5', 'json']);
  });

  test("kebab-case keys become camel case, except a plugin's", () => {
    const app = appOf({
      ...CRATE,
      'Tauri.toml': '[[app.windows]]\nalways-on-top = true\n[plugins.deep-link]\nmy-key = 1',
    });
    expect(app.config!.value).toEqual({
      app: { windows: [{ alwaysOnTop: true }] },
      plugins: { 'deep-link': { 'my-key': 1 } },
    });
  });

  test('a comment in tauri.conf.json needs the JSON5 feature, but never hides the config', () => {
    const config = { 'src-tauri/tauri.conf.json': '{\n// note\n"productName": "Ward" }' };
    const without = open({ ...tauriCrate(), ...config });
    expect(without.problems).toMatchObject([{ rule: 'parse_error', line: 2 }]);
    expect(without.apps[0]!.name).toBe('Ward');
    const feature = tauriCrate('src-tauri', {}, 'tauri = { version = "2", features = ["config-json5"] }');
    expect(open({ ...feature, ...config }).problems).toEqual([]);
  });

  test('an overlay is a merge patch, and a flavour is neither overlay nor app', () => {
    const base = {
      app: { windows: [{ label: 'a' }, { label: 'b' }], withGlobalTauri: true, security: { csp: 'x' } },
    };
    const { apps } = open({
      ...tauriCrate('src-tauri', base),
      'src-tauri/tauri.macos.conf.json':
        '{ "app": { "windows": [{ "label": "c" }], "withGlobalTauri": null } }',
      'src-tauri/tauri.conf.nightly.json': '{}',
    });
    expect(apps).toMatchObject([{ flavours: [{ path: 'src-tauri/tauri.conf.nightly.json' }] }]);
    expect(apps[0]!.configFor('macOS')).toEqual({
      app: { windows: [{ label: 'c' }], security: { csp: 'x' } },
    });
    expect(apps[0]!.configFor('linux')).toEqual(base);
  });

  test('a mobile platform needs its project, even an ignored one, or its overlay', () => {
    const mobile = (more: Files) => appOf({ ...tauriCrate(), ...more }).platforms.slice(3);
    expect(mobile({})).toEqual([]);
    expect(mobile(empty('src-tauri/gen/apple/PrivacyInfo.xcprivacy'))).toEqual([]);
    expect(mobile(empty('src-tauri/gen/android/settings.gradle'))).toEqual(['android']);
    expect(mobile({ '.gitignore': 'gen', 'src-tauri/gen/apple/project.yml': '' })).toEqual(['iOS']);
    expect(mobile({ 'src-tauri/tauri.android.conf.json': '{}' })).toEqual(['android']);
  });
});

describe('what is an app', () => {
  test.each([
    ['tauri = "1.8"', {}, 1],
    ['tauri = "=2.0.0-rc.1"', {}, 2],
    ['tauri = "3.0.0-alpha.5"', {}, 2],
    ['tauri = { git = "https://example.com/tauri" }', { tauri: { allowlist: {} } }, 1],
  ])('the major version with %s', (dependency, config, major) => {
    expect(appOf(tauriCrate('src-tauri', config, dependency)).tauriMajor).toBe(major);
  });

  test('a crate whose config is broken or missing, or whose Cargo.toml is lost', () => {
    const workspace = open({
      ...tauriCrate('broken'),
      'broken/tauri.conf.json': '{ "app": ',
      'bare/Cargo.toml': cargo('bare', '[build-dependencies]\ntauri-build = "2"'),
      'helper/Cargo.toml': cargo('helper', '[dependencies]\ntauri = "2"'),
      'lost/tauri.conf.json': '{}',
      ...empty('bare/src/main.rs', 'helper/src/lib.rs', 'lost/src/main.rs'),
    });
    expect(workspace.apps.map(({ dir, config }) => [dir, !!config])).toEqual([
      ['bare', false],
      ['broken', false],
      ['lost', true],
    ]);
    expect(workspace.problems).toMatchObject([{ path: 'broken/tauri.conf.json' }]);
  });

  test('namesakes are told apart', () => {
    expect(open({ ...tauriCrate('a'), ...tauriCrate('b') }).apps.map(({ name }) => name)).toEqual([
      'app (a)',
      'app (b)',
    ]);
  });
});

describe('the frontend', () => {
  const MONOREPO = {
    'package.json': JSON.stringify({
      scripts: { 'build:ui': 'turbo build --filter=@ward/ui...', 'dev:ui': 'node serve.mjs apps/ui' },
    }),
    'apps/ui/package.json': '{ "name": "@ward/ui" }',
    'apps/ui/index.html': '',
    'apps/kit/package.json': '{ "name": "@ward/kit" }',
  };

  test.each([
    [{ frontendDist: '../ui/dist' }, 'apps/ui'],
    [{ distDir: '..\\ui\\.output\\public' }, 'apps/ui'],
    [
      { frontendDist: '../../dist', beforeBuildCommand: 'pnpm -F kit build && pnpm --filter ui build' },
      'apps/ui',
    ],
    [{ frontendDist: '../../dist', beforeBuildCommand: 'npm run build:ui' }, 'apps/ui'],
    [{ frontendDist: 'https://example.com', beforeDevCommand: 'cd ../ui && npm run dev' }, 'apps/ui'],
    [{ beforeBuildCommand: { script: 'npm run build', cwd: '../ui' } }, 'apps/ui'],
    [{ frontendDist: '../../dist/apps/ui/browser' }, 'apps/ui'],
    [{ frontendDist: '../../dist', beforeDevCommand: 'npm --prefix ../.. run dev:ui' }, 'apps/ui'],
    [{ frontendDist: '../../../elsewhere' }, ''],
  ])('%j is in "%s"', (build, dir) => {
    const app = appOf({ ...MONOREPO, ...tauriCrate('apps/shell', { build }) });
    expect([app.frontendDir, app.frontendPackage!.dir]).toEqual([dir, dir]);
  });

  test.each([
    [['ui'], 'apps/ui'],
    [['ui', 'kit'], ''],
  ])('when nothing names it and %j use Tauri, it is in "%s"', (users, dir) => {
    const frontends = users.flatMap((name) => [
      [`apps/${name}/package.json`, '{ "dependencies": { "@tauri-apps/api": "2" } }'],
      [`apps/${name}/index.html`, ''],
    ]);
    const shell = tauriCrate('apps/shell', { build: { frontendDist: '../../dist' } });
    expect(appOf({ ...MONOREPO, ...Object.fromEntries(frontends), ...shell }).frontendDir).toBe(dir);
  });

  test("a root's own Vite config does not claim the pages that a project builds", () => {
    const shell = tauriCrate('apps/shell', { build: { frontendDist: '../../dist/apps/ui' } });
    expect(appOf({ ...MONOREPO, 'vite.config.ts': '', ...shell }).frontendDir).toBe('apps/ui');
  });

  test('a frontend beside the crate is found without a package above them', () => {
    const files = {
      'gui/front/package.json': '{ "dependencies": { "@tauri-apps/api": "2" } }',
      'gui/front/index.html': '',
      ...tauriCrate('gui/back', { build: { frontendDist: '../dist' } }),
    };
    expect(appOf(files).frontendDir).toBe('gui/front');
  });

  test('pages without a package are their own project', () => {
    const files = {
      'package.json': '{}',
      'one/ui/index.html': '',
      ...tauriCrate('one/shell', { build: { frontendDist: '../ui/' } }),
    };
    expect(appOf(files)).toMatchObject({ frontendDist: 'one/ui', frontendDir: 'one/ui' });
  });
});
