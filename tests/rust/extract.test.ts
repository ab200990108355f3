import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convertCase } from '../../src/extract/rust/casing.js';
import { extractRust } from '../../src/extract/rust/extract.js';
import { tokenize } from '../../src/extract/rust/tokens/tokenize.js';
import { commands, handling, link } from './support.js';

const functionsIn = (text: string) => extractRust('a.rs', text).functions.map(({ name }) => name);

describe('tokens', () => {
  it.each([
    ['a /* x /* fn */ y */ b', 'a b'],
    ['r##"a "# }"## b"\\"" c"x" br"\\"', '" " " "'],
    ["<'a>('{', '\\'', b'}', '\\u{1F600}', '😀')", "< 'a > ( ' , ' , b ' , ' , ' )"],
    ['x.0.1 + 1.5e3 .. 2', 'x . 0 . 0 + 0 .. 0'],
    ['#!/usr/bin/env run\nr#type', 'r#type'],
  ])('%s', (text, expected) => {
    const tokens = tokenize(text);
    expect(tokens.texts.join(' ')).toBe(expected);
    expect(tokens.fault).toBeUndefined();
  });

  it('decodes escapes, and leaves raw strings alone', () => {
    const { constants } = extractRust(
      'a.rs',
      'const A: &str = "\\u{e9}\\x41\\"b\\\n   c"; const B: &str = r#"\\n""#;',
    );
    expect(constants.map(({ value }) => value)).toEqual(['éA"bc', '\\n"']);
  });
});

describe('broken text', () => {
  it.each([
    ['fn a() {}\nfn b() { "oops }', 'A string is never closed.'],
    ['fn a() {}\nfn b() {} /* /* */', 'A comment is never closed.'],
    ['fn a() {}\nfn b() { x(', 'A bracket is never closed.'],
    ['\nfn a() { x( }\nfn b() {}', 'A closing bracket matches no opening one.'],
    [
      `\nfn a() { ${'('.repeat(5000)}${')'.repeat(5000)} }\nfn b() {}`,
      'Brackets are nested more than 96 deep.',
    ],
  ])('gives a problem and what can be read (%#)', (text, message) => {
    expect(extractRust('a.rs', text).problems).toMatchObject([
      { rule: 'parse_error', path: 'a.rs', line: 2, message },
    ]);
    expect(functionsIn(text)).toEqual(['a', 'b']);
  });

  it.each([
    '|| ',
    '!',
    'return ',
    'a = ',
    'a.b',
    '< ',
    'if a {} else ',
    'x.unwrap_or(y).',
    '#[a] ',
    'let ',
    'async ',
    'match ',
  ])('survives a long run of %s', (piece) => {
    const facts = extractRust('a.rs', `fn b() {} fn a() -> String { ${piece.repeat(8000)} z }`);
    expect(JSON.parse(JSON.stringify(facts)).functions[0].name).toBe('b');
  });

  it('stops a macro that doubles its input', () => {
    const text =
      'macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); m!($($t)* $($t)*); } } m!(a b); fn z() {}';
    expect(functionsIn(text)).toContain('z');
  });

  const pieces =
    `fn f pub mod use impl for struct enum trait const static type let match if else return move self Self
    macro_rules! m m! $x $( $x:ident #[tauri::command] #[cfg(test)] #[ # ! ( ) [ ] { } < > :: : ; , . .. = => -> | || & *
    ? "a" " r#" 'a ' 0 /* */ // /// format! generate_handler! .emit( .invoke_handler( write! extern Ev::A \n`.split(
      / +/,
    );
  const soup = fc
    .array(fc.constantFrom(...pieces), { maxLength: 120, size: 'max' })
    .map((words) => words.join(' '));

  it('gives plain data for any text', () => {
    fc.assert(
      fc.property(
        fc.oneof(
          soup,
          soup.map((text) => `fn f() { ${text} }`),
          fc.string({ unit: 'binary' }),
        ),
        (text) => {
          const facts = extractRust('a.rs', text);
          expect(JSON.parse(JSON.stringify(facts))).toEqual(facts);
        },
      ),
      { seed: 7, numRuns: 600 },
    );
  });

  it('links any text, without harm to the other files', () => {
    const texts = fc.sample(soup, { seed: 11, numRuns: 150 });
    const files = Object.fromEntries(
      texts.map((text, index) => [`src/m${index}.rs`, `use crate::*; ${text}`]),
    );
    const modules = texts.map((_, index) => `mod m${index}; pub use m${index}::*;`).join('\n');
    expect(link(modules + commands('kept') + handling('kept'), files).registered.kept).toBe(true);
  });
});

it.each([
  ['_unused_one', 'unusedOne', 'unused_one'],
  ['line_2', 'line2', 'line_2'],
  ['x_2d', 'x2d', 'x_2d'],
  ['sha256_sum', 'sha256Sum', 'sha256_sum'],
  ['a__b_', 'aB', 'a_b'],
  ['user_ID', 'userId', 'user_id'],
  ['HTTPServer', 'httpServer', 'http_server'],
  ['v2Api', 'v2Api', 'v2_api'],
])('converts %s as heck does', (name, camel, snake) => {
  expect([convertCase(name, 'camelCase'), convertCase(name, 'snake_case')]).toEqual([camel, snake]);
});
