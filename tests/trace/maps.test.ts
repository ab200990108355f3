import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { trace } from '../../src/index.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const SOURCE = 'export function weigh(pet) {\n  return pet.kilos;\n}\n';
/** Column 0 comes from line 1, and column 10 from `pet` on line 2. */
const MAP = {
  version: 3,
  sources: ['../src/weigh.ts'],
  sourcesContent: [SOURCE],
  names: ['pet'],
  mappings: 'AAAA,UACSA',
};
const CODE = 'let w=(n)=>n.kilos;\n';

function tree(map: object | string, more: Record<string, string | Buffer> = {}) {
  const text = typeof map === 'string' ? map : JSON.stringify({ ...MAP, ...map });
  return writeTree({ 'dist/a.js': CODE, 'dist/a.js.map': text, 'src/weigh.ts': SOURCE, ...more });
}

const at = (root: string, column: number | null = 11) =>
  trace({ root, bundle: 'dist/a.js', line: 1, column: column ?? undefined });

test('a position gives its file, line, column, token, function and excerpt', async () => {
  expect(await at(tree({}))).toMatchObject({
    bundle_path: 'dist/a.js',
    source_path: 'src/weigh.ts',
    line: 2,
    column: 9,
    name: 'pet',
    function_name: 'weigh',
    excerpt: 'return pet.kilos;',
  });
});

test.each([
  { sources: ['weigh.ts'], sourceRoot: '../src' },
  { sources: ['webpack://pets/./src/weigh.ts?1a2b'] },
  { sources: ['turbopack:///[project]/src/weigh.ts'] },
  { sources: ['D:\\a\\pets\\src\\weigh.ts'] },
  { sources: ['file:///build/pets/src/weigh.ts'] },
  {
    mappings: undefined,
    sections: [{ offset: { line: 0, column: 1 }, map: { ...MAP, sourcesContent: undefined } }],
  },
])('the source is found under the root: %j', async (map) => {
  const frame = await at(tree({ sourcesContent: undefined, ...map }));
  expect(frame).toMatchObject({ source_path: 'src/weigh.ts', excerpt: 'return pet.kilos;' });
});

test("a function is named inside a component's script", async () => {
  const content =
    '<script lang="ts">const weigh = useCallback(() => {\n  return pet.kilos });</script><p>{weigh()}</p>';
  expect((await at(tree({ sources: ['Pet.svelte'], sourcesContent: [content] }))).function_name).toBe(
    'weigh',
  );
});

test.each([
  [
    'Pet.vue',
    '<script setup generic="T extends Map<string, 1>">function weigh() {\n  return pet }</script>',
    'weigh',
  ],
  [
    'Pet.vue',
    "<!-- <script> --><script generic='T extends A<B>'>function weigh() {\n  return pet }</script>",
    'weigh',
  ],
  ['Pet.jsx', '\nexport   class Scale extends Component { render() {} }', 'Scale'],
  ['Pet.js', 'const Scale = class {\n  load = pet.kilos }', 'Scale'],
  ['Pet.js', 'const Scale = class { constructor() {\n  return pet } }', 'Scale'],
])('the function is named in %s: %j', async (name, content, expected) => {
  expect((await at(tree({ sources: [name], sourcesContent: [content] }))).function_name).toBe(expected);
});

