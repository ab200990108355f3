import { describe, expect, test } from 'vitest';
import { fieldKey, variantKey } from '../../src/extract/rust/wire/casing.js';
import { typeFindings } from './support.js';

/** The type is called `T`. Each value is accepted, or refused with this part of serde's message. */
const CASES: [title: string, rust: string, values: [script: string, refusal?: string][]][] = [
  [
    'integers',
    'type T = i16;',
    [
      ['-32768'],
      ['32768', 'invalid value: integer `32768`, expected i16'],
      ['0.5', 'floating point `0.5`'],
      ['"3"', 'string "3"'],
      ['Date.now()', 'invalid value: integer'],
    ],
  ],
  ['an option', 'type T = Option<bool>;', [['null'], ['undefined'], ['0', 'expected a boolean']]],
  ['any JSON behind an alias', 'type T = serde_json::Value;', [['null'], ['[{}]']]],
  ['128 bits in a newtype', 'wire struct T(i128);', [['1']]],
  ['128 bits', 'type T = i128;', [['1', 'i128 is not supported']]],
  [
    'lists',
    'type T = Vec<u8>;',
    [
      ['new Uint8Array(2)'],
      ['new Int16Array(2)', 'map, expected a sequence'],
      ['new Set([1])', 'map'],
      ['[1, undefined]', 'null'],
    ],
  ],
  [
    'tuples',
    'type T = (bool, [u8; 1]);',
    [['[true, [1]]'], ['[true]', 'invalid length 1'], ['[true, [1, 2]]', 'fewer elements']],
  ],
  [
    'maps',
    'wire enum Wing { East } type T = HashMap<Wing, u8>;',
    [['{ East: 1 }'], ['new Map()'], ['{ West: 1 }', 'unknown variant `West`']],
  ],
  ['dates', 'use chrono::prelude::*; type T = DateTime<Utc>;', [['new Date()'], ['1', 'RFC 3339']]],
  [
    'a struct',
    'wire #[serde(rename_all = "camelCase")] struct T { room_2b: u8, #[serde(default)] beds: u8, note: Option<String> }',
    [
      ['{ room2b: 1 }'],
      ['[1, 2, null]'],
      ['{ room2B: 1 }', 'missing field `room2b`'],
      ['{ room2b: 1, beds: null }', 'null, expected u8'],
    ],
  ],
  [
    'renames by direction',
    'wire struct T { #[serde(rename(serialize = "out", deserialize = "in"), alias = "old")] a: u8 }',
    [
      ['{ in: 1 }'],
      ['{ old: 1 }'],
      ['{ out: 1 }', 'missing field `in`'],
      ['{ in: 1, old: 1 }', 'duplicate field'],
    ],
  ],
  [
    'a newtype of an option',
    'wire struct N(Option<u8>); wire #[serde(transparent)] struct O(Option<u8>); wire struct T { n: N, o: O }',
    [['{ n: null }'], ['{ o: 1 }', 'missing field `n`']],
  ],
  [
    'flattening',
    'wire struct A { a: u8 } wire struct B { b: u8 } wire struct T { #[serde(flatten)] a: A, #[serde(flatten)] b: Option<B> }',
    [['{ a: 1, b: "x" }'], ['{ b: 1 }', 'missing field `a`'], ['[1]', 'sequence']],
  ],
  [
    'unknown fields denied',
    'wire #[serde(deny_unknown_fields)] struct T { a: u8 }',
    [['{ a: 1, b: undefined }'], ['{ a: 1, b: 1 }', 'unknown field `b`']],
  ],
  [
    'generics',
    'wire struct Page<I = bool> { items: Vec<I> } type T = (Page, Page<u8>);',
    [['[{ items: [true] }, { items: [1] }]'], ['[{ items: [1] }, { items: [] }]', 'expected a boolean']],
  ],
  [
    'external tags',
    'wire enum T { Free, Held(u8) }',
    [
      ['"Free"'],
      ['{ Held: 1 }'],
      ['"free"', 'unknown variant `free`'],
      ['"Held"', 'expected newtype variant'],
    ],
  ],
  [
    'internal tags',
    'wire #[serde(tag = "is")] enum T { Held { by: u8 }, #[serde(other)] Else }',
    [['{ is: "New" }'], ['{ is: "Held" }', 'missing field `by`'], ['{}', 'missing field `is`']],
  ],
  [
    'adjacent tags',
    'wire #[serde(tag = "t", content = "c")] enum T { A(Option<u8>), B(u8) }',
    [['{ t: "A" }'], ['{ t: "B" }', 'missing field `c`']],
  ],
  [
    'no tags',
    'wire #[serde(untagged)] enum T { None, Id(u8), More(Box<T>, u8) }',
    [['null'], ['[1, 1]'], ['"None"', 'did not match any variant']],
  ],
  [
    'numbered variants',
    '#[derive(serde_repr::Deserialize_repr)] enum T { A = 2, B }',
    [['3'], ['1', 'one of: 2, 3']],
  ],
  [
    'a conversion',
    'wire #[serde(try_from = "String")] struct T { a: u8 }',
    [['"x"'], ['{ a: 1 }', 'expected a string']],
  ],
  ['hand-written code', "struct T(u8); impl<'de> serde::Deserialize<'de> for T {}", [['"x"'], ['null']]],
  [
    'a field with its own function',
    'wire struct T { #[serde(deserialize_with = "f")] a: Option<u8> }',
    [['{ a: "x" }'], ['{}', 'missing field `a`']],
  ],
  ['a macro above the derive', '#[rewrite] wire struct T { a: u8 }', [['{}']]],
  [
    'conditions',
    'wire struct U { #[cfg(windows)] a: u8 } wire #[cfg_attr(feature = "x", serde(default))] struct V { a: u8 } type T = (U, V);',
    [['[{}, {}]']],
  ],
  ['twins', '#[cfg(unix)] type T = u8; #[cfg(windows)] type T = String;', [['1'], ['"x"']]],
  ['a type that grows', 'wire struct G<X> { #[serde(flatten)] g: Box<G<Vec<X>>> } type T = G<u8>;', [['{}']]],
  ['a type that is itself', 'type T = U; type U = T;', [['1']]],
];

