import { describe, expect, test } from 'vitest';
import {
  appConfig,
  CAPABILITY,
  capability,
  dependencies,
  expectFindings,
  handler,
  LIB,
  localPlugin,
  page,
  rust,
  withPlugin,
} from './support.js';

const WINDOW_API = `import { getCurrentWindow } from '@tauri-apps/api/window';`;
const hide = page('getCurrentWindow().hide();', WINDOW_API);
const HIDE = 'core:window:allow-hide';

describe('permission_not_granted', () => {
  test('names the permission and the file', async () => {
    const [found] = await expectFindings(hide, ['error permission_not_granted src/App.tsx:2']);
    expect(found!.remediation).toBe(`Add "${HIDE}" to the permissions in ${CAPABILITY}.`);
    await expectFindings({ ...hide, ...capability([HIDE]) }, [], ['unused_permission']);
  });

  test('names the deny that wins', async () => {
    const files = {
      ...hide,
      ...capability([HIDE]),
      ...capability(['core:window:deny-hide'], { windows: ['other'] }, 'strict'),
      ...appConfig({ windows: [{}, { label: 'other' }] }),
    };
    const [found] = await expectFindings(files, ['error permission_not_granted src/App.tsx:2']);
    expect(found!.remediation).toContain('"core:window:deny-hide" at src-tauri/capabilities/strict.json');
  });

  test('a close listener needs destroy, unless it always prevents the closing', async () => {
    const listening = (body: string) =>
      page(`getCurrentWindow().onCloseRequested((event) => { ${body} });`, WINDOW_API);
    await expectFindings(listening('console.log(event);'), ['error permission_not_granted src/App.tsx:2']);
    await expectFindings(listening('event.preventDefault();'), []);
  });

  test('a grant for some platforms gives a warning, or an info where the code tests the platform', async () => {
    const linuxOnly = capability([HIDE], { platforms: ['linux'] });
    const twice = page('getCurrentWindow().hide();\ngetCurrentWindow().hide();', WINDOW_API);
    const [found] = await expectFindings({ ...twice, ...linuxOnly }, [
      'warning permission_not_granted src/App.tsx:2',
      'warning permission_not_granted src/App.tsx:3',
    ]);
    expect(found!.message).toMatch(/on macOS and windows\.$/);
    const guarded = page(`if (navigator.userAgent.includes('Linux')) getCurrentWindow().hide();`, WINDOW_API);
    await expectFindings({ ...guarded, ...linuxOnly }, ['info permission_not_granted src/App.tsx:2']);
  });

  describe('with a second window', () => {
    const second = (url: string) => ({
      ...hide,
      ...appConfig({ windows: [{}, { label: 'mini', url }] }),
      ...capability([HIDE]),
      ...capability(['core:default'], { windows: ['mini'] }, 'mini'),
    });
    const miniPage = (script: string) => ({
      'mini.html': '<script type="module" src="/src/mini.ts"></script>',
      'src/mini.ts': script,
    });

    test('that opens the same page', () =>
      expectFindings(second('index.html'), ['warning permission_not_granted src/App.tsx:2']));
    test('that opens another route', () =>
      expectFindings(second('index.html#/mini'), ['info permission_not_granted src/App.tsx:2']));
    test('that opens an outside site', () =>
      expectFindings(second('https://example.com'), [], ['permission_not_granted']));
    test('whose page does not load the file', () =>
      expectFindings({ ...second('mini.html'), ...miniPage('') }, [], ['permission_not_granted']));
    test('whose page loads the module for another function', () =>
      expectFindings(
        {
          ...second('mini.html'),
          ...page('conceal();', `import { conceal } from './api';`),
          ...miniPage(`import { title } from './api';\ntitle();`),
          'src/api.ts': `${WINDOW_API}\nexport const conceal = () => getCurrentWindow().hide();\nexport const title = () => getCurrentWindow().title();`,
        },
        [],
        ['permission_not_granted'],
      ));
    test('whose page alone makes the call', async () => {
      const files = { ...second('mini.html'), ...miniPage(`${WINDOW_API}\ngetCurrentWindow().hide();`) };
      const [found] = await expectFindings(files, ['error permission_not_granted src/mini.ts:2']);
      expect(found!.remediation).toContain('capabilities/mini.json');
    });
  });

  test('a third-party plugin with no manifest at hand is not judged', () =>
    expectFindings(
      {
        ...withPlugin('lantern'),
        ...capability(['core:default', 'lantern:default']),
        ...page(`invoke('plugin:lantern|light');`),
      },
      [],
    ));

  test('in Tauri 1 it names the allowlist entry, beside a URL that is out of scope', async () => {
    const [found] = await expectFindings(
      {
        'package.json': '{ "dependencies": { "@tauri-apps/api": "^1.6.0" } }',
        'src-tauri/Cargo.toml':
          '[package]\nname = "demo"\n[lib]\nname = "demo_lib"\n[dependencies]\ntauri = "1"',
        'src-tauri/tauri.conf.json':
          '{ "build": { "distDir": "../dist" }, "tauri": { "allowlist": { "dialog": { "open": true }, "http": { "all": true, "scope": ["https://example.com/*"] } }, "windows": [{}] } }',
        'src/App.tsx': `import { open, save } from '@tauri-apps/api/dialog';\nopen();\nsave();\nimport { fetch } from '@tauri-apps/api/http';\nfetch('https://example.com/a');\nfetch('https://example.org/a');`,
      },
      ['error permission_not_granted src/App.tsx:3', 'error url_out_of_scope src/App.tsx:6'],
    );
    expect(found!.remediation).toContain('tauri.allowlist.dialog.save');
  });
});

