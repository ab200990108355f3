import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { traceStack } from '../../src/index.js';
import { writeTree } from '../support/tree.js';

const STEPS = ['collect', 'measure', 'compare', 'approve', 'deliver', 'archive', 'forward', 'publish'];

function build(first = '') {
  const source = `export function run(order) {\n${first}\n${STEPS.map((step) => `order.${step}(order.${step}Limit);`).join('\n')}\n}`;
  const { code, map } = transformSync(source, { minify: true, sourcemap: true, sourcefile: '../src/run.js' });
  return { code, map: JSON.parse(map) };
}

/** The outcomes at every tenth column. */
async function outcomes(code: string, map: object, name = 'a.js') {
  const root = writeTree({ [`dist/${name}`]: code, [`dist/${name}.map`]: JSON.stringify(map) });
  const stack = Array.from(
    { length: Math.floor(code.indexOf('\n') / 10) },
    (_, n) => `at f (${name}:1:${n * 10 + 10})`,
  );
  const { frames } = await traceStack({ root, stack: stack.join('\n') });
  return [...new Set(frames.map(({ status, remark }) => (remark ? `${status}, with a remark` : status)))];
}

describe("a script's own map", () => {
  test('is trusted, even with a segment past the end of the line', async () => {
    const { code, map } = build();
    const mappings = map.mappings.replace(/;|$/, ',oGAAA$&');
    expect(await outcomes(code, { ...map, mappings })).toEqual(['mapped']);
  });

  test('gets a remark for such a segment where nothing else speaks for it', async () => {
    const map = { version: 3, sources: ['a.ts'], names: [], mappings: 'AAAA,gEACA' };
    expect(await outcomes('let w=(n)=>n.kilos;\n', map)).toEqual(['mapped, with a remark']);
  });

  test('is trusted where each imported name has got a qualifier', async () => {
    // One segment for each statement, at the qualifier.
    const code = `${STEPS.map((step) => `m.${step}();`).join('')}\n`;
    const sourcesContent = [STEPS.map((step) => `${step}();`).join('\n')];
    const map = { version: 3, sources: ['a.ts'], sourcesContent, mappings: `AAAA${',YACA'.repeat(7)}` };
    expect(await outcomes(code, map)).toEqual(['mapped']);
  });

  test('only gets a remark when the script was edited after its hash was taken', async () => {
    const { code, map } = build();
    const file = 'a-B8w3mH_j.js';
    expect(await outcomes(`let late=1;${code}`, { ...map, file }, file)).toContain('mapped, with a remark');
  });
});

describe('the map of a changed build is refused', () => {
  test.each(['order.id();', 'order.reserve(order.stock, order.price);'])(
    'at each place, for %s',
    async (added) => {
      const [before, after] = [build(), build(added)];
      expect(await outcomes(before.code, after.map)).toEqual(['other_build']);
      expect(await outcomes(after.code, before.map)).toEqual(['other_build']);
    },
  );

  test.each([
    ['page-9bc4459af1c5572e.js', 'page-0fd0c291c9d0fc83.js'],
    ['B8wemH_j.js', 'Bm2VjJZI.js'],
  ])('when %s has the map of %s', async (name, file) => {
    const { code, map } = build();
    expect(await outcomes(code, { ...map, file }, name)).toEqual(['other_build']);
  });
});

test.each([
  ['chunks/Bm2VjJZI.js', ['chunks/B8wemH_j.js'], 'other_build', 'B8wemH_j.js'],
  [
    'b/page-0fd0c291c9d0fc83.js',
    ['a/page-1111111111111111.js', 'b/page-2222222222222222.js'],
    'other_build',
    'page-2222',
  ],
  [
    'c/page-0fd0c291c9d0fc83.js',
    ['a/page-1111111111111111.js', 'b/page-2222222222222222.js'],
    'missing_map',
    'No source map',
  ],
  ['user-settings.js', ['user-profiles.js'], 'missing_map', 'No source map'],
  ['_next/0wq9jgyd_y4s_.js', ['_next/3htqn4np0yrkn.js.map'], 'missing_map', "keep that release's scripts"],
])('an absent %s, beside %j, is %s', async (script, built, status, words) => {
  const root = writeTree(Object.fromEntries(built.map((name) => [`dist/${name}`, ''])));
  const { frames } = await traceStack({ root, stack: `f@tauri://localhost/${script}:1:1` });
  expect(frames).toMatchObject([{ status, message: expect.stringContaining(words) }]);
});
