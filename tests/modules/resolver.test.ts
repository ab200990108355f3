import { describe, expect, it } from 'vitest';
import { emptyFiles, openTree, type Tree } from './project.js';

function expectTargets(tree: Tree, from: string, expected: Record<string, string>) {
  const { resolver } = openTree({ 'package.json': {}, [from]: '', ...tree });
  const targets = Object.keys(expected).map((specifier) => {
    const target = resolver.resolve(from, specifier);
    return [specifier, target.kind === 'file' ? target.path : target.kind];
  });
  expect(Object.fromEntries(targets)).toEqual(expected);
}

it('resolves relative imports, and tells the other kinds apart', () => {
  expectTargets(emptyFiles('src/a.ts', 'src/b/index.tsx', 'src/c.svelte.ts', 'src/d.css.ts'), 'src/main.ts', {
    './a.js': 'src/a.ts',
    './a?worker': 'src/a.ts',
    './b/': 'src/b/index.tsx',
    './c.svelte': 'src/c.svelte.ts',
    './d.css': 'src/d.css.ts',
    './a.ts?raw': 'asset',
    './logo.svg': 'asset',
    './gone': 'missing',
    '@/gone': 'missing',
    '../../outside': 'missing',
    'https://example.org/a.js': 'package',
    constructor: 'package',
  });
});

it('resolves the scripts of a page', () => {
  expectTargets(emptyFiles('ui/js/a.js'), 'ui/index.html', {
    'js/a.js?v=2': 'ui/js/a.js',
    '/js/a.js': 'ui/js/a.js',
  });
});

describe('tsconfig', () => {
  it('follows references, extends, baseUrl and the longest pattern', () => {
    const tree = {
      'tsconfig.json': '{ /* parts */ "references": [{ "path": "./tsconfig.web.json" }], }',
      'tsconfig.web.json': { extends: ['@acme/config/base', './tsconfig.json'] },
      'conf/package.json': { name: '@acme/config' },
      'conf/base.json': {
        compilerOptions: { baseUrl: '../src', paths: { '#/*': ['no/*', '*'], '#/ipc/*': ['bridge/*'] } },
      },
      ...emptyFiles('src/a.ts', 'src/bridge/a.ts', 'src/ipc/a.ts'),
    };
    expectTargets(tree, 'src/main.ts', {
      '#/a': 'src/a.ts',
      '#/ipc/a': 'src/bridge/a.ts',
      a: 'src/a.ts',
      '#/b': 'missing',
      react: 'package',
    });
  });

  it('survives a cycle and reports a broken file', () => {
    const { resolver, workspace } = openTree({
      'tsconfig.json': { extends: './tsconfig.json' },
      'jsconfig.json': '{ a',
      'a.ts': '',
    });
    expect(resolver.resolve('a.ts', 'react').kind).toBe('package');
    expect(workspace.problems).toMatchObject([{ rule: 'parse_error', path: 'jsconfig.json' }]);
  });
});

describe('bundler aliases', () => {
  it.each([
    ['vite', `export default { resolve: { alias: { ipc: path.resolve(__dirname, './host') } } }`],
    [
      'vite',
      `export default { resolve: { alias: { 'ipc/': fileURLToPath(new URL('./host/', import.meta.url)) } } }`,
    ],
    [
      'vite',
      `const r = (p) => join(process.cwd(), p); const alias = [{ find: /^ipc\\//, replacement: r('host') + '/' }]; export default { resolve: { alias } }`,
    ],
    ['vite', `export default { resolve: { alias: { ipc: target === 'web' ? '/web' : '/host' } } }`],
    [
      'vite',
      `export default { resolve: { alias: { ...(!isTauri && { ipc: '/web' }), ...(isTauri ? { ipc: '/host' } : {}) } } }`,
    ],
    ['vite', `export default { test: { alias: { ipc: '/web' } }, resolve: { alias: { ipc: '/host' } } }`],
    ['svelte', `export default { kit: { alias: { 'ipc/*': 'host/*' } } }`],
    ['next', `module.exports = { webpack(c) { c.resolve.alias['ipc'] = \`\${__dirname}/host\` } }`],
    [
      'vue',
      `module.exports = { chainWebpack(c) { c.resolve.alias.set('x', 'y').set('ipc', resolve('host')) } }`,
    ],
  ])('%s: %s', (tool, config) => {
    expectTargets({ [`${tool}.config.js`]: config, ...emptyFiles('host/a.ts', 'web/a.ts') }, 'src/main.ts', {
      'ipc/a': 'host/a.ts',
      'ipc-other': 'package',
    });
  });

  it('ignores a stand-in for Tauri, and values that refer to themselves', () => {
    const config = `const a = { ...a, ...a, b: b() }; function b() { return b() + b() }
      export default { resolve: { alias: { '@tauri-apps/api/core': '/fake.ts', ...a } } }`;
    expectTargets({ 'vite.config.ts': config, 'fake.ts': '' }, 'main.ts', {
      '@tauri-apps/api/core': 'package',
    });
  });

  it('knows the aliases that frameworks generate', () => {
    expectTargets(emptyFiles('src/lib/a.ts'), 'src/main.ts', {
      '$lib/a': 'src/lib/a.ts',
      '$app/state': 'package',
    });
    expectTargets(emptyFiles('nuxt.config.ts', 'app/a.ts', 'b.ts'), 'app/app.vue', {
      '~/a': 'app/a.ts',
      '~~/b': 'b.ts',
    });
    expectTargets(emptyFiles('quasar.config.js', 'src/stores/a.ts'), 'src/App.vue', {
      'stores/a': 'src/stores/a.ts',
    });
  });
});