describe('a source in a Next.js build', () => {
  test.each([
    ['turbopack:///[project]/apps/desktop/src/weigh.ts', SOURCE, 'src/weigh.ts'],
    ['turbopack:///[project]/apps/desktop/src/weigh.ts', `${SOURCE}edited();`, 'src/weigh.ts'],
    ['turbopack:///[project]/packages/ui/src/weigh.ts', 'other();', 'packages/ui/src/weigh.ts'],
    ['turbopack:///[project]/node_modules/ui/src/weigh.ts', SOURCE, 'node_modules/ui/src/weigh.ts'],
    ['webpack://_N_E/../../src/pages/_app.tsx', SOURCE, 'node_modules/next/src/pages/_app.tsx'],
    ['webpack://_N_E/../../../src/shared/a/b/c.ts', SOURCE, 'node_modules/next/src/shared/a/b/c.ts'],
    ['webpack://_N_E/../src/weigh.ts', SOURCE, '../src/weigh.ts'],
  ])('%s (%#)', async (source, content, expected) => {
    const root = tree(
      { sources: [source], sourcesContent: [content] },
      { 'package.json': '{}', 'src/pages/_app.tsx': '' },
    );
    expect((await at(root)).source_path).toBe(expected);
  });

  test("above its project is the monorepo's own", async () => {
    const map = JSON.stringify({ ...MAP, sources: ['webpack://_N_E/../../src/lib/weigh.ts'] });
    const root = writeTree({
      'apps/web/package.json': '{}',
      'apps/web/out/a.js': CODE,
      'apps/web/out/a.js.map': map,
      'src/lib/weigh.ts': SOURCE,
    });
    expect((await trace({ root, bundle: 'apps/web/out/a.js', line: 1, column: 11 })).source_path).toBe(
      'src/lib/weigh.ts',
    );
  });
});

test('with no column, a minified line is ambiguous', async () => {
  expect(await at(tree({}), null)).toMatchObject({
    status: 'ambiguous',
    message: expect.stringContaining('ambiguous'),
    line: 1,
  });
});

test('a number may be padded with zero digits', async () => {
  const padding = `${'g'.repeat(500)}A`;
  // With the continuation bit, `U` is `0`, `C` is `i` and `S` is `y`.
  const mappings = `${padding}AAA,0${padding}Ai${padding}y${padding}A`;
  expect(await at(tree({ mappings }))).toMatchObject({ line: 2, column: 9, name: 'pet' });
});

test('an ignored source is marked', async () => {
  expect((await at(tree({ ignoreList: [0] }))).ignored).toBe(true);
});

test('an excerpt is redacted', async () => {
  const token = ['gh', 'p_', 'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7bC0eF3hJ6'].join('');
  const frame = await at(tree({ sourcesContent: [`\n  signIn('${token}');`] }));
  expect(frame.excerpt).toBe(`signIn('[REDACTED_SECRET]');`);
});

describe('each failure has its own message', () => {
  test.each([
    ['invalid_map', 'not JSON', '{'],
    ['invalid_map', '"version"', { version: 2 }],
    ['invalid_map', 'cannot be decoded', { mappings: 'AC' }],
    ['invalid_map', 'cannot be decoded', { mappings: `gAAAA,${'g'.repeat(500)}B` }],
    ['no_mapping', 'no mapping', { mappings: ';AAAA' }],
  ])('%s: %s', async (status, words, map) => {
    expect(await at(tree(map))).toMatchObject({
      status,
      message: expect.stringContaining(words),
      line: null,
    });
  });

  test('debug ids that differ', async () => {
    const root = tree({ debugId: 'one' }, { 'dist/a.js': `${CODE}//# debugId=two\n` });
    expect((await at(root)).message).toContain('debug ids differ');
  });

  test('a map at a URL is not fetched', async () => {
    const root = writeTree({ 'dist/a.js': `${CODE}//# sourceMappingURL=https://maps.invalid/a.js.map` });
    expect(await at(root)).toMatchObject({
      status: 'missing_map',
      message: expect.stringContaining('never fetched'),
    });
  });
});

test('nothing outside the root is read', async () => {
  const outer = writeTree({
    'private.ts': SOURCE,
    'private.map': JSON.stringify(MAP),
    'app/dist/a.js': CODE,
    'app/dist/a.js.map': JSON.stringify({ ...MAP, sources: ['../../private.ts'], sourcesContent: undefined }),
    'app/dist/b.js': `${CODE}//# sourceMappingURL=../../private.map`,
  });
  const root = path.join(outer, 'app');
  expect(await at(root)).toMatchObject({ line: 2, excerpt: null, function_name: null });
  expect((await trace({ root, bundle: 'dist/b.js', line: 1 })).status).toBe('missing_map');
});

