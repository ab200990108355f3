import { expect, test } from 'vitest';
import { aclOf, capability, cargo, config, json, kilnPlugin, locked } from './program.js';

test.each([
  ['core:window:allow-clsoe', { kind: 'undefined_permission', meant: 'core:window:allow-close' }],
  ['window:allow-close', { kind: 'absent_plugin', meant: 'core:window:allow-close' }],
  ['core:window:allow-set_title', { kind: 'malformed_name', meant: 'core:window:allow-set-title' }],
  ['core:window:close', { kind: 'undefined_permission', meant: 'core:window:allow-close' }],
  ['fs:default', { kind: 'absent_plugin', plugin: 'fs', meant: undefined }],
  ['allow-greet', { kind: 'no_app_manifest' }],
  ['constructor:default', { kind: 'absent_plugin', plugin: 'constructor', meant: undefined }],
])('%s is unknown', async (name, fault) => {
  const { faults } = await aclOf(capability('default', ['core:default', name]));
  expect(faults).toMatchObject([{ ...fault, name, path: 'src-tauri/capabilities/default.json', line: 8 }]);
});

test('a permission that the locked version does not have yet is unknown', async () => {
  const badge = capability('default', ['core:window:allow-set-badge-count']);
  expect((await aclOf(badge, locked({ tauri: '2.0.6' }))).faults).toHaveLength(1);
  expect((await aclOf(badge)).faults).toEqual([]);
});

test('a plugin must be a dependency on each platform that the capability covers', async () => {
  const dependency = cargo(`[target.'cfg(not(windows))'.dependencies]\ntauri-plugin-os = "2"`);
  const { faults } = await aclOf(dependency, capability('default', ['os:default']));
  expect(faults).toMatchObject([{ kind: 'plugin_not_on_platform', lackingOn: ['windows'] }]);
  expect(
    (await aclOf(dependency, capability('default', ['os:default'], { platforms: ['linux'] }))).faults,
  ).toEqual([]);
});

test('a crate that is out of sight may supply a prefix of another name', async () => {
  const { faults, verdict } = await aclOf(
    cargo('loom-for-tauri = "1"'),
    capability('default', ['weaver:default', 'fs:default']),
  );
  expect(faults).toMatchObject([
    { kind: 'unlikely_plugin', name: 'weaver:default' },
    { kind: 'absent_plugin', name: 'fs:default' },
  ]);
  expect(verdict('plugin:weaver|spin')).toBe('unknown');
});

test('only an old build script checks a file that is not enabled', async () => {
  const app = [
    capability('spare', ['fs:default']),
    config({ app: { security: { capabilities: ['default'] } } }),
  ];
  expect((await aclOf(...app, locked({ 'tauri-build': '2.8.1' }))).faults).toEqual([]);
  expect((await aclOf(...app, locked({ 'tauri-build': '2.5.1' }))).faults).toHaveLength(1);
});

test('the list in the config takes each identifier once, and no file name', async () => {
  const { faults, faultLines } = await aclOf(
    { 'src-tauri/capabilities/extra.json': json({ identifier: 'more', permissions: [] }) },
    config({ app: { security: { capabilities: ['default', 'extra', 'default'] } } }),
  );
  expect(faultLines).toEqual(['undefined_capability tauri.conf.json:7', 'listed_twice tauri.conf.json:8']);
  expect(faults).toMatchObject([{ identifier: 'extra', meant: 'more' }, { identifier: 'default' }]);
});

test('a repeated identifier, a misspelt platform and a bad pattern stop the build', async () => {
  const twin = {
    identifier: 'default',
    windows: ['note-**'],
    platforms: ['macos'],
    permissions: ['core:default'],
  };
  const { faultLines } = await aclOf({ 'src-tauri/capabilities/twin.json': json(twin) });
  expect(faultLines.sort()).toEqual([
    'bad_label_pattern capabilities/twin.json:4',
    'defined_twice capabilities/twin.json:2',
    'rejected_by_parser capabilities/twin.json:7',
  ]);
});

test('a set that names nothing, or itself, is a fault once it is granted', async () => {
  const set = [
    { identifier: 'gap', permissions: ['allow-nothing'] },
    { identifier: 'ping', permissions: ['pong'] },
    { identifier: 'pong', permissions: ['ping'] },
  ];
  const file = { 'src-tauri/permissions/sets.json': json({ set }) };
  expect((await aclOf(file)).faults).toEqual([]);
  expect((await aclOf(file, capability('default', ['gap', 'ping']))).faultLines).toEqual([
    'undefined_set_member permissions/sets.json:4',
    'set_cycle permissions/sets.json:16',
  ]);
});

test('a very long chain of sets is unknown', async () => {
  const set = Array.from({ length: 6000 }, (_, at) => ({
    identifier: `s${at}`,
    permissions: [`s${at + 1}`],
  }));
  const { verdict } = await aclOf(
    { 'src-tauri/permissions/sets.json': json({ set }) },
    capability('default', ['s0']),
  );
  expect(verdict('greet')).toBe('unknown');
});

test('a broken permission file is a problem, and what it may define is no fault', async () => {
  const { problems, faults } = await aclOf(
    { 'src-tauri/permissions/own.toml': '[[permission' },
    capability('default', ['allow-greet']),
  );
  expect(problems).toMatchObject([{ rule: 'parse_error', path: 'src-tauri/permissions/own.toml' }]);
  expect(faults).toEqual([]);
});

test('a plugin must answer to the name of its permissions', async () => {
  const { faultLines, verdict } = await aclOf(
    kilnPlugin({ name: 'furnace' }),
    capability('default', ['kiln:allow-fire']),
  );
  expect(faultLines).toEqual(['plugin_name_mismatch plugins/kiln/src/lib.rs:4']);
  expect(verdict('plugin:furnace|fire')).toBe('not_granted');
});
