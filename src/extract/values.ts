// The facts about code that TypeScript and Rust share. They are plain data, so they can be cached and sent
// between threads. A number refers to an entry in the same file's `functions`, `bindings` or `calls`.
import type { Position } from '../model/basics.js';

/** What an expression stands for, as far as one file shows. A plain string is a string literal. */
export type Value =
  | string
  | { kind: 'template'; parts: Value[] }
  | { kind: 'binding'; binding: number }
  | { kind: 'parameter'; fn: number; index: number }
  | NameValue
  | { kind: 'member'; of: Value; key: Value }
  | ObjectValue
  | ArrayValue
  /** Any one item of a list, as in a loop. */
  | { kind: 'element'; of: Value }
  | { kind: 'call'; call: number }
  | { kind: 'function'; fn: number }
  /** The receiver of the method `fn`: `this` or `self`. */
  | { kind: 'self'; fn: number }
  /** A value with a declared type, which stands in where the value itself is unknown. */
  | { kind: 'typed'; value: Value; type: Value }
  | { kind: 'oneOf'; options: Value[] }
  /** `value`, unless that is nothing: a default, `??` or `unwrap_or`. */
  | { kind: 'orElse'; value: Value; otherwise: Value }
  /** The arm whose pattern equals the subject, or any arm if that is unknown. No pattern matches all. */
  | { kind: 'match'; subject: Value; arms: { pattern?: Value; value: Value }[] }
  /** `null`, `undefined` or `None`. */
  | { kind: 'nothing' }
  /** `foreign`: it is a built-in object, so none of the repository's own. */
  | { kind: 'unknown'; foreign?: true };

/** A name that the file's own bindings do not explain. Each language resolves these in its own way. */
export interface NameValue {
  kind: 'name';
  /** An export, a global, or a Rust path such as `events::SAVED`. */
  name: string;
  /** The module specifier of an import. */
  from?: string;
  /** The language's own note of where the name stands. */
  scope?: number;
}

export interface ObjectValue {
  kind: 'object';
  /** In source order. A field without a key is a spread. */
  fields: { key?: Value; value: Value }[];
}

export interface ArrayValue {
  kind: 'array';
  items: Value[];
}

export interface FunctionFact extends Position {
  /** Absent for an anonymous function. */
  name?: string;
  /** The function that it is nested in. */
  parent?: number;
  /** Names, without `self`; empty for a pattern. */
  parameters: string[];
  /** The last parameter collects the remaining arguments. */
  variadic?: true;
  returns?: Value;
  /** For a method, the class or type that it belongs to. */
  owner?: Value;
  /** It stands for a component's props, which a router or another unseen parent may pass too. */
  takesProps?: true;
}

export interface BindingFact {
  name: string;
  /** For a variable that is assigned again, one of all its values. */
  value: Value;
  /** The function that declares it. */
  fn?: number;
}

export interface CallFact extends Position {
  /** For a method call, a member of the receiver. */
  callee: Value;
  args: Value[];
  /** The last argument is a list that is spread. */
  spread?: true;
  /** It is written with `new`. */
  constructs?: true;
  /** The innermost function around it. */
  fn?: number;
}

export interface CodeFacts {
  functions: FunctionFact[];
  bindings: BindingFact[];
  calls: CallFact[];
  /** In a Vue or Svelte file with props, the function whose argument they are. The top level is its body. */
  component?: number;
}

export const UNKNOWN: Value = { kind: 'unknown' };
export const NOTHING: Value = { kind: 'nothing' };

export function oneOf(options: Value[]): Value {
  const [only] = options;
  return options.length > 1 ? { kind: 'oneOf', options } : (only ?? UNKNOWN);
}

export const MAX_ALIASES = 8;

/** Whether a value is a parameter, or a named field of one. */
export function isArgument(facts: CodeFacts, value: Value | undefined, depth = 0): boolean {
  if (typeof value !== 'object' || depth > MAX_ALIASES) return false;
  switch (value.kind) {
    case 'binding':
      return isArgument(facts, facts.bindings[value.binding]?.value, depth + 1);
    case 'typed':
    case 'orElse':
      return isArgument(facts, value.value, depth + 1);
    case 'member':
      return typeof value.key === 'string' && isArgument(facts, value.of, depth + 1);
    default:
      return value.kind === 'parameter';
  }
}

/** The key of `owner.key`, also where a variable holds it, as after `const { key } = owner`. */
export function keyTakenBy(facts: CodeFacts, value: Value | undefined, depth = 0): string | undefined {
  if (typeof value !== 'object' || depth > MAX_ALIASES) return undefined;
  if (value.kind === 'binding') return keyTakenBy(facts, facts.bindings[value.binding]?.value, depth + 1);
  if (value.kind === 'typed' || value.kind === 'orElse') return keyTakenBy(facts, value.value, depth + 1);
  if (value.kind !== 'member' || typeof value.key !== 'string') return undefined;
  return /^(?:bind|call|apply)$/.test(value.key) ? keyTakenBy(facts, value.of, depth + 1) : value.key;
}
