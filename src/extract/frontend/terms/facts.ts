// A script's types, and how it makes and uses its data. A `Value` follows names, and for that takes `String(x)`
// for `x` and null for undefined. A term keeps exactly those differences.
import type { Position } from '../../../model/basics.js';

/** An index into a file's `terms`. */
export type TermId = number;

export interface TermFacts {
  /** Those of a function or a generic type stand together. */
  terms: Term[];
  exportedTypes: [name: string, term: TermId][];
  exportedValues: [name: string, term: TermId][];
}

/** The first terms of every file. `bytes` is a `Uint8Array`, and `now` a time in milliseconds. */
export const CONSTANTS = [
  'unknown',
  'undefined',
  'null',
  'boolean',
  'number',
  'string',
  'bytes',
  'now',
] as const;
export const TERM = Object.fromEntries(CONSTANTS.map((name, id) => [name, id])) as Record<
  (typeof CONSTANTS)[number],
  TermId
>;

export type Term =
  | { is: 'constant' }
  | { is: 'literal'; value: string | number | boolean }
  | { is: 'list'; item: TermId }
  | { is: 'tuple'; items: TermId[] }
  | ObjectTerm
  | { is: 'union'; options: TermId[] }
  | { is: 'orElse'; of: TermId; otherwise: TermId }
  /** Without `from` it is a name that the file does not declare. */
  | { is: 'import'; name: string; from?: string }
  | AliasTerm
  | { is: 'reference'; to: TermId; args: TermId[] }
  /** One of TypeScript's own, such as `Partial` or `keyof`. */
  | { is: 'utility'; name: string; args: TermId[]; line: number }
  | ParameterTerm
  | VariableTerm
  | MemberTerm
  | FunctionTerm
  | CallTerm
  /** Any item of a list. */
  | ({ is: 'item'; of: TermId } & Used)
  | ({ is: 'cast'; of: TermId; type: TermId } & Used)
  /** It is no data, but holds some: a ref under `value`, or a signal as its result. */
  | { is: 'box'; key: string; of: TermId }
  | ChannelTerm;

/** What the file does with a value, anywhere. These are the bits of `uses`. */
export const USE = {
  read: 1,
  /** A member is taken from it without `?.`, or it is iterated. */
  opened: 2,
  /** For truth, or against null. */
  tested: 4,
  testedForUndefined: 8,
  /** By `typeof`, `in`, `instanceof` or a function. */
  testedForType: 16,
  written: 32,
  /** Something inside it is written or deleted. */
  changed: 64,
  /** It is read only where another member has given nothing. */
  fallback: 128,
  /** With a key that is computed. */
  indexed: 256,
  /** It is given to other code, which may change it. */
  handed: 512,
  handedAgain: 1024,
  /** It is shown, put into a text, or reckoned with. */
  consumed: 2048,
} as const;

export interface Used {
  uses?: number;
  /** The texts that it is compared with. */
  compared?: string[];
  /** Of its first use. */
  line?: number;
}

/** A field without a key is a spread, a base type or a part of an intersection. */
export interface TermField extends Position {
  key?: string;
  value: TermId;
  optional?: true;
}

export interface ObjectTerm {
  is: 'object';
  fields: TermField[];
  rest?: TermId;
  isType?: true;
  /** It stands before `satisfies`, so a type prescribes its keys. */
  isChecked?: true;
}

/** The terms from `first` up to this one are its own. */
interface Generic {
  first: TermId;
}

/** `first` is that of the function or the type which has it. */
export interface ParameterTerm extends Generic {
  is: 'typeParameter' | 'parameter' | 'restParameter';
  index: number;
}

export interface AliasTerm extends Generic {
  is: 'alias';
  type: TermId;
}

export interface VariableTerm extends Used {
  is: 'variable';
  type?: TermId;
  /** A type that has no term, such as a mapped one or an overload, says what it may hold. */
  hasUnreadType?: true;
  /** All that it is ever given. */
  values: TermId[];
  /** Another file may give it more. One that is `bound` may also be set by an input of a template, to any type. */
  state?: 'own' | 'bound';
}

/** A file has one for each owner and key. */
export interface MemberTerm extends Used {
  is: 'member';
  of: TermId;
  key: string;
}

export interface FunctionTerm extends Generic {
  is: 'function';
  /** Its entry in the script's `functions`. */
  fn?: number;
  returns: TermId[];
  type?: TermId;
  /** For each type parameter, the parameter that has exactly this type, or -1. */
  inferred?: number[];
}

export interface CallTerm extends Used {
  is: 'call';
  callee: TermId;
  args: TermId[];
  types?: TermId[];
  /** Arguments are spread after those listed. */
  spread?: true;
}

export interface ChannelTerm {
  is: 'channel';
  type?: TermId;
  handlers: TermId[];
}
