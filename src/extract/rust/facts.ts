// What one Rust file says, as plain data. Paths are written as in the source, without generics.
import type { Position, Problem } from '../../model/basics.js';
import type { CallFact, CodeFacts, FunctionFact, Value } from '../values.js';
import type { Typing, WrittenType } from './typing/facts.js';
import type { WireType, Written } from './wire/facts.js';

export interface RustFacts extends CodeFacts {
  functions: RustFunction[];
  calls: RustCall[];
  /** The first is the file itself. */
  scopes: ScopeFact[];
  modules: ModuleFact[];
  uses: UseFact[];
  constants: ConstantFact[];
  types: TypeFact[];
  impls: ImplFact[];
  lists: ListFact[];
  tests: TestFact[];
  /** One of its strings is a path through a folder `capabilities`. */
  namesCapabilitiesFolder?: true;
  /** The lower-case names that it uses as values, as `on_tray` in `.on_event(on_tray)`. */
  namedValues: string[];
  problems: Problem[];
}

export interface Conditional {
  /** The predicates of the `cfg` attributes over it, within its file. */
  cfg?: string[];
}

export interface Visible {
  /** `pub`, `pub(crate)` or `pub(super)`. Any other counts as private. */
  visibility?: 'pub' | 'crate' | 'super';
}

/** A file, an inline module, or a function body that declares names. */
interface ScopeFact extends Visible {
  parent?: number;
  /** Set for an inline module. */
  name?: string;
  /** An inline module's `#[path]`. */
  folder?: string;
}

/** `mod name;`, or without a name `include!("file.rs")`. */
export interface ModuleFact extends Conditional, Visible {
  scope: number;
  name?: string;
  /** Where it may be. An entry without `path` stands for the default place. */
  files: (Conditional & { path?: string })[];
}

interface UseFact {
  scope: number;
  /** `*` for a glob. */
  name: string;
  path: string;
}

export interface Attribute {
  path: string;
  /** The words and `key = "value"` pairs in its brackets. For `#[path = "x"]` and `#[error("x")]` the key is empty. */
  options: [key: string, value?: string][];
  /** The predicate of the `cfg_attr` around it. */
  when?: string;
}

/** `self` is a method's first parameter. A `macro_rules!` rule is a function whose name ends in `!`. */
export interface RustFunction extends FunctionFact, Conditional {
  scope: number;
  /** Its entry in `impls`. */
  impl?: number;
  /** Absent for a closure, a macro's rule, and a declaration without a body. */
  endLine?: number;
  comments?: string[];
  /** Only for a function that may be a command or an import, or that builds a plugin. */
  declaration?: Declaration;
  /** The text of its return type. */
  returnType?: string;
  /** For a function that may be a command, the `json!` objects that it returns. */
  returnsJson?: Written;
  /** Its body spells out `tauri::command`, as a macro that makes commands does. */
  writesCommand?: true;
  /** It is declared `extern`, so code in another language may call it. */
  isExtern?: true;
  isAsync?: true;
  /** The names of its type parameters. */
  generics?: string[];
  /** Absent for numbers and for `()`. */
  resultType?: WrittenType;
}

interface Declaration extends Visible {
  attributes: Attribute[];
  signature: string;
  parameters: ParameterFact[];
  result?: WrittenType;
}

export interface ParameterFact {
  /** The variable, or the type's name in a struct pattern. */
  name: string;
  type: string;
  /** The path of its outermost type; absent for a tuple, slice or array. */
  outer?: string;
  written: WrittenType;
  conditional?: true;
}

/** The callee of a macro call is a name that ends in `!`. */
export interface RustCall extends CallFact, Conditional {
  /** For `invoke_handler` and `setup`, the conditions under which it runs, from the outermost. */
  branches?: string[];
  /** For a call that may send a payload, the types of its arguments. */
  written?: Written[];
  /** It stands in closures or futures that run later: a `deferralBy` for each, from the outermost. */
  deferred?: string;
  /** It stands in a branch or a loop, within its function or deferred code. */
  guarded?: true;
  /** For `manage` its state, for a read what it asks for, and for a bare `state()` its variable's type. */
  state?: { typing: Typing; scope: number; impl?: number };
}

/** Names the closures and futures that the call of this name and place takes. */
export function deferralBy(name: string, { line, column }: Position): string {
  return `/${name}@${line}:${column};`;
}

export interface ConstantFact {
  scope: number;
  name: string;
  impl?: number;
  value: Value;
}

export interface TypeFact {
  scope: number;
  name: string;
  kind: 'struct' | 'enum' | 'trait' | 'alias';
  attributes?: Attribute[];
  /** The type inside each field's wrappers, such as `Arc` and `Mutex`. */
  fields?: [name: string, type: string][];
  /** The `serde` attributes of the fields that have any. */
  fieldAttributes?: [name: string, attributes: Attribute[]][];
  variants?: { name: string; attributes?: Attribute[] }[];
  /** What an alias stands for. */
  target?: TypePaths;
  /** An alias in full, with the names of its type parameters, and the defaults of the last ones. */
  aliased?: { type: WrittenType; parameters: string[]; defaults?: WrittenType[] };
  fieldTypes?: [name: string, type: WrittenType][];
  wire?: WireType;
}

export interface TypePaths {
  outer?: string;
  /** The type that is left when wrappers are taken off; absent for numbers and texts. */
  core?: string;
}

/** An `impl` block, or the body of a trait. */
export interface ImplFact {
  scope: number;
  type: string;
  trait?: string;
  /** The trait's type argument, as in `From<Event>`. */
  argument?: string;
}

/** In a value, a list is a call of this name whose argument is its index in `lists`. */
export const LIST_MACRO = 'list!';

/** An assignment to a field `label`, as of a window's config, is a call of this name. */
export const SET_LABEL = 'label=';

/** `state::<T>()` and `try_state::<T>()` are calls of these names. */
export const READ_STATE = 'read state';
export const TRY_STATE = 'try state';

/** An `emit('x')` in a script that stands in a string is a call of this name, whose argument is the event. */
export const SCRIPT_EMIT = 'script emit';

/** The entries of `generate_handler!`, `collect_commands!` or `collect_events!`. */
export interface ListFact extends Position, Conditional {
  of: 'commands' | 'events';
  scope: number;
  entries: (Conditional & { path: string })[];
  /** False when some entry is not a plain path. */
  complete: boolean;
  /** It is specta's `collect_commands!`. */
  isSpecta?: true;
  /** It has `#![plugin(name)]`. */
  namesPlugin?: true;
}

/** The test functions of one scope. */
export interface TestFact extends Position {
  scope: number;
  endLine: number;
  functions: string[];
  /** The paths that they call or list, methods as `.name`, and the `cmd` of a mock request as `"name`. */
  mentions: string[];
}
