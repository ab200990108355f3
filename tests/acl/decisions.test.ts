import { describe, expect, test } from 'vitest';
import {
  aclOf,
  buildScript,
  capability,
  cargo,
  config,
  json,
  kilnPlugin,
  locked,
  rustApp,
} from './program.js';

const HIDE = 'plugin:window|hide';
const ALLOW_HIDE = 'core:window:allow-hide';
const REMOTE = { remote: { urls: ['https://example.org'] } };

describe('capabilities', () => {
  test('a grant reaches the windows and platforms that its capability lists', async () => {
    const { verdict } = await aclOf(
      capability('notes', [ALLOW_HIDE], { windows: ['note-*'], webviews: ['side'], platforms: ['linux'] }),
    );
    expect(['note-1', 'side', 'main'].map((label) => verdict(HIDE, label))).toEqual([
      'allowed',
      'allowed',
      'not_granted',
    ]);
    expect(verdict(HIDE, 'note-1', 'macOS')).toBe('not_granted');
  });

  test('a deny binds every window, on its own platforms', async () => {
    const { verdict } = await aclOf(
      capability('default', [ALLOW_HIDE]),
      capability('strict', ['core:window:deny-hide'], { windows: ['other'], platforms: ['linux'] }),
    );
    expect([verdict(HIDE), verdict(HIDE, 'main', 'windows')]).toEqual(['denied', 'allowed']);
  });

  test.each([
    [locked({ tauri: '2.12.0' }), 'allowed'],
    [locked({ tauri: '2.9.5' }), 'denied'],
    [{}, 'unknown'],
  ])(
    'whether a deny for remote pages binds the own pages depends on the version (%#)',
    async (lock, expected) => {
      const web = capability('web', ['core:window:deny-hide'], { ...REMOTE, local: false });
      expect((await aclOf(lock, capability('default', [ALLOW_HIDE]), web)).verdict(HIDE)).toBe(expected);
    },
  );

  test('a capability for remote pages alone gives the own pages nothing', async () => {
    const { verdict, openToRemote } = await aclOf(
      capability('web', [ALLOW_HIDE], { ...REMOTE, local: false }),
    );
    expect(verdict(HIDE)).toBe('not_granted');
    expect([...openToRemote]).toEqual([HIDE]);
  });

  test('the list in the config enables files and inline capabilities, and an overlay replaces it', async () => {
    const inline = { identifier: 'inline', windows: ['main'], permissions: ['core:window:allow-show'] };
    const { verdict, capabilities } = await aclOf(
      capability('extra', [ALLOW_HIDE]),
      config({ app: { security: { capabilities: [inline] } } }),
      config({ app: { security: { capabilities: ['extra'] } } }, 'tauri.macos.conf.json'),
    );
    expect(
      capabilities.map(({ identifier, activeOn, disabledBecause }) => [
        identifier,
        disabledBecause ?? activeOn.join(),
      ]),
    ).toEqual([
      ['default', 'not_listed'],
      ['extra', 'macOS'],
      ['inline', 'linux,windows'],
    ]);
    expect([verdict(HIDE), verdict(HIDE, 'main', 'macOS')]).toEqual(['not_granted', 'allowed']);
  });

  test('what only a build flavour enables is unknown', async () => {
    const { verdict, capabilities } = await aclOf(
      capability('extra', [ALLOW_HIDE]),
      config({ app: { security: { capabilities: ['default'] } } }),
      config({ app: { security: { capabilities: ['default', 'extra'] } } }, 'tauri.nightly.conf.json'),
    );
    expect(verdict(HIDE)).toBe('unknown');
    expect(capabilities[1]).toMatchObject({ activeOn: [], disabledBecause: undefined });
  });

  test('a JSON5 file needs the Cargo feature', async () => {
    const file = {
      'src-tauri/capabilities/more.json5': `{ identifier: 'more', windows: ['main'], permissions: ['${ALLOW_HIDE}'] }`,
    };
    const without = await aclOf(file);
    expect([without.verdict(HIDE), without.capabilities[1]?.disabledBecause]).toEqual([
      'not_granted',
      'json5_feature',
    ]);
    const feature = cargo('[features]\ndefault = ["tauri/config-json5"]');
    expect((await aclOf(file, feature)).verdict(HIDE)).toBe('allowed');
  });

  test('the build script can name another folder', async () => {
    const { capabilities } = await aclOf(buildScript('.capabilities_path_pattern("./access/*.json")'), {
      'src-tauri/access/a.json': json({ identifier: 'a', permissions: [] }),
      'src-tauri/access/deep/b.json': json({ identifier: 'b', permissions: [] }),
    });
    expect(capabilities.map(({ identifier }) => identifier)).toEqual(['a']);
  });

  test('what code adds at run time may be allowed, and nothing else', async () => {
    const added = `tauri::ipc::CapabilityBuilder::new("late").window("main").permission("${ALLOW_HIDE}")`;
    const { verdict } = await aclOf(rustApp(`.setup(|app| { app.add_capability(${added})?; Ok(()) })`));
    expect([verdict(HIDE), verdict('plugin:window|show')]).toEqual(['unknown', 'not_granted']);
  });

  test.each([
    [{ 'src-tauri/capabilities/broken.json': '{ "identifier": ' }],
    [rustApp('.setup(|app| { app.add_capability(load_from_disk())?; Ok(()) })')],
    [buildScript('.capabilities_path_pattern(pattern_from_env())')],
    ...[
      'std::fs::write("capabilities/made.json", json()).unwrap();',
      'let dir = Path::new(&root()).join("capabilities"); std::fs::copy("a.json", dir.join("a.json"));',
      'let mut path = PathBuf::from(root()); path.push("capabilities"); std::fs::File::create(&path);',
      'use std::fs; fs::write(format!("{}/capabilities/a.json", root()), json());',
    ].map((body) => [{ 'src-tauri/build.rs': `fn main() { ${body} tauri_build::build() }` }]),
  ])('a capability that is out of sight leaves no refusal certain (%#)', async (files) => {
    expect((await aclOf(files)).verdict(HIDE)).toBe('unknown');
  });

  test('a comment in the build script hides no capability', async () => {
    const script = '// std::fs::write("capabilities/a.json", text);\nfn main() { tauri_build::build() }';
    expect((await aclOf({ 'src-tauri/build.rs': script })).verdict(HIDE)).toBe('not_granted');
  });

  test('a label that is known in part is decided only if every value agrees', async () => {
    const { verdict } = await aclOf(capability('notes', [ALLOW_HIDE], { windows: ['note-*', 'tab-1'] }));
    expect(['note-{id}', 'tab-{id}', 'pane-{id}'].map((label) => verdict(HIDE, label))).toEqual([
      'allowed',
      'unknown',
      'not_granted',
    ]);
  });
});

