import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError, type DataFormat, parseData } from '../../src/support/data-formats.js';

const FORMATS: DataFormat[] = ['json', 'jsonc', 'json5', 'toml'];

function failure(text: string, format: DataFormat) {
  try {
    parseData(text, format);
  } catch (error) {
    if (error instanceof DataError) return `${error.position.line}:${error.position.column} ${error.message}`;
    throw error;
  }
  return undefined;
}

test.each<[DataFormat, string]>([
  ['json', '{"a": {"b": [1]}}'],
  ['jsonc', '// note\n{"a": {"b": [1,],},}'],
  ['json5', "{a: {'b': [0x1,]}}"],
  ['toml', '[a]\nb = [1]'],
  ['toml', 'a = {\n  b = [1], # TOML 1.1\n}'],
])('reads %s: %j', (format, text) => expect(parseData(text, format)).toStrictEqual({ a: { b: [1] } }));

test('gives TOML dates and big integers as JSON values', () => {
  expect(parseData('day = 2020-01-02\nbig = 9007199254740993', 'toml')).toEqual({
    day: '2020-01-02',
    big: 2 ** 53,
  });
});

test.each<[DataFormat, string, string]>([
  ['json', '{\n  // note\n}', '2:3 not valid JSON: comments are not allowed'],
  ['json', '{"a": 1,\n}', '2:1 not valid JSON: a trailing comma is not allowed'],
  ['json', '{"a": [1', '1:9 not valid JSON: it ends too early'],
  ['json', '', '1:1 not valid JSON: it is empty'],
  ['jsonc', '{"a": 1\n "b": 2}', '2:2 not valid JSON: comma expected'],
  ['json5', '{\n a: @}', '2:5 not valid JSON5: unexpected character'],
])('places an error in %s: %j', (format, text, expected) => expect(failure(text, format)).toBe(expected));

test.each(FORMATS)('an error in %s does not quote the text', (format) => {
  const text = format === 'toml' ? 'a = 1\nkey = zebra crossing' : '{\n"key": zebra crossing}';
  expect(failure(text, format)).toMatch(/^2:\d+ not valid/);
  expect(failure(text, format)).not.toMatch(/zebra|'z'/);
});

test.each(FORMATS)('refuses deep nesting in %s', (format) => {
  for (const depth of [200, 50_000]) {
    const text = `${format === 'toml' ? 'a = ' : ''}${'['.repeat(depth)}${']'.repeat(depth)}`;
    expect(failure(text, format)).toMatch(/limit of 128 levels/);
  }
});

test.each<[DataFormat, string]>([
  ['jsonc', '{"__proto__": {"a": 1},}'],
  ['json5', '{__proto__: {a: 1}}'],
  ['toml', '[__proto__]\na = 1'],
])('__proto__ is a plain key in %s', (format, text) => {
  const value = parseData(text, format) as any;
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.a).toBeUndefined();
});

test('any text gives a value or a DataError', () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}[]"\'=,:.#/\\\n a1-') });
  const property = fc.property(text, fc.constantFrom(...FORMATS), (input, format) => {
    expect(failure(input, format) ?? '1:1 ').toMatch(/^[1-9]\d*:[1-9]\d* /);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