describe('commands that no permission names', () => {
  test('of an app with a manifest', () =>
    expectFindings(
      {
        'src-tauri/permissions/other.toml':
          '[[permission]]\nidentifier = "allow-other"\ncommands.allow = ["other"]',
        ...rust(handler()),
        ...page(`invoke('greet', { name: 'a' });`),
      },
      [`warning command_without_permission_evidence ${LIB}:1`, 'error permission_not_granted src/App.tsx:2'],
    ));

  test('of a plugin', () =>
    expectFindings(localPlugin(['ring']), [
      'warning plugin_command_without_permission_evidence bell/src/lib.rs:2',
    ]));
});

describe('plugin_not_initialized', () => {
  const saving = {
    ...page('save();\nsave();', `import { save } from '@tauri-apps/plugin-dialog';`),
    ...capability(['dialog:allow-save']),
  };
  const crate = dependencies('tauri-plugin-dialog = "2"');

  test('is one cause for all its calls', async () => {
    const [first, second] = await expectFindings({ ...saving, ...crate }, [
      'error plugin_not_initialized src/App.tsx:2',
      'error plugin_not_initialized src/App.tsx:3',
    ]);
    expect([first!.caused_by, second!.caused_by]).toEqual([undefined, first!.id]);
  });
  test('is silent once the builder has the plugin', () =>
    expectFindings({ ...saving, ...withPlugin('dialog') }, []));
  test('is silent when a plugin cannot be traced', () =>
    expectFindings({ ...saving, ...crate, ...rust(`.plugin(pick!())${handler()}`) }, []));

  test('covers the functions that only read what their plugin injects', () =>
    expectFindings(page('platform();', `import { platform } from '@tauri-apps/plugin-os';`), [
      'error plugin_not_initialized src/App.tsx:2',
    ]));

  test('says when the crate is missing', async () => {
    const found = await expectFindings(page('save();', `import { save } from '@tauri-apps/plugin-dialog';`), [
      'error plugin_not_initialized src/App.tsx:2',
      'error permission_not_granted src/App.tsx:2',
    ]);
    expect(found.map(({ remediation }) => remediation).join()).toContain(
      'tauri-plugin-dialog to src-tauri/Cargo.toml',
    );
  });
});