describe('manifests', () => {
  test('without one, app commands and the channel are open to any window', async () => {
    const { verdict, hasManifest } = await aclOf(buildScript('.app_manifest(AppManifest::new())'));
    expect(hasManifest).toBe(false);
    expect([verdict('greet', 'other'), verdict('plugin:__TAURI_CHANNEL__|fetch', 'other')]).toEqual([
      'allowed',
      'allowed',
    ]);
  });

  test.each(['r#"<assembly/>"#', 'include_str!("app.manifest")'])(
    'the Windows manifest %s is none',
    async (xml) => {
      const acl = await aclOf(
        buildScript(`.windows_attributes(WindowsAttributes::new().app_manifest(${xml}))`),
      );
      expect([acl.hasManifest, acl.verdict('greet')]).toEqual([false, 'allowed']);
    },
  );

  test('any permission of the app closes its other commands', async () => {
    const { verdict } = await aclOf({
      'src-tauri/permissions/scope.toml': '[[permission]]\nidentifier = "only-scope"',
    });
    expect(verdict('greet')).toBe('not_granted');
  });

  test('sets nest, reach into plugins, and may hold a permission for one platform', async () => {
    const permissions = {
      default: { permissions: ['daily'] },
      set: [{ identifier: 'daily', permissions: ['allow-greet', ALLOW_HIDE] }],
      permission: [{ identifier: 'allow-greet', platforms: ['linux'], commands: { allow: ['greet'] } }],
    };
    const { verdict } = await aclOf(
      { 'src-tauri/permissions/all.json': json(permissions) },
      capability('default', ['default']),
    );
    expect([verdict('greet'), verdict('greet', 'main', 'macOS'), verdict(HIDE)]).toEqual([
      'allowed',
      'not_granted',
      'allowed',
    ]);
  });

  test('a plugin crate gets permissions from its build script, and an empty default', async () => {
    const { verdict, faults, permissionsFor } = await aclOf(
      kilnPlugin(),
      capability('default', ['kiln:default', 'kiln:allow-fire']),
    );
    expect([verdict('plugin:kiln|fire'), verdict('plugin:kiln|cool')]).toEqual(['allowed', 'not_granted']);
    expect(permissionsFor('plugin:kiln|cool').map(({ name }) => name)).toEqual(['kiln:allow-cool']);
    expect(faults).toEqual([]);
  });

  test("a build rewrites a listed command's generated file, and keeps a leftover one", async () => {
    const stale = (name: string) => ({
      [`plugins/kiln/permissions/autogenerated/commands/${name}.toml`]: `[[permission]]\nidentifier = "allow-${name}"\ncommands.allow = ["old_${name}"]`,
    });
    const { permissions } = await aclOf(kilnPlugin(), stale('fire'), stale('glaze'));
    const allowsOf = (name: string) => permissions.find((permission) => permission.name === name)?.allows;
    expect(['kiln:allow-fire', 'kiln:allow-glaze'].flatMap(allowsOf)).toEqual([
      'plugin:kiln|fire',
      'plugin:kiln|old_glaze',
    ]);
  });

  test('a computed list of commands may hold any', async () => {
    const { verdict, faults } = await aclOf(
      kilnPlugin({ commands: 'commands_from_env()' }),
      capability('default', ['kiln:allow-glaze']),
    );
    expect(verdict('plugin:kiln|glaze')).toBe('unknown');
    expect(faults).toEqual([]);
  });

  test("an inlined plugin has its rule and its folder, which is no manifest of the app's", async () => {
    const { verdict, hasManifest } = await aclOf(
      buildScript(
        '.plugin("oven", InlinedPlugin::new().commands(&["heat"]).default_permission(DefaultPermissionRule::AllowAllCommands))',
      ),
      {
        'src-tauri/permissions/oven/more.toml':
          '[[permission]]\nidentifier = "clean"\ncommands.allow = ["scrub"]',
      },
      capability('default', ['oven:default', 'oven:clean']),
    );
    expect(['heat', 'scrub', 'melt'].map((name) => verdict(`plugin:oven|${name}`))).toEqual([
      'allowed',
      'allowed',
      'not_granted',
    ]);
    expect(hasManifest).toBe(false);
  });

  test('a third-party plugin is unknown until a build describes it', async () => {
    const app = [cargo('tauri-plugin-loom = "1"'), capability('default', ['loom:default'])];
    expect((await aclOf(...app)).verdict('plugin:loom|weave')).toBe('unknown');
    const loom = {
      default_permission: { permissions: ['allow-spin'] },
      permissions: { 'allow-spin': { commands: { allow: ['spin'] } } },
    };
    const { verdict } = await aclOf(...app, { 'src-tauri/gen/schemas/acl-manifests.json': json({ loom }) });
    expect([verdict('plugin:loom|spin'), verdict('plugin:loom|weave')]).toEqual(['allowed', 'not_granted']);
  });

  test('removeUnusedCommands drops a renamed command although it is granted', async () => {
    const { removedCommands } = await aclOf(
      config({ build: { removeUnusedCommands: true } }),
      buildScript('.app_manifest(AppManifest::new().commands(&["greet", "wave"]))'),
      capability('default', ['allow-greet', 'allow-wave']),
      {
        'src-tauri/src/lib.rs': String(
          rustApp('', '#[tauri::command(rename = "wave")] fn salute() {}')['src-tauri/src/lib.rs'],
        ).replace('[greet]', '[greet, salute]'),
      },
    );
    expect(removedCommands.map(({ name }) => name)).toEqual(['wave']);
  });
});

