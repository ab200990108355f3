// What serde needs to know of a file. Types are kept as text, and parsed only if they cross the boundary.
import type { Position } from '../../../model/basics.js';
import type { Attribute } from '../facts.js';

interface Documented extends Position {
  comments?: string[];
}

interface Member extends Documented {
  name: string;
  attributes?: Attribute[];
  /** A `cfg` decides whether it exists. */
  conditional?: true;
}

/** The name of a tuple's field is its index. */
export interface WireField extends Member {
  type: string;
}

export interface WireFields {
  form: 'unit' | 'tuple' | 'struct';
  fields: WireField[];
}

export interface WireVariant extends Member, WireFields {
  discriminant?: string;
}

/** An alias, or a struct or an enum with a derive of serde's. */
export interface WireType extends Documented, WireFields {
  /** With the type that each stands for by default. */
  parameters: [name: string, fallback?: string][];
  /** The attribute macros that run before the derive, and so may change what it sees. */
  macros: string[];
  variants?: WireVariant[];
  target?: string;
}

/** What the text of an expression tells of its type. */
export type Written =
  | { is: 'unknown' }
  | { is: 'type'; type: string; scope: number }
  /** A struct literal, a variant or a unit struct. */
  | { is: 'made'; path: string; scope: number }
  /** What a function returns; `unwrapped` after `?` or `unwrap()`. */
  | { is: 'returned'; path: string; scope: number; unwrapped: boolean }
  | { is: 'field'; of: Written; name: string }
  /** A parameter of a generic type, or a `Value`, which only the callers know. */
  | { is: 'passed'; index: number }
  | { is: 'object'; fields: [key: string, value: Written][]; isOpen: boolean }
  | { is: 'tuple'; items: Written[] }
  | { is: 'oneOf'; options: Written[] };
