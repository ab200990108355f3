import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import {
  appConfig,
  capability,
  dependencies,
  expectFindings,
  handler,
  LIB,
  page,
  rust,
  withPlugin,
} from './support.js';

const MANIFEST = 'src-tauri/Cargo.toml';
const MISSING = ['error feature_not_enabled src/App.tsx:2'];

const tauri = (spec: string, rest = '') => ({
  [MANIFEST]: String(APP[MANIFEST]).replace('tauri = "2"', `tauri = ${spec}\n${rest}`),
});
const featuring = (name: string) => `{ version = "2", features = ["${name}"] }`;

function cargoLock(packages: [name: string, version: string, dependencies?: string[]][]) {
  const entries = packages.map(
    ([name, version, uses = []]) =>
      `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = "registry+x"\ndependencies = [\n${uses.map((one) => ` "${one}",\n`).join('')}]\n`,
  );
  return { 'src-tauri/Cargo.lock': entries.join('\n') };
}

describe('feature_not_enabled', () => {
  const IMPORTS = `import { TrayIcon } from '@tauri-apps/api/tray'; import { Image } from '@tauri-apps/api/image'; import { Webview } from '@tauri-apps/api/webview'; import { getCurrentWindow } from '@tauri-apps/api/window'; import { resolveResource } from '@tauri-apps/api/path';`;
  const calling = (statement: string) => ({
    ...page(statement, IMPORTS),
    ...capability(['core:default', 'core:window:allow-set-icon', 'core:webview:allow-create-webview'], {
      windows: ['*'],
    }),
  });
  const TRAY = calling('TrayIcon.new({});');
  const IMAGE = calling(`Image.fromPath('a.png');`);

  test.each([
    ['tray-icon', 'TrayIcon.new({});'],
    ['image-png', `Image.fromPath('a.png');`],
    ['image-ico', 'Image.fromBytes(bytes);'],
    ['image-png', `getCurrentWindow().setIcon('icons/a.png');`],
    ['image-png', `(async () => getCurrentWindow().setIcon(await resolveResource('a.png')))();`],
    ['unstable', `new Webview(getCurrentWindow(), 'side', { url: 'https://example.org' });`],
  ])('%s is needed by %s', async (feature, statement) => {
    const [found] = await expectFindings(calling(statement), MISSING);
    expect(found!.remediation).toContain(`"${feature}"`);
    await expectFindings({ ...calling(statement), ...tauri(featuring(feature)) }, []);
  });

  test("a tray's icon needs a decoder only as a path", async () => {
    const withTray = tauri(featuring('tray-icon'));
    await expectFindings({ ...calling(`TrayIcon.new({ icon: 'a.png' });`), ...withTray }, MISSING);
    await expectFindings({ ...calling('TrayIcon.new({ icon: chosen });'), ...withTray }, []);
  });

  test.each([
    ['the config', appConfig({ trayIcon: { iconPath: 'a.png' } })],
    ["the app's own feature", tauri('"2"', '[features]\ntray = ["tauri/tray-icon"]')],
    [
      "a target's table",
      tauri('"2"', `[target.'cfg(unix)'.dependencies]\ntauri = ${featuring('tray-icon')}`),
    ],
    ['the positioner', dependencies(`tauri-plugin-positioner = ${featuring('tray-icon')}`)],
    [
      'a crate of the repository',
      {
        ...dependencies('kit = { path = "../kit" }'),
        'kit/Cargo.toml': `[package]\nname = "kit"\n[dependencies]\ntauri = ${featuring('tray-icon')}`,
      },
    ],
  ])('%s turns the tray on', (_, files) => expectFindings({ ...TRAY, ...files }, []));

  test('a lock file lists tray-icon whether it is on or not', () =>
    expectFindings({ ...TRAY, ...cargoLock([['tauri', '2.5.0', ['tray-icon']]]) }, MISSING));

  test('beside a third-party crate, the lock file decides', async () => {
    const files = { ...IMAGE, ...dependencies('tauri-plugin-bell = "1"') };
    const locked = (uses: string[]) =>
      cargoLock([
        ['tauri', '2.5.0', uses],
        ['tauri-plugin-bell', '1.0.0', ['tauri']],
      ]);
    await expectFindings(files, ['warning feature_not_enabled src/App.tsx:2']);
    await expectFindings({ ...files, ...locked(['serde']) }, MISSING);
    await expectFindings({ ...files, ...locked(['image 0.25.0']) }, []);
  });

  describe('the SQL plugin', () => {
    const sql = (url: string, driver?: string) => ({
      ...withPlugin('sql'),
      ...(driver && dependencies(`tauri-plugin-sql = ${featuring(driver)}`)),
      ...capability(['core:default', 'sql:default']),
      ...page(`Database.load(${url});`, `import Database from '@tauri-apps/plugin-sql';`),
    });

    test("needs the URL's driver, and the message leaves the URL out", async () => {
      const [found] = await expectFindings(sql('`postgres://${host}/pond`', 'sqlite'), MISSING);
      expect(found!.message).toBe(
        'Database.load needs the feature "postgres" of tauri-plugin-sql, which no manifest turns on.',
      );
      await expectFindings(sql(`'sqlite:pond.db'`, 'sqlite'), []);
    });

    test('needs some driver for a URL that is not known', async () => {
      await expectFindings(sql('chosen'), MISSING);
      await expectFindings(sql('chosen', 'mysql'), []);
    });

    test('needs one for what it preloads', () => {
      const config = {
        ...JSON.parse(String(APP['src-tauri/tauri.conf.json'])),
        plugins: { sql: { preload: ['sqlite:a.db'] } },
      };
      return expectFindings({ ...withPlugin('sql'), 'src-tauri/tauri.conf.json': JSON.stringify(config) }, [
        'error feature_not_enabled src-tauri/tauri.conf.json:1',
      ]);
    });
  });

  test('a dependency from the workspace must mirror the config', async () => {
    const inheriting = (spec: string) => ({
      ...tauri('{ workspace = true }'),
      'Cargo.toml': `[workspace]\nmembers = ["src-tauri"]\n[workspace.dependencies]\ntauri = ${spec}`,
    });
    const assets = appConfig({ security: { assetProtocol: { enable: true } } });
    await expectFindings(assets, []);
    await expectFindings({ ...assets, ...inheriting('"2"') }, [
      'error feature_not_enabled src-tauri/tauri.conf.json:1',
    ]);
    await expectFindings({ ...assets, ...inheriting(featuring('protocol-asset')) }, []);
    await expectFindings(inheriting(featuring('protocol-asset')), [`error feature_not_enabled ${MANIFEST}`]);
  });

  test('Tauri 1 needs a decoder for an icon too', async () => {
    const rulesFor = async (spec: string) => {
      const { warnings } = await scanFiles({
        ...APP,
        ...tauri(spec),
        'package.json': '{ "dependencies": { "@tauri-apps/api": "^1" } }',
        'src/App.tsx': `import { appWindow } from '@tauri-apps/api/window'; export default () => <p onClick={() => appWindow.setIcon('a.png')} />;`,
      });
      return warnings.map(({ warning_type }) => warning_type);
    };
    expect(await rulesFor('"1"')).toContain('feature_not_enabled');
    expect(await rulesFor('{ version = "1", features = ["icon-png"] }')).not.toContain('feature_not_enabled');
  });
});

