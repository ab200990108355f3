import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { diagnose } from '../../src/doctor/diagnose.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { runCli } from '../support/cli.js';
import { type Files, writeTree } from '../support/tree.js';
import { empty, tauriCrate } from '../workspace/open.js';

const APP = {
  ...tauriCrate('src-tauri', { productName: 'Ward\u001b[2J' }),
  ...empty('src/App.vue', 'src-tauri/capabilities/main.json', 'src-tauri/permissions/beds.toml'),
  'package.json': '{ "dependencies": { "vue": "3" } }',
};

function diagnosisOf(files: Files) {
  const settings = loadSettings({ root: writeTree(files) });
  return diagnose(openWorkspace(settings), settings);
}

test("prints the Rust crate's keys and each app", async () => {
  const { status, stdout } = await runCli(['doctor', '--root', writeTree(APP), '--repo', 'ward']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    repo: 'ward',
    src_tauri_exists: true,
    cargo_toml_exists: true,
    tauri_config_exists: true,
    package_json_exists: true,
    frontend_files_found: 1,
    capability_files_found: 1,
    permission_files_found: 1,
    plugin_roots_found: 0,
    sourcemap_support_hint: expect.any(String),
    apps: [{ tauri_major: 2, frameworks: ['vue'], frontend_path: '.' }],
    problems: [],
  });
  expect(stdout).not.toContain('meilisearch_health');
});

test('as text, says what is wrong and how to mend it', async () => {
  const root = writeTree({ ...APP, 'src-tauri/tauri.linux.conf.json': '{\n,' });
  const { status, stdout } = await runCli(['doctor', '--root', root, '--format', 'text', '--strict']);
  expect(status).toBe(1);
  expect(stdout).toContain('Ward\\u001b[2J: Tauri 2');
  expect(stdout).toMatch(/warning: src-tauri\/tauri.linux.conf.json:2: .*\n {2}Mend/);
});

test('reports the health of the server that it is given', async () => {
  const server = http.createServer((request, response) => {
    response.setHeader('content-type', 'application/json');
    response.end(
      JSON.stringify(request.url === '/health' ? { status: 'available' } : { pkgVersion: '1.2.3' }),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { stdout } = await runCli(['doctor', '--root', writeTree(APP), '--meili-url', url]);
  expect(JSON.parse(stdout)).toMatchObject({
    meilisearch_health: { status: 'available' },
    meilisearch: { version: '1.2.3' },
  });
});

test.each<[Files, string]>([
  [{}, 'nothing to scan'],
  [empty('src/a.ts'), 'No Tauri app was found'],
  [empty('src-tauri/src/main.rs'), 'has no Tauri config'],
  [tauriCrate(), 'No frontend files'],
  [tauriCrate('src-tauri', {}, 'tauri-plugin-x = { path = "../x" }'), 'tauri-plugin-x is not at x'],
])('finds what stands in the way (%#)', (files, words) => {
  expect(diagnosisOf(files).problems.map(({ message }) => message)).toContainEqual(
    expect.stringContaining(words),
  );
});

test.each([
  ['vite.config.ts', "build: { sourcemap: 'hidden' }", 'yes'],
  ['vite.config.ts', 'build: { sourcemap: !!process.env.DEBUG }', 'conditional'],
  ['vite.config.ts', '// sourcemap: true', 'no'],
  ['next.config.mjs', 'productionBrowserSourceMaps: true,', 'yes'],
  ['webpack.config.js', 'devtool: false', 'no'],
])('%s with %s emits source maps: %s', (name, text, emits) => {
  expect(diagnosisOf({ ...APP, [name]: text }).apps[0]!.source_maps).toMatchObject({
    config_path: name,
    emits,
  });
});
