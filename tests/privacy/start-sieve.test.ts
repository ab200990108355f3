import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEY_LENGTH, StartSieve } from '../../src/privacy/start-sieve.js';

test('a start passes in any case, whatever stands between its letters', () => {
  const letters = fc.array(fc.constantFrom(...'abzéσж中079'), {
    minLength: KEY_LENGTH,
    maxLength: KEY_LENGTH,
  });
  const gap = fc.constantFrom('', ' ', '-', '%20', '", "');
  const passes = (start: string[], between: string, before: string) =>
    new StartSieve([start.join('')]).mayOccurIn(
      `${before} ${start.map((each) => each.toUpperCase()).join(between)}!`,
    );
  fc.assert(fc.property(letters, gap, fc.string(), passes), { seed: 1 });
});

test('other text fails', () => {
  expect(new StartSieve(['marrow']).mayOccurIn('a narrow margin')).toBe(false);
  expect(new StartSieve([]).mayOccurIn('marrow')).toBe(false);
});