describe('the command', () => {
  const STACK =
    'TypeError: \u001b[2Jno pet\r\n\tat w (tauri://localhost/a.js:1:12)\r\n\tat x (tauri://localhost/gone.js:1:1)\r\n';

  test('rewrites the frames of a UTF-16 stack and leaves the rest as text', async () => {
    const stdin = Buffer.from(`\ufeff${STACK}`, 'utf16le');
    const { status, stdout } = await runCli(['trace', '--root', tree({}), '--format', 'text'], { stdin });
    expect(status).toBe(0);
    expect(stdout.split('\n').slice(0, 5)).toEqual([
      'TypeError: \\u001b[2Jno pet',
      '\tat weigh (src/weigh.ts:2:10)',
      '\tat x (tauri://localhost/gone.js:1:1)',
      '',
      expect.stringContaining('No source map was found for gone.js'),
    ]);
  });

  test.each([
    [
      '[2025-03-01][09:30:00][webview::w@tauri://localhost/a.js:1:12][ERROR] no pet',
      '[2025-03-01][09:30:00][webview::weigh@src/weigh.ts:2:10][ERROR] no pet',
    ],
    ['\tw (a.js:1:12)', '\tweigh (src/weigh.ts:2:10)'],
    [
      '{"function":"w","filename":"app:///a.js","in_app":true,"lineno":1,"colno":12}',
      '{"function":"weigh","filename":"src/weigh.ts","in_app":true,"lineno":2,"colno":10}',
    ],
  ])('rewrites %s', async (stdin, expected) => {
    const { stdout } = await runCli(['trace', '--root', tree({}), '--format', 'text'], { stdin });
    expect(stdout).toBe(`${expected}\n`);
  });

  test.each(['text', 'json'])('redacts a name that only another file gives away, as %s', async (format) => {
    const sourcesContent = [SOURCE.replace('pet.kilos', `pet['Tessaly Okonkwo']`)];
    const root = tree({ sourcesContent }, { 'visits.csv': 'patient_name,ward\nTessaly Okonkwo,east\n' });
    const stdin = 'Error: no chart for Tessaly Okonkwo\n at w (a.js:1:12)\n at x (tessaly-okonkwo.js:1:1)';
    for (const flags of [[], ['--bundle', 'dist/a.js', '--line', '1', '--column', '11']]) {
      const { stdout } = await runCli(['trace', '--root', root, '--format', format, ...flags], { stdin });
      expect(stdout).toContain('[REDACTED_PHI]');
      expect(stdout).not.toMatch(/tessaly|okonkwo/i);
    }
  });

  test.each([
    ['visits.csv.gz', gzipSync],
    ['visits.export', Buffer.from],
  ])('redacts a name that only %s gives away', async (name, save: (text: string) => Buffer) => {
    const root = tree({}, { [name]: save('patient_name,ward\nTessaly Okonkwo,east\n') });
    const stdin = 'Error: no chart for Tessaly Okonkwo\n at w (a.js:1:12)';
    const { stdout } = await runCli(['trace', '--root', root, '--format', 'text'], { stdin });
    expect(stdout).toContain('no chart for [REDACTED_PHI]');
  });

  test('prints JSON into a pipe', async () => {
    const root = tree({}, { 'crash.txt': STACK });
    const { stdout } = await runCli(['trace', '--stack', 'crash.txt'], { cwd: root });
    expect(JSON.parse(stdout).frames).toMatchObject([
      { generated_column: 11, line: 2 },
      { status: 'missing_map' },
    ]);
  });

  test.each([
    [0, {}, 'dist/a.js'],
    [1, { mappings: '' }, 'dist/a.js'],
    [2, { version: 2 }, 'dist/a.js'],
    [2, {}, 'dist/absent.js'],
  ])('exits %i for %j and %s', async (code, map, bundle) => {
    const { status, stderr } = await runCli([
      'trace',
      '--root',
      tree(map),
      '--bundle',
      bundle,
      '--line',
      '1',
    ]);
    expect(status).toBe(code);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
