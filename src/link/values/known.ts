// What the linker knows of a value once names have been followed across files.
import type { CallFact, CodeFacts, FunctionFact, ObjectValue } from '../../extract/values.js';

/** One file's facts. Each language extends it with what its own names need. */
export interface Module {
  path: string;
  facts: CodeFacts;
}

export interface Call<M extends Module = Module> {
  module: M;
  fact: CallFact;
}

/** A plain string is a fixed text. */
export type Known =
  | string
  | Text
  | Open
  | Closure
  | KnownObject
  | List
  | External
  | Special
  | { kind: 'oneOf'; options: Single[] }
  | { kind: 'nothing' };

export type Single = Exclude<Known, { kind: 'oneOf' }>;

/** A text with at least one part that is not known. */
export interface Text {
  kind: 'text';
  parts: (string | Open)[];
}

/** A value that is not known here. */
export interface Open {
  kind: 'open';
  /** The variable or property that holds it. */
  name?: string;
  /** It derives from a parameter of this function, so the callers may know it. */
  awaits?: FunctionFact;
  /** An instance of its declared type, which can still answer for its members. */
  instance?: Known;
  /** What it can be if no caller tells. */
  fallback?: Known;
  /** It comes from a library, so it is none of the repository's own objects. */
  foreign?: boolean;
  /** It is one of the user's or the app's folders, such as `APPDATA`. */
  folder?: string;
  /** It is a file's path that a library puts together from these. Only a reader of paths spells it out. */
  joins?: { pieces: Items; resolves: boolean };
}

export interface Closure {
  kind: 'function';
  module: Module;
  fact: FunctionFact;
  frame?: Frame;
  self?: Known;
}

export interface KnownObject {
  kind: 'object';
  module: Module;
  value: ObjectValue;
  frame?: Frame;
}

/** Items are evaluated only when asked for. */
export interface Items {
  count: number;
  at(index: number): Known;
  /** For arguments, their call. */
  call?: CallFact;
}

export interface List {
  kind: 'list';
  items: Items;
  /** From here on an item's position is not known. */
  spreadAt?: number;
}

/** Something in a package, or a global when `from` is empty, with the members and calls that led to it. */
export interface External {
  kind: 'external';
  from: string;
  chain: string[];
  /** What a library remembers of the calls on the way, such as a client's options. */
  settings?: Known[];
  /** The `new` that made it. */
  origin?: CallFact;
}

/** A value whose behaviour a language supplies: a namespace, a class, a store, an enum variant. */
export interface Special {
  kind: 'special';
  /** Undefined when it has no such member. */
  member?(key: string): Known | undefined;
  /** Any one of its members, for a key that is not known. */
  anyMember?(): Known;
  call?(args: Items, constructs: boolean): Known;
  /** The function that receives the arguments of such a call, such as a constructor. */
  runs?: Closure;
  /** What it gives inside a text. */
  asText?(): Known;
  /** For a value of a declared type, all the keys that the type names. */
  keys?: string[];
  /** Two specials with one identity are the same value in a `match`. */
  identity?: string;
}

/** The arguments of one function. */
export interface Frame {
  fact: FunctionFact;
  args: Items;
  self?: Known;
  /** The frame in which the function was created. */
  closure?: Frame;
  /** While a sink is followed to its callers, the frame of the next caller out. */
  caller?: Frame;
  bindings?: Map<object, Known>;
}

export const OPEN: Open = { kind: 'open' };
export const FOREIGN: Open = { kind: 'open', foreign: true };
export const ABSENT: Known = { kind: 'nothing' };

/** More alternatives than this say nothing useful, and would multiply in templates. */
export const MAX_OPTIONS = 96;

export function optionsOf(known: Known): Single[] {
  return typeof known !== 'string' && known.kind === 'oneOf' ? known.options : [known];
}

export function isKind<K extends Exclude<Known, string>['kind']>(
  known: Known | undefined,
  kind: K,
): known is Extract<Known, { kind: K }> {
  return typeof known === 'object' && known.kind === kind;
}

export function anyOf(values: Known[]): Known {
  if (values.length === 1 && values[0] !== undefined) return values[0];
  const options: Single[] = [];
  for (const value of values) {
    for (const option of optionsOf(value)) {
      if (!options.some((earlier) => isSame(earlier, option)) && options.push(option) > MAX_OPTIONS)
        return OPEN;
    }
  }
  return options.length > 1 ? { kind: 'oneOf', options } : (options[0] ?? ABSENT);
}

/** Unknowns that differ in name alone are one, or they would multiply at each step. */
function isSame(a: Single, b: Single): boolean {
  if (a === b) return true;
  if (typeof a === 'string' || typeof b === 'string') return false;
  switch (a.kind) {
    case 'function':
      return b.kind === 'function' && a.fact === b.fact && a.frame === b.frame && a.self === b.self;
    case 'external':
      return (
        b.kind === 'external' &&
        a.from === b.from &&
        a.origin === b.origin &&
        a.settings === b.settings &&
        a.chain.join() === b.chain.join()
      );
    case 'open':
      return (
        b.kind === 'open' &&
        a.awaits === b.awaits &&
        a.instance === b.instance &&
        a.fallback === b.fallback &&
        a.foreign === b.foreign &&
        a.folder === b.folder &&
        a.joins === b.joins
      );
    default:
      return false;
  }
}

export function mapOptions(known: Known, map: (option: Single) => Known): Known {
  return isKind(known, 'oneOf') ? anyOf(known.options.map(map)) : map(known);
}

export function itemsOf(values: Known[]): Items {
  return { count: values.length, at: (index) => values[index] ?? ABSENT };
}

export function itemsFrom(items: Items, start: number): Items {
  return { count: Math.max(0, items.count - start), at: (index) => items.at(index + start) };
}

/** An object with these members and no others. */
export function recordOf(members: Record<string, Known>): Special {
  return { kind: 'special', member: (key) => (Object.hasOwn(members, key) ? members[key] : undefined) };
}