describe('versions', () => {
  const dialog = [cargo('tauri-plugin-dialog = "2"'), capability('default', ['dialog:allow-ask'])];

  test.each([
    ['2.6.0', 'not_granted'],
    ['2.7.0', 'allowed'],
  ])('the lock file chooses what a permission means (dialog %s)', async (version, expected) => {
    expect(
      (await aclOf(...dialog, locked({ 'tauri-plugin-dialog': version }))).verdict('plugin:dialog|message'),
    ).toBe(expected);
  });

  test('without a lock file, only what all versions agree on is decided', async () => {
    const { verdict } = await aclOf(...dialog);
    expect([verdict('plugin:dialog|message'), verdict('plugin:dialog|save')]).toEqual([
      'unknown',
      'not_granted',
    ]);
  });

  test('a set that was only spelt differently in older versions is decided', async () => {
    const { verdict } = await aclOf(cargo('tauri-plugin-fs = "2"'), capability('default', ['fs:write-all']));
    expect(verdict('plugin:fs|mkdir')).toBe('allowed');
  });

  test('a requirement narrows the versions', async () => {
    const { verdict } = await aclOf(...dialog, cargo('tauri-plugin-dialog = "2.7"'));
    expect(verdict('plugin:dialog|message')).toBe('allowed');
  });

  test.each([
    [locked({ 'tauri-plugin-dialog': '2.999.0' })],
    [cargo('tauri-plugin-dialog = { git = "https://example.org/plugins" }')],
  ])('a version that the catalogue lacks may have a permission that is not known (%#)', async (files) => {
    const { verdict, faults } = await aclOf(...dialog, files, capability('more', ['dialog:allow-novelty']));
    expect([verdict('plugin:dialog|save'), verdict(HIDE)]).toEqual(['unknown', 'not_granted']);
    expect(faults).toMatchObject([{ name: 'dialog:allow-novelty', standIn: { isLaterPatch: false } }]);
  });

  test('the narrowest permission comes first', async () => {
    const { permissionsFor } = await aclOf(cargo('tauri-plugin-fs = "2"'));
    expect(
      ['plugin:fs|open', 'plugin:fs|write_file', HIDE].map((key) => permissionsFor(key)[0]?.name),
    ).toEqual(['fs:allow-open', 'fs:allow-write-file', ALLOW_HIDE]);
  });
});