describe('version_mismatch between minor versions', () => {
  const NAME = '@tauri-apps/plugin-fs';
  const locking = (npm: string, crate: string, range = '^2') => ({
    ...withPlugin('fs'),
    ...cargoLock([['tauri-plugin-fs', crate]]),
    'package.json': JSON.stringify({
      dependencies: { '@tauri-apps/api': '^2', [NAME]: range, react: '^19' },
    }),
    'package-lock.json': JSON.stringify({ packages: { [`node_modules/${NAME}`]: { version: npm } } }),
  });
  const DIFFERS = ['warning version_mismatch package.json:1'];

  test('advises to update the side that is behind', async () => {
    const [first] = await expectFindings(locking('2.2.0', '2.4.1'), DIFFERS);
    expect(first!.remediation).toContain(`Install ${NAME}@~2.4`);
    const [second] = await expectFindings(locking('2.4.0', '2.2.1'), DIFFERS);
    expect(second!.remediation).toContain('Update tauri-plugin-fs to 2.4');
  });

  test('passes another patch', () => expectFindings(locking('2.4.0', '2.4.2'), []));

  test('passes a lock that the next install replaces', () =>
    expectFindings(locking('2.2.0', '2.4.1', '^2.4.0'), []));
});

test('unknown_window passes a label that a dependency is given', async () => {
  const using = (statement: string) => ({
    ...dependencies('panels = "1"'),
    ...rust(`.setup(|app| { ${statement} app.get_webview_window("tips"); Ok(()) })${handler()}`),
  });
  await expectFindings(using('panels::PanelBuilder::new(app, "tips").build();'), []);
  await expectFindings(using(''), [`warning unknown_window ${LIB}:1`]);
});
