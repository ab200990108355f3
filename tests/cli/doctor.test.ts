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
  ['webpack.config.js', "config.devtool = 'source-map';", 'yes'],
  ['vite.config.ts', "include: ['src/**/*.ts'], /* sourcemap: false */ build: { sourcemap: true }", 'yes'],
  ['vite.config.ts', 'build: { sourcemap }', 'conditional'],
  ['nuxt.config.ts', '{ sourcemap: true }', 'yes'],
  ['nuxt.config.ts', "{ sourcemap: { server: false, client: 'hidden' } }", 'yes'],
  ['nuxt.config.ts', '{ sourcemap: {client:true}, $development: { sourcemap: false } }', 'yes'],
  ['nuxt.config.ts', '{ sourcemap: { server: true, client: false } }', 'no'],
  ['nuxt.config.ts', '{ sourcemap: { server: true } }', 'no'],
  ['nuxt.config.ts', '{ vite: { build: { sourcemap: true } } }', 'no'],
  ['nuxt.config.ts', '{ sourcemap: true, $production: { sourcemap: false } }', 'no'],
  ['nuxt.config.ts', '{ sourcemap: { client: isDebug } }', 'conditional'],
  ['nuxt.config.ts', '{ sourcemap: { ...shared } }', 'conditional'],
])('%s with %s emits source maps: %s', (name, text, emits) => {
  expect(diagnosisOf({ ...APP, [name]: text }).apps[0]!.source_maps).toMatchObject({
    config_path: name,
    emits,
  });
});

test.each([
  [undefined, undefined, 'ng build', 'no'],
  [undefined, true, 'ng build', 'yes'],
  [true, undefined, 'ng build', 'yes'],
  [true, false, 'ng build', 'no'],
  [undefined, { hidden: true }, 'ng build', 'yes'],
  [undefined, { scripts: false, styles: true }, 'ng build', 'no'],
  [undefined, undefined, 'ng build --configuration development', 'yes'],
  [undefined, undefined, 'ng build --source-map', 'yes'],
])(
  'Angular with %j in its options and %j for production, built by "%s": %s',
  (base, production, script, emits) => {
    const build = {
      options: { sourceMap: base },
      configurations: { production: { sourceMap: production }, development: { sourceMap: true } },
      defaultConfiguration: 'production',
    };
    const { apps } = diagnosisOf({
      ...APP,
      ...tauriCrate('src-tauri', { build: { beforeBuildCommand: 'npm run build' } }),
      'package.json': JSON.stringify({ scripts: { build: script } }),
      'angular.json': JSON.stringify({ projects: { ward: { architect: { build } } } }),
    });
    expect(apps[0]!.source_maps).toMatchObject({ bundler: 'Angular', emits });
  },
);

test.each(['text', 'json'])('prints no value that stands in a path, as %s', async (format) => {
  const token = ['gh', 'p_', 'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7bC0eF3hJ6'].join('');
  const ssn = ['412', '83', '6197'].join('-');
  const outer = writeTree(
    Object.fromEntries(
      Object.entries({
        ...APP,
        ...tauriCrate('tessaly-okonkwo/src-tauri'),
        [`ssn ${ssn}/package.json`]: '{',
        'visits.csv': 'patient_name,ward\nTessaly Okonkwo,east\n',
      }).map(([name, text]) => [`${token}/${name}`, text]),
    ),
  );
  const { stdout, stderr } = await runCli(['doctor', '--verbose', '--format', format], {
    cwd: `${outer}/${token}/src`,
  });
  expect(stdout).toContain('[REDACTED_PHI]/src-tauri');
  expect(stdout).toContain('[REDACTED_PHI]/package.json');
  for (const value of [token, ssn, 'okonkwo']) expect(stdout + stderr).not.toContain(value);
});
