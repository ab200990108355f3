import { expect, test } from 'vitest';
import { cargo, empty, open } from './open.js';

const locked = (name: string, version: string, rest = '') =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\n${rest}\n`;

test('fills in what the Cargo workspace supplies', () => {
  const { crates } = open({
    'Cargo.toml': `[workspace.dependencies]
      tauri = { version = "2", features = ["tray-icon"] }
      scale = { path = "plugins/scale", package = "tauri-plugin-scale" }
      [patch.crates-io]
      tauri-plugin-fs = { path = 'patched\\fs' }
      tauri-plugin-os = { git = "https://example.com/os" }`,
    'app/Cargo.toml': cargo(
      'my-app',
      `[dependencies]
      tauri = { workspace = true, features = ["devtools"] }
      scale = { workspace = true, optional = true }
      tauri-plugin-fs = "2"
      tauri-plugin-os = "2"
      [target.'cfg(mobile)'.build-dependencies]
      far = { path = "../../far" }`,
    ),
    'plugins/scale/Cargo.toml': cargo('tauri-plugin-scale', 'links = "tauri-plugin-scale"'),
  });
  expect(crates).toMatchObject([{ name: 'my-app', libName: 'my_app' }, { links: 'tauri-plugin-scale' }]);
  expect(crates[0]!.dependencies).toMatchObject([
    { alias: 'tauri', requirement: '2', features: ['tray-icon', 'devtools'], fromGit: false },
    { alias: 'scale', packageName: 'tauri-plugin-scale', optional: true, crate: { dir: 'plugins/scale' } },
    { alias: 'tauri_plugin_fs', dir: 'patched/fs' },
    { packageName: 'tauri-plugin-os', fromGit: true },
    { kind: 'build', platforms: ['android', 'iOS'], dir: '../far' },
  ]);
});

test('takes the locked version that this crate uses', () => {
  const { crates } = open({
    'Cargo.toml': cargo('app', '[dependencies]\ntauri = "*"\nlog = "0.4"\nnew = "1"'),
    'Cargo.lock': [
      locked('app', '0.1.0', 'dependencies = [\n "log",\n "tauri 2.1.0",\n]'),
      locked('log', '0.4.9'),
      locked('tauri', '2.1.0'),
      locked('tauri', '2.1.0-rc'),
    ]
      .join('')
      .replaceAll('\n', '\r\n'),
  });
  expect(crates[0]!.dependencies.map(({ lockedVersion }) => lockedVersion)).toEqual([
    '2.1.0',
    '0.4.9',
    undefined,
  ]);
});

test('finds declared and conventional targets', () => {
  const { crates } = open({
    'Cargo.toml': cargo(
      'app',
      'autoexamples = false\n[lib]\nname = "core"\npath = "./core.rs"\n[[bin]]\nname = "gui"\npath = "src/main.rs"',
    ),
    ...empty('core.rs', 'build.rs', 'src/main.rs', 'src/bin/a.rs', 'src/bin/b/main.rs'),
    ...empty('tests/flow.rs', 'tests/common/mod.rs', 'examples/demo.rs'),
  });
  expect(crates[0]!.targets.map(({ kind, name, path }) => `${kind} ${name} ${path}`)).toEqual([
    'lib core core.rs',
    'bin gui src/main.rs',
    'bin a src/bin/a.rs',
    'bin b src/bin/b/main.rs',
    'test flow tests/flow.rs',
    'build build build.rs',
  ]);
});

test('a broken line is a problem, and the rest of the manifest counts', () => {
  const { crates, problems } = open({
    'Cargo.toml': cargo('app', '[dependencies]\nlog = oops\ntauri = "2"'),
  });
  expect(problems).toMatchObject([{ rule: 'parse_error', path: 'Cargo.toml', line: 4 }]);
  expect(crates[0]!.dependencies.map(({ alias }) => alias)).toEqual(['tauri']);
});

test('crates that depend on each other, and values of the wrong type, do no harm', () => {
  const { crates } = open({
    'a/Cargo.toml': cargo('a', '[dependencies]\nb = { path = "../b" }'),
    'b/Cargo.toml':
      'bin = 3\nfeatures = "x"\n[package]\nname = 1\n[dev-dependencies]\na = { path = "../a" }\nc = 4',
  });
  expect(crates.map(({ name, dependencies }) => `${name} ${dependencies[0]!.crate!.name}`)).toEqual([
    'a b',
    'b a',
  ]);
});
