import fc from 'fast-check';
import ignore from 'ignore';
import { describe, expect, test } from 'vitest';
import { IgnoreRules } from '../../src/workspace/files/ignore-rules.js';
import type { Files } from '../support/tree.js';
import { cargo, CONFIG, empty, open, tauriCrate } from './open.js';

const APP = { 'package.json': '{}', ...tauriCrate() };
const MINIFIED = 'function a(b){return b(1);};'.repeat(1000);

/** Which of the paths are scanned when they are added to a plain app. */
function scanned(paths: string[], more: Files = {}, overrides = {}) {
  const workspace = open({ ...APP, ...empty(...paths), ...more }, overrides);
  return paths.filter((path) => workspace.has(path));
}

test('gives each file its type, sorted, and leaves out lock files', () => {
  const { files } = open(
    empty('b.vue', 'a/x.rs', 'a.csv', '.env.local', 'logo.png', 'package-lock.json', 'Cargo.lock'),
  );
  expect(files.map(({ path, type }) => `${path} ${type}`)).toEqual([
    '.env.local data',
    'a.csv data',
    'a/x.rs rust',
    'b.vue frontend',
  ]);
});

describe('.gitignore', () => {
  test('nested files, negations and anchors work as in git', () => {
    const paths = [
      'a.gen.ts',
      'top.ts',
      'ui/top.ts',
      'ui/b.gen.ts',
      'ui/own.ts',
      'own.ts',
      'tmp/x.ts',
      'ui/tmp/[y].ts',
    ];
    const ignores = {
      '.gitignore': '\ufeff*.gen.ts\r\n/top.ts\r\ntmp/\r\n',
      'ui/.gitignore': '!b.gen.ts\nown.ts\n!tmp/',
    };
    expect(scanned(paths, ignores)).toEqual(['ui/top.ts', 'ui/b.gen.ts', 'own.ts', 'ui/tmp/[y].ts']);
  });

  test('an ignored file can still be read and listed', () => {
    const workspace = open({ '.gitignore': 'gen', 'gen/a/b.json': '1' });
    expect(workspace.files).toEqual([]);
    expect(workspace.readText('gen/a/b.json')).toBe('1');
    expect(workspace.listFolder('gen')).toEqual(['gen/a/b.json']);
  });

  test('scan.exclude beats a negation', () => {
    const more = { [CONFIG]: '[scan]\nexclude = ["legacy/", "*.old.ts"]', '.gitignore': '!*.ts' };
    expect(scanned(['legacy/a.ts', 'b.old.ts', 'c.ts'], more)).toEqual(['c.ts']);
  });

  test('the sieve never changes an answer', () => {
    const piece = fc.constantFrom(
      'a',
      'b',
      '.',
      '*',
      '**',
      '?',
      '/',
      '[ab]',
      '[!a]',
      '!',
      '\\*',
      ' ',
      '(',
      '+',
    );
    const patterns = fc.array(fc.string({ unit: piece, minLength: 1, maxLength: 4 }), { maxLength: 3 });
    const names = fc.array(fc.constantFrom('a', 'b', 'ab', 'a.b', '*', '(a', 'a+', ' a'), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(patterns, names, (lines, parts) => {
      const steps = parts.map(
        (_, at) => parts.slice(0, at + 1).join('/') + (at < parts.length - 1 ? '/' : ''),
      );
      const rules = new IgnoreRules().with('', lines);
      expect(steps.some((step) => rules.ignores(step))).toBe(
        ignore({ ignorecase: false }).add(lines).ignores(parts.join('/')),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('folders', () => {
  test('source keeps any name', () => {
    const paths = [
      'src/vendor/List.tsx',
      'src/build/steps.js',
      'src/dist/chart.ts',
      'src/components/templates/Card.vue',
      'src/routes/(window)/[id] é 日本.tsx',
      'src/routes/.client/store.ts',
      'src/bindings.gen.ts',
      'build/aliases.ts',
      'bin/tool.js',
      'scripts/inject.js',
      'src-tauri/src/target/mod.rs',
      'src-tauri/src/init.js',
      'src-tauri/gen/schemas/acl-manifests.json',
    ];
    expect(scanned(paths)).toEqual(paths);
  });

  test.each([
    ['includeNodeModules', 'node_modules/lib/index.js'],
    ['includeNodeModules', 'node_modules/.pnpm/lib@1/node_modules/lib/index.js'],
    ['includeTarget', 'src-tauri/target/debug/out.rs'],
    ['includeDist', 'dist/main.js'],
    ['includeDist', 'build/index.html'],
    ['includeVendor', 'vendor/lib.js'],
    ['includeVendor', 'public/vendor/chart.js'],
    ['includeVendor', 'src/chart.min.js'],
  ])('only %s scans %s', (flag, path) => {
    expect(scanned([path])).toEqual([]);
    const ignores = { '.gitignore': 'node_modules\ntarget\ndist\nbuild\nvendor' };
    expect(scanned([path], ignores, { [flag]: true })).toEqual([path]);
  });

  test("tools' folders, mobile projects and other checkouts are left out", () => {
    const paths = [
      '.nuxt/a.ts',
      'src-tauri/gen/android/a.js',
      'src-tauri/gen/apple/a.js',
      'env/a.js',
      'copy/a.ts',
    ];
    expect(scanned(paths, { 'env/pyvenv.cfg': '', 'copy/.git': 'gitdir: ../.git/worktrees/copy' })).toEqual(
      [],
    );
  });

  test('our own output is left out, wherever it is', () => {
    expect(
      scanned(['.repo-search/tauri/summary.json', 'old/artifacts.ndjson', 'old/project-info.json']),
    ).toEqual([]);
    expect(scanned(['map/summary.json', 'map/report.html', 'map/own.ts'], {}, { out: 'map' })).toEqual([
      'map/own.ts',
    ]);
  });

  test('frontendDist is source unless something builds it', () => {
    const served = (build: object) => scanned(['dist/main.js'], tauriCrate('src-tauri', { build }));
    expect(served({ frontendDist: '../dist' })).toEqual(['dist/main.js']);
    expect(served({ frontendDist: '../dist', beforeBuildCommand: 'vite build' })).toEqual([]);
    const styled = tauriCrate('src-tauri', {
      build: { frontendDist: '../ui', beforeBuildCommand: 'tailwindcss' },
    });
    expect(scanned(['ui/main.js'], styled)).toEqual(['ui/main.js']);
  });

  test("a plugin's example app and project templates are left out, but not their data", () => {
    const workspace = open({
      'Cargo.toml': cargo('tauri-plugin-scale', '[dependencies]\ntauri = "2"'),
      ...tauriCrate('examples/demo/src-tauri'),
      ...empty(
        'examples/bare.rs',
        'examples/demo/main.ts',
        'examples/demo/rows.csv',
        'templates/starter/main.ts',
      ),
      'examples/demo/package.json': '{}',
      'templates/starter/package.json': '{ "name": {{name}} }',
    });
    expect(workspace.apps).toEqual([]);
    expect(workspace.problems).toEqual([]);
    expect(workspace.files.filter(({ type }) => type !== 'data').map(({ path }) => path)).toEqual([
      'examples/bare.rs',
    ]);
    expect(workspace.has('examples/demo/rows.csv')).toBe(true);
  });

  test('an app of a monorepo may be called example', () => {
    expect(open({ ...tauriCrate('apps/example'), ...tauriCrate('apps/main') }).apps).toHaveLength(2);
  });

  test('a repository that holds only examples is scanned', () => {
    expect(open(tauriCrate('examples/one')).apps.map(({ dir }) => dir)).toEqual(['examples/one']);
  });

  test('a package among the examples is kept when the app depends on it', () => {
    const more = {
      'package.json': '{"dependencies":{"mail":"*"}}',
      'templates/mail/package.json': '{"name":"mail"}',
    };
    expect(scanned(['templates/mail/index.ts'], more)).toEqual(['templates/mail/index.ts']);
  });

  test('of vendored crates, only a plugin that the app uses is kept', () => {
    const dependencies =
      'tauri = "2"\ntao = { path = "../vendor/tao" }\ntauri-plugin-x = { path = "../vendor/x" }';
    const more = {
      ...tauriCrate('src-tauri', {}, dependencies),
      'vendor/tao/Cargo.toml': cargo('tao'),
      'vendor/x/Cargo.toml': cargo('tauri-plugin-x', '[dependencies]\ntauri = "2"'),
    };
    expect(scanned(['vendor/tao/src/lib.rs', 'vendor/x/src/lib.rs'], more)).toEqual(['vendor/x/src/lib.rs']);
  });
});

describe('generated files', () => {
  test('libraries are left out quietly; a minified file among the sources is a problem', () => {
    const workspace = open({
      'public/worker.js': MINIFIED,
      'src/chart.js': `/*! Chart v1.2.3 */\n${'draw();\n'.repeat(5000)}`,
      'src/packed.js': MINIFIED.repeat(40),
      'src/icon.js': `export const icon = '${'QUJD'.repeat(10_000)}';`,
    });
    expect(workspace.files.map(({ path }) => path)).toEqual(['src/icon.js']);
    expect(workspace.problems).toMatchObject([{ rule: 'file_skipped', path: 'src/packed.js' }]);
  });

  test('minified TypeScript is a problem when it is read', () => {
    const workspace = open({ 'packed.ts': MINIFIED.repeat(40) });
    expect(workspace.readText('packed.ts')).toBeUndefined();
    expect(workspace.problems).toMatchObject([{ rule: 'file_skipped', path: 'packed.ts' }]);
  });

  test('large JSON is left out unless it holds records', () => {
    const rows = (row: object) => JSON.stringify(Array(30_000).fill(row));
    const workspace = open({
      'words.json': `{"patient": ${rows({ word: 'pear' })}}`,
      'visits.json': rows({ patientId: 1 }),
    });
    expect(workspace.files.map(({ path }) => path)).toEqual(['visits.json']);
    expect(workspace.leftOut).toEqual([{ path: 'words.json', reason: 'generated' }]);
  });
});