describe('capabilities', () => {
  test('unknown_permission', () =>
    expectFindings(capability(['core:window:allow-hid']), [`error unknown_permission ${CAPABILITY}:1`]));
  test('invalid_capability', () =>
    expectFindings(capability([], { platforms: ['macos'] }, 'extra'), [
      'error invalid_capability src-tauri/capabilities/extra.json:1',
    ]));
  test('plugin_name_mismatch', () =>
    expectFindings(localPlugin(['ring', 'mute'], 'chime'), ['error plugin_name_mismatch bell/src/lib.rs:4']));
  test('unused_permission', () =>
    expectFindings(capability(['core:default', HIDE, 'core:window:allow-start-dragging']), [
      `info unused_permission ${CAPABILITY}:1`,
    ]));

  test('capability_not_enabled', () =>
    expectFindings(
      { ...appConfig({ security: { capabilities: ['default'] } }), ...capability([], {}, 'extra') },
      ['warning capability_not_enabled src-tauri/capabilities/extra.json:1'],
    ));

  test('window_without_capability, which is an info for a page that does not use Tauri', async () => {
    const opening = (url: string) => ({
      ...appConfig({ windows: [{}, { label: 'intro', url }] }),
      'intro.html': '<p>Loading</p>',
    });
    await expectFindings(opening('index.html'), [
      'warning window_without_capability src-tauri/tauri.conf.json:1',
    ]);
    await expectFindings(opening('intro.html'), [
      'info window_without_capability src-tauri/tauri.conf.json:1',
    ]);
  });
});

describe('broad_capability', () => {
  const found = [`warning broad_capability ${CAPABILITY}:1`];
  const scoped = (path: string) => ({
    ...withPlugin('fs'),
    ...capability([{ identifier: 'fs:scope', allow: [{ path }] }]),
  });
  const remote = (url: string, permission: string) => ({
    ...withPlugin('fs'),
    ...capability([permission], { remote: { urls: [url] } }),
  });

  test.each(['**', '/**/*', '$HOME/**', 'C:\\**'])('the scope %s is wide', (path) =>
    expectFindings(scoped(path), found),
  );
  test.each(['$HOME/*', '$APPDATA/**', '**/*.epub'])('the scope %s is not', (path) =>
    expectFindings(scoped(path), []),
  );
  test('a ready-made scope counts', () =>
    expectFindings({ ...withPlugin('fs'), ...capability(['fs:scope-home-recursive']) }, found));
  test.each(['https://*', '*://*:*/*', 'https://*.*'])('%s is any host', (url) =>
    expectFindings(remote(url, 'core:default'), found),
  );
  test('the asset protocol counts once it is on', async () => {
    const assets = (enable: boolean) => appConfig({ security: { assetProtocol: { enable, scope: ['**'] } } });
    await expectFindings(assets(true), ['warning broad_capability src-tauri/tauri.conf.json:1']);
    await expectFindings(assets(false), []);
  });
  test('a named host may not write files', async () => {
    await expectFindings(remote('https://*.example.com', 'core:default'), []);
    await expectFindings(remote('https://*.example.com', 'fs:allow-remove'), found);
  });
});

describe('url_out_of_scope', () => {
  const fetching = (url: string) => ({
    ...withPlugin('http'),
    ...capability([
      {
        identifier: 'http:default',
        allow: [{ url: 'https://*.example.com' }],
        deny: [{ url: 'https://vault.example.com' }],
      },
    ]),
    ...page(`fetch(${url});`, `import { fetch } from '@tauri-apps/plugin-http';`),
  });

  test.each([
    [`'https://example.org/tides'`, 'No pattern'],
    [`'https://a.example.com:8443/tides'`, 'default port'],
    [`'https://vault.example.com/tides'`, 'denies'],
  ])('%s is refused', async (url, words) => {
    const [found] = await expectFindings(fetching(url), ['error url_out_of_scope src/App.tsx:2']);
    expect(found!.message).toContain(words);
  });

  test.each([`'https://a.example.com/tides?day=1'`, '`https://${location.host}/tides`'])('%s is not', (url) =>
    expectFindings(fetching(url), []),
  );
});
