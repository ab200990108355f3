import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { edgesOf, ofKind, scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { buildScript, capability, cargo, config, kilnPlugin, locked, rustApp } from './program.js';

async function scan(...layers: Files[]) {
  const bundle = await scanFiles(Object.assign({}, APP, ...layers));
  const named = (kind: string, name: string) =>
    ofKind(bundle, kind).find((artifact) => artifact.name === name);
  return {
    bundle,
    named,
    names: (kind: string) =>
      ofKind(bundle, kind)
        .map(({ name }) => name)
        .sort(),
  };
}

test('each known window and each pattern has an effective capability', async () => {
  const opensNote =
    'fn open(app: &tauri::AppHandle, id: u32) { tauri::WebviewWindowBuilder::new(app, format!("note-{id}"), Default::default()); }';
  const { named, names, bundle } = await scan(
    config({ app: { windows: [{}, { label: 'splash' }] } }),
    rustApp('', opensNote),
    capability('default', ['core:window:allow-hide', 'core:window:allow-show'], {
      windows: ['main', 'note-*'],
    }),
    capability('mac', ['core:window:allow-center', 'core:window:deny-show'], { platforms: ['macOS'] }),
  );
  expect(names('tauri_capability_effective')).toEqual(['main', 'note-*', 'note-{id}', 'splash']);
  expect(named('tauri_capability_effective', 'main')).toMatchObject({
    window_label: 'main',
    capability_ids: ['default', 'mac'],
    merged_capabilities: true,
    remote_capability: false,
    allowed_commands: ['greet', 'plugin:window|center', 'plugin:window|hide', 'plugin:window|show'],
    denied_commands: ['plugin:window|show'],
    allowed_commands_by_platform: { macOS: ['greet', 'plugin:window|center', 'plugin:window|hide'] },
  });
  expect(named('tauri_capability_effective', 'splash')).toMatchObject({
    capability_ids: [],
    allowed_commands: ['greet'],
  });
  expect(edgesOf(bundle, 'applies_to')).toEqual([
    'default → main',
    'default → note-*',
    'default → note-{id}',
    'mac → main',
  ]);
});

test('permissions are those that the repository defines or a capability names', async () => {
  const { named, names, bundle } = await scan(
    kilnPlugin(),
    capability('default', ['kiln:allow-fire', 'core:event:default']),
  );
  expect(names('tauri_permission')).toEqual([
    'core:event:default',
    'kiln:allow-cool',
    'kiln:allow-fire',
    'kiln:deny-cool',
    'kiln:deny-fire',
  ]);
  expect(named('tauri_permission', 'kiln:allow-fire')).toMatchObject({
    plugin_name: 'kiln',
    commands_allow: ['fire'],
    source_path: 'plugins/kiln/build.rs',
  });
  expect(named('tauri_plugin_command', 'fire')).toMatchObject({
    permissions: ['kiln:allow-fire'],
    effective_capabilities: ['main'],
  });
  expect(named('tauri_plugin_command', 'cool')).toMatchObject({ effective_capabilities: [] });
  expect(edgesOf(bundle, 'denied_by')).toEqual(['cool → kiln:deny-cool', 'fire → kiln:deny-fire']);
  expect(edgesOf(bundle, 'capability_grants_permission')).toEqual([
    'default → core:event:default',
    'default → kiln:allow-fire',
  ]);
});

test('a plugin with no app still has its permissions', async () => {
  const plugin = Object.entries(kilnPlugin()).filter(([path]) => path.startsWith('plugins/'));
  expect(edgesOf(await scanFiles(Object.fromEntries(plugin)), 'allowed_by')).toEqual([
    'cool → kiln:allow-cool',
    'fire → kiln:allow-fire',
  ]);
});

test('a call into a package leads to its permission and scope', async () => {
  const { bundle } = await scan(
    cargo('tauri-plugin-fs = "2"'),
    capability('default', [{ identifier: 'fs:allow-mkdir', allow: [{ path: '$APPDATA/*' }] }]),
    { 'src/main.tsx': `import { mkdir } from '@tauri-apps/plugin-fs'; mkdir('a');` },
  );
  expect(edgesOf(bundle, 'allowed_by')).toEqual(['mkdir → fs:allow-mkdir']);
  expect(ofKind(bundle, 'tauri_permission_scope')).toMatchObject([
    { permission_id: 'fs:allow-mkdir', capability_id: 'default', scope_allow: ['$APPDATA/*'] },
  ]);
});

test('a command that a remote page may call is riskier', async () => {
  const app = [
    buildScript('.app_manifest(AppManifest::new().commands(&["greet"]))'),
    capability('default', ['allow-greet']),
  ];
  const urls = ['https://example.org'];
  const [closed, open] = [
    await scan(...app),
    await scan(...app, capability('web', ['allow-greet'], { remote: { urls } })),
  ];
  expect(closed.named('tauri_command', 'greet')?.risk_level).toBe('low');
  expect(open.named('tauri_command', 'greet')?.risk_level).not.toBe('low');
  expect(open.named('tauri_capability_effective', 'main')?.remote_commands).toEqual([
    { urls, commands: ['greet'] },
  ]);
});

test.each([
  ['2.11.0', ['greet', 'plugin:window|hide']],
  ['2.11.1', ['plugin:window|hide']],
])('with no manifest, what a remote page may send depends on the version (%s)', async (tauri, commands) => {
  const urls = ['https://example.org'];
  const { named } = await scan(
    locked({ tauri }),
    capability('web', ['core:window:allow-hide'], { remote: { urls } }),
  );
  expect(named('tauri_capability_effective', 'main')?.remote_commands).toEqual([{ urls, commands }]);
});