it('leads from the folder that a Deno package is built into to its sources', () => {
  const tree = {
    'package.json': { dependencies: { '@acme/kit': 'file:./kit/npm' } },
    'kit/deno.json': { name: '@acme/kit', exports: { '.': './src/lib.ts' } },
    ...emptyFiles('kit/src/lib.ts'),
  };
  expectTargets(tree, 'src/main.ts', { '@acme/kit': 'kit/src/lib.ts' });
});

it('leads from the packages of the repository to their sources', () => {
  const tree = {
    'package.json': {
      name: 'marked',
      imports: { '#ipc': { node: './no.ts', default: './ipc.ts' } },
      dependencies: { zoo: 'file:plugin', marked: '1' },
    },
    'plugin/package.json': { name: 'tauri-plugin-zoo-api', main: 'dist-js/index.cjs' },
    'kit/package.json': {
      name: '@acme/kit',
      exports: { '.': { import: './dist/esm/kit.mjs' }, './*': './dist/parts/*.js' },
    },
    ...emptyFiles(
      'no.ts',
      'ipc.ts',
      'index.ts',
      'plugin/guest-js/index.ts',
      'kit/src/kit.ts',
      'kit/src/parts/a.tsx',
    ),
  };
  expectTargets(tree, 'src/main.ts', {
    '#ipc': 'ipc.ts',
    zoo: 'plugin/guest-js/index.ts',
    '../plugin': 'plugin/guest-js/index.ts',
    '@acme/kit': 'kit/src/kit.ts',
    '@acme/kit/a': 'kit/src/parts/a.tsx',
    marked: 'package',
  });
});

describe('auto-imports', () => {
  it('follows Nuxt', () => {
    const { resolver } = openTree({
      'nuxt.config.ts': `export default defineNuxtConfig({ srcDir: 'ui/', imports: { dirs: ['api/**'] } })`,
      ...emptyFiles('ui/composables/a.ts', 'ui/composables/deep/no.ts', 'ui/api/x/b.ts'),
      ...emptyFiles('ui/components/pet/PetRow.vue', 'ui/components/pet/card/Index.vue'),
    });
    expect(resolver.autoImportFiles('ui/app.vue')).toEqual(['ui/api/x/b.ts', 'ui/composables/a.ts']);
    expect(resolver.autoImportFiles('ui/api/x/b.ts')).toBe(resolver.autoImportFiles('ui/app.vue'));
    expect(resolver.autoComponent('ui/app.vue', 'LazyPetRow')).toBe('ui/components/pet/PetRow.vue');
    expect(resolver.autoComponent('ui/app.vue', 'PetCard')).toBe('ui/components/pet/card/Index.vue');
  });

  it('follows unplugin, then unique file names', () => {
    const { resolver } = openTree({
      'vite.config.ts': `import Auto from 'unplugin-auto-import/vite'; import Parts from 'unplugin-vue-components/vite';
        export default { plugins: [Parts(), Auto({ dirs: ['./src/hooks'], imports: ['vue', { '@tauri-apps/api/core': [['invoke', 'ipc']] }] })] }`,
      ...emptyFiles(
        'src/hooks/a.ts',
        'src/components/x/Row.vue',
        'src/Row.vue',
        'src/One.vue',
        'src/a/Two.vue',
        'src/b/Two.vue',
      ),
    });
    expect(resolver.autoImportFiles('src/App.vue')).toEqual(['src/hooks/a.ts']);
    expect(resolver.autoImportedPackage('src/App.vue', 'ipc')).toEqual({
      from: '@tauri-apps/api/core',
      name: 'invoke',
    });
    const found = ['Row', 'One', 'Two'].map((tag) => resolver.autoComponent('src/App.vue', tag));
    expect(found).toEqual(['src/components/x/Row.vue', 'src/One.vue', undefined]);
  });
});
