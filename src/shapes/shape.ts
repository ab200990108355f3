// The wire shape: what JSON can stand in a place. Rust types, TypeScript types and literals all turn into it.
import type { Place } from '../model/basics.js';

export type Shape = Concrete | Deferred;

export type Concrete =
  /** `opaque` could not be read. `any` is known to be any JSON, as `serde_json::Value` is. */
  | { kind: 'opaque' }
  | { kind: 'any' }
  /** A type parameter, in the declaration of a generic type. */
  | { kind: 'parameter'; name: string }
  /** No value at all: `JSON.stringify` leaves the key out. */
  | { kind: 'undefined' }
  | ({ kind: 'null' | 'boolean' | 'string' } & Expecting)
  | NumberShape
  | { kind: 'literal'; value: string | number | boolean }
  | ({ kind: 'list'; item: Shape } & Expecting)
  | ({ kind: 'tuple'; items: Shape[] } & Expecting)
  | ObjectShape
  | UnionShape
  | EnumShape
  | { kind: 'channel'; message: Shape };

interface Expecting {
  /** What serde says that it expected, when it refuses a value. */
  expected?: string;
}

export interface NumberShape extends Expecting {
  kind: 'number';
  /** For an integer type, its least and its greatest value. */
  range?: [bigint, bigint];
  /** The value is known to be greater, as that of `Date.now()` is. */
  above?: number;
}

export interface ObjectShape extends Expecting {
  kind: 'object';
  fields: Field[];
  /** What any other key holds, as in a map. */
  rest?: Shape;
  restKey?: Shape;
  /** Flattened types whose keys stand beside the fields, and are no fixed list. */
  merged?: Shape[];
  refusesUnknown?: boolean;
  /** The keys that Rust reads past on purpose. */
  skipped?: string[];
  /** A TypeScript type, whose values may have more keys than it names. */
  isDeclared?: boolean;
  place?: Place;
}

export interface Field {
  key: string;
  shape: Shape;
  /** With `byType` it may be absent if it is an `Option`. With `unsure` a `cfg` decides whether it exists. */
  presence: 'required' | 'optional' | 'byType' | 'unsure';
  /** Other keys that serde takes for it. */
  aliases?: string[];
  /** Serde swallows its errors. */
  isLenient?: boolean;
  /** Where it is written. Each field of a source has one such object, which so tells fields apart. */
  place?: Place;
  comments?: string[];
}

export interface UnionShape extends Expecting {
  kind: 'union';
  options: Shape[];
  /** Rust's `Option`. Its key may be left out, unless it is `wrapped` in a newtype. */
  isOption?: true | 'wrapped';
}

export type Tagging =
  | { style: 'external' | 'untagged' }
  | { style: 'internal'; tag: string }
  | { style: 'adjacent'; tag: string; content: string };

export interface Variant {
  name: string;
  aliases: string[];
  /** Absent for a unit variant. */
  data?: Shape;
  form: 'unit' | 'newtype' | 'tuple' | 'struct';
  isUntagged?: boolean;
  /** It takes every name that no other variant has. */
  isFallback?: boolean;
}

export interface EnumShape {
  kind: 'enum';
  name: string;
  tagging: Tagging;
  variants: Variant[];
  /** It is read, and not written, so `aliases` and absent keys count. */
  isInput: boolean;
  place?: Place;
}

/** A shape that is worked out when asked for, so that types can hold themselves. */
export interface Deferred extends Doubts {
  kind: 'deferred';
  resolve(): Shape;
  /** For a type of the repository's Rust code. */
  named?: { declaration: Declaration; args: Shape[] };
}

/** Why a page's value may differ from its shape. */
export interface Doubts {
  /** Only an annotation says so. */
  isClaimed?: boolean;
  /** A test or an assignment may rule out some of its options. */
  isNarrowed?: boolean;
  /** Other code may change it before it is sent. */
  mayChange?: boolean;
}

/** A named Rust type, in one direction. */
export interface Declaration {
  name: string;
  /** The crate and the modules around it. */
  modules: string[];
  direction: Direction;
  place: Place;
  comments: string[];
  parameters: string[];
  isAlias: boolean;
  /** With `parameter` shapes in the place of its type arguments. */
  body(): Shape;
}

/** As Rust sees it. */
export type Direction = 'input' | 'output';

export const OPAQUE: Concrete = { kind: 'opaque' };
export const ANY: Concrete = { kind: 'any' };
export const UNDEFINED: Concrete = { kind: 'undefined' };
export const NULL: Concrete = { kind: 'null' };
export const BOOLEAN: Concrete = { kind: 'boolean' };
export const STRING: Concrete = { kind: 'string' };
export const NUMBER: Concrete = { kind: 'number' };
