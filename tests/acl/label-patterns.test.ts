import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asPattern, coverageOf, patternFault } from '../../src/acl/label-patterns.js';

test.each([
  ['note-*', 'note-', 'always'],
  ['note-*', 'note-a/b', 'always'],
  ['note-*', 'Note-1', 'never'],
  ['note', 'note-1', 'never'],
  ['note-?', 'note-é', 'always'],
  ['note-?', 'note-12', 'never'],
  ['n[1-3]', 'n2', 'always'],
  ['n[!1-3]', 'n2', 'never'],
  ['n[^1]', 'n2', 'never'],
  ['n[a-]', 'n-', 'always'],
  ['{a,b}', 'a', 'never'],
  ['note-*', 'note-{id}', 'always'],
  ['*-{id}', 'note-1', 'never'],
  ['note-1', 'note-{id}', 'maybe'],
  ['note-?', 'note-{id}', 'maybe'],
  ['*-view', '{kind}-edit', 'never'],
  ['main', '{label}', 'maybe'],
  ['main', 'note-{id}', 'never'],
])('%s covers %s: %s', (pattern, label, expected) => {
  expect(coverageOf([pattern], asPattern(label))).toBe(expected);
});

test('a pattern matches as the equivalent regular expression does', () => {
  const text = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  const property = fc.property(
    text(['a', 'b', '*', '?', '[!a]']),
    text(['a', 'b', 'c']),
    (pattern, label) => {
      const expression = pattern.replaceAll('*', '.*').replaceAll('?', '.').replaceAll('!', '^');
      expect(coverageOf([pattern], label)).toBe(
        new RegExp(`^${expression}$`).test(label) ? 'always' : 'never',
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('many wildcards do not make it backtrack', () => {
  expect(coverageOf([`${'*a'.repeat(60)}b`], 'a'.repeat(300))).toBe('never');
});

test('it rejects what the glob crate rejects', () => {
  expect(['note-**', '***', 'n[1', 'n[]'].filter((pattern) => !patternFault(pattern))).toEqual([]);
  expect(['**', 'a/**/b', 'n[*]*', 'n[]]', 'a]'].filter(patternFault)).toEqual([]);
});
