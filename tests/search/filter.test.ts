import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matches, mentionsEdges, verdictOnKind } from '../../src/search/filter/evaluate.js';
import { allOf, MAX_NESTING, parseFilter } from '../../src/search/filter/parse.js';
import { quote } from '../../src/meilisearch/filter-values.js';
import { FilterError } from '../../src/search/filter/tokens.js';

const DOCUMENTS = {
  a: { kind: 'tauri_command', side: 'rust', name: 'Café', contains_phi: true, path_aliases: [] },
  b: {
    kind: 'tauri_invoke',
    side: 'frontend',
    name: `it's "b"`,
    contains_phi: false,
    path_aliases: ['/x/y', '/z'],
  },
  c: { kind: 'edge', confidence: 0.5, name: '', plugin_name: null },
  d: { kind: 'edge', confidence: 1, name: '1.0' },
};
const SEEDED = { seed: 20260101, numRuns: 1000 };

function matched(text: string) {
  const filter = parseFilter(text);
  return Object.entries(DOCUMENTS)
    .flatMap(([id, document]) => (matches(filter, document) ? id : []))
    .join('');
}

it.each([
  [' ', 'abcd'],
  ['side=RUST', 'a'],
  [`'side' = " rust "`, 'a'],
  ['side != rust', 'bcd'],
  ['name = café', 'a'],
  ['name = "Cafe\u0301"', 'a'],
  ['name = cafe', ''],
  [String.raw`name = "Caf\u00e9"`, 'a'],
  [String.raw`name = 'it\'s "b"'`, 'b'],
  ['name = 1', ''],
  ['name = "AND"', ''],
  ['contains_phi = false', 'b'],
  ['confidence = 1.0', 'd'],
  ['confidence < 1', 'c'],
  ['confidence >= 5e-1', 'cd'],
  ['confidence > high', ''],
  ['confidence 0.6 TO 2', 'd'],
  ['side > g', 'a'],
  ['side frontend TO rust', 'ab'],
  ['path_aliases = "/z"', 'b'],
  ['path_aliases "/y" TO "/yz"', ''],
  ['side IN [rust, frontend,]', 'ab'],
  ['side IN []', ''],
  ['side NOT IN [rust]', 'bcd'],
  ['path_aliases EXISTS', 'ab'],
  ['side NOT EXISTS', 'cd'],
  ['path_aliases IS EMPTY OR name IS EMPTY', 'ac'],
  ['path_aliases IS NOT EMPTY', 'bcd'],
  ['plugin_name IS NULL', 'c'],
  ['plugin_name IS NOT NULL', 'abd'],
  ['kind STARTS WITH TAURI_', 'ab'],
  ['kind NOT STARTS WITH tauri_c', 'bcd'],
  ['path_aliases STARTS WITH "/x/"', 'b'],
  ['name STARTS WITH ""', 'abd'],
  ['confidence STARTS WITH 0', ''],
  ['NOT NOT side = rust', 'a'],
  ['NOT side = rust AND side EXISTS', 'b'],
  ['side = rust OR kind = edge AND confidence = 1', 'ad'],
  ['(side = rust OR kind = edge) AND confidence = 1', 'd'],
])('%s matches "%s"', (filter, ids) => {
  expect(matched(filter)).toBe(ids);
});

it.each([
  ['colour = red', 1, 'cannot be filtered on'],
  ['constructor EXISTS', 1, 'cannot be filtered on'],
  ['kind =', 7, 'expected a value'],
  ['kind == edge', 7, 'expected a value'],
  ['kind = AND', 8, 'expected a value'],
  ['kind edge', 6, 'expected =, !='],
  ['kind = edge and side = rust', 13, 'expected AND, OR or the end'],
  ['(kind = edge', 13, '")"'],
  ['kind = edge) OR (side = rust', 12, 'or the end'],
  ['kind = "edge', 8, 'never closed'],
  [String.raw`name = "a\q"`, 10, 'not an escape'],
  ['name = a/b', 9, '"/" is not allowed'],
  ['kind IN (edge)', 9, '"["'],
  ['kind IN [a b]', 12, '"]"'],
  ['kind IS BLANK', 9, 'EMPTY or NULL'],
])('%s is wrong at column %i', (filter, column, cause) => {
  expect(() => parseFilter(filter)).toThrow(`column ${column}:`);
  expect(() => parseFilter(filter)).toThrow(cause);
});

