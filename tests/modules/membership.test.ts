import { expect, it } from 'vitest';
import { extractFrontend } from '../../src/extract/frontend/extract.js';
import { assignApps } from '../../src/link/frontend/modules/membership.js';
import { emptyFiles, openTree, tauriCrate, type Tree } from './project.js';

async function assign(tree: Tree, imports: Record<string, string[]> = {}) {
  const { workspace, resolver } = openTree(tree);
  const paths = workspace.files.filter(({ type }) => type === 'frontend').map(({ path }) => path);
  const facts = await Promise.all(paths.map((path) => extractFrontend(path, workspace.readText(path)!)));
  const { appsOf, pages } = assignApps(
    workspace,
    new Map(paths.map((path) => [path, imports[path] ?? []])),
    resolver,
    (path) => facts[paths.indexOf(path)]!.environment,
    [],
  );
  return {
    files: workspace.apps.map((app) => paths.filter((path) => appsOf(path).includes(app))),
    pages: Object.fromEntries(pages.get(workspace.apps[0])!),
  };
}

it('leaves out websites, servers, tools and nested packages', async () => {
  const { files } = await assign({
    ...tauriCrate('', 'one'),
    'package.json': { dependencies: { next: '15' } },
    'admin/package.json': { name: 'admin' },
    'scripts/inject.js': 'window.__TAURI__.core.invoke("a")',
    'updater/publish.mjs': "import fs from 'node:fs';",
    'updater/sign.cjs': "const fs = require('fs/promises');",
    'scripts/notes.js': '// Sets window.__TAURI__ for the demo.',
    'lib/clock.js': "// Unlike the one from 'node:timers'.",
    ...emptyFiles('next.config.js', 'admin/a.ts', 'website/a.js', 'scripts/release.js'),
    ...emptyFiles('src/app/api/route.ts', 'src/app/docs/page.tsx', 'src-tauri/src/init.js'),
  });
  expect(files).toEqual([
    ['lib/clock.js', 'scripts/inject.js', 'src-tauri/src/init.js', 'src/app/docs/page.tsx'],
  ]);
});

it('gives each app of a monorepo its own files, what they import and its plugins', async () => {
  const { files } = await assign(
    {
      ...tauriCrate('a/', 'a', '../dist', 'zoo = { path = "../../zoo" }'),
      ...tauriCrate('b/', 'b'),
      'a/package.json': { name: 'a' },
      'b/package.json': { name: 'b' },
      'zoo/Cargo.toml': '[package]\nname = "zoo"\n[dependencies]\ntauri = "2"',
      ...emptyFiles(
        'zoo/src/lib.rs',
        'zoo/guest-js/index.ts',
        'a/src/a.ts',
        'b/src/b.ts',
        'kit/used.ts',
        'kit/idle.ts',
      ),
    },
    { 'a/src/a.ts': ['kit/used.ts'], 'b/src/b.ts': ['kit/used.ts'] },
  );
  expect(files).toEqual([
    ['a/src/a.ts', 'kit/used.ts', 'zoo/guest-js/index.ts'],
    ['b/src/b.ts', 'kit/used.ts'],
  ]);
});

it("names pages from Vite's root", async () => {
  const tree = {
    ...tauriCrate('', 'one'),
    'vite.config.ts': `export default defineConfig(async () => ({ root: 'ui' }))`,
    ...emptyFiles('ui/index.html', 'ui/public/splash.html', 'ui/a.ts'),
  };
  expect((await assign(tree, { 'ui/index.html': ['ui/a.ts'] })).pages).toEqual({
    'index.html': 'ui/index.html',
    'splash.html': 'ui/public/splash.html',
  });
});

it('takes only the served folder when there is no build', async () => {
  const tree = {
    ...tauriCrate('', 'one', '../src'),
    'package.json': {},
    ...emptyFiles('index.html', 'src/index.html', 'src/scripts/a.js'),
  };
  expect(await assign(tree)).toEqual({
    files: [['src/index.html', 'src/scripts/a.js']],
    pages: { 'index.html': 'src/index.html' },
  });
});

it('has no pages where a framework makes them', async () => {
  const tree = {
    ...tauriCrate('', 'one'),
    'package.json': { dependencies: { '@sveltejs/kit': '2' } },
    'src/app.html': '',
  };
  expect((await assign(tree)).pages).toEqual({});
});