describe.each(CASES)('%s', (_, rust, values) => {
  test.each(values)('%s', async (value, refusal) => {
    const found = await typeFindings(
      `${rust} cmd fn put(value: T) {}`,
      `invoke('put', { value: ${value} });`,
    );
    if (refusal === undefined) expect(found).toEqual([]);
    else expect(found).toEqual([expect.stringMatching(/^error argument_type_mismatch/)]);
    expect(found.join()).toContain(refusal ?? '');
  });
});

test('a type is found through a renamed import in another crate', async () => {
  const found = await typeFindings(
    'use rooms::Key as T; wire struct Key(String); cmd fn put(value: T) {}',
    `invoke('put', { value: 'a' });`,
    {
      'src-tauri/Cargo.toml':
        '[package]\nname = "demo"\n[dependencies]\ntauri = "2"\nrooms = { path = "../rooms" }',
      'rooms/Cargo.toml': '[package]\nname = "rooms"',
      'rooms/src/lib.rs':
        'mod keys { #[derive(serde::Deserialize)] pub struct Key(pub u32); } pub use keys::*;',
    },
  );
  expect(found).toEqual([expect.stringContaining('invalid type: string, expected u32')]);
});

test("serde's case rules split a field only at underscores, and a variant at every capital", () => {
  expect(['suite_4a', 'guest_ID', 'type_', '_own'].map((name) => fieldKey(name, 'camelCase'))).toEqual([
    'suite4a',
    'guestID',
    'type',
    'own',
  ]);
  expect(['TVRoom', 'Floor2West'].map((name) => variantKey(name, 'kebab-case'))).toEqual([
    't-v-room',
    'floor2-west',
  ]);
  expect(variantKey('TVRoom', 'SCREAMING_SNAKE_CASE')).toBe('T_V_ROOM');
});