it('marks the place and suggests the field', () => {
  expect(() => parseFilter('side = rust AND knd = edge')).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('\n  side = rust AND knd = edge\n                  ^'),
      remedy: 'Did you mean kind?',
      exitCode: 2,
    }),
  );
});

it('limits nesting, but not length', () => {
  expect(matched(`${'('.repeat(MAX_NESTING)}side = rust${')'.repeat(MAX_NESTING)}`)).toBe('a');
  expect(() => parseFilter('('.repeat(100_000))).toThrow('nested deeper');
  expect(() => parseFilter('NOT '.repeat(100_000))).toThrow('nested deeper');
  expect(matched(Array(20_000).fill('side = rust').join(' OR '))).toBe('a');
});

it.each([
  ['kind IN [edge, warning]', true],
  ['NOT (side = rust OR from_kind = tauri_invoke)', true],
  ['kind != warning', false],
  ['risk_level = high', false],
])('%s mentions edges: %s', (filter, mentions) => {
  expect(mentionsEdges(parseFilter(filter))).toBe(mentions);
});

describe('for any input', () => {
  const condition = fc.constantFrom(
    'kind = edge',
    'kind != edge',
    'side = rust',
    'confidence < 1',
    'side EXISTS',
  );
  const { filter } = fc.letrec<{ filter: string }>((tie) => ({
    filter: fc.oneof(
      { maxDepth: 4 },
      condition,
      tie('filter').map((inner) => `NOT (${inner})`),
      fc
        .tuple(tie('filter'), fc.constantFrom(' AND ', '\nOR\t'), tie('filter'))
        .map((parts) => parts.join('')),
    ),
  }));

  it('parses, or throws an error that is safe to show', () => {
    const piece = fc.constantFrom(
      ...`kind side = != < ( ) [ ] , " ' \\ \\u{ NOT AND OR IN IS TO EXISTS NULL 1`.split(' '),
    );
    const soup = fc.array(
      fc.oneof({ arbitrary: piece, weight: 8 }, fc.string({ unit: 'binary', maxLength: 3 })),
    );
    fc.assert(
      fc.property(soup, fc.constantFrom('', ' '), (pieces, gap) => {
        try {
          matched(pieces.join(gap));
        } catch (error: any) {
          expect(error).toBeInstanceOf(FilterError);
          expect(error.message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
        }
      }),
      SEEDED,
    );
  });

  it('reads a quoted value back as it was', () => {
    const text = fc.string({ unit: fc.constantFrom(...`"'\\ nu()é\n`, ' OR ') });
    fc.assert(
      fc.property(text, (value) => {
        expect(parseFilter(`name = ${quote(value)}`)).toEqual({ type: 'in', field: 'name', values: [value] });
      }),
      SEEDED,
    );
  });

  it('joins filters into one that matches what both match', () => {
    fc.assert(
      fc.property(filter, filter, (first, second) => {
        const both = [...matched(first)].filter((id) => matched(second).includes(id));
        expect(matched(allOf(first, '', second))).toBe(both.join(''));
      }),
      SEEDED,
    );
  });

  it('rules out a kind only when none of its documents can match', () => {
    fc.assert(
      fc.property(filter, (text) => {
        fc.pre(verdictOnKind(parseFilter(text), 'edge') === false);
        expect(matched(text)).not.toMatch(/[cd]/);
      }),
      { ...SEEDED, numRuns: 200 },
    );
  });
});
