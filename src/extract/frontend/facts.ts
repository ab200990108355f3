import type { Position, Problem } from '../../model/basics.js';
import type { BindingFact, CallFact, CodeFacts, FunctionFact, ObjectValue, Value } from '../values.js';
import type { BundlerFacts } from './bundler/extract.js';
import type { TermFacts, TermId } from './terms/facts.js';
import type { TestFacts } from './tests/extract.js';

/** A file is a test, or else a script; a bundler's config is a script too. */
export interface FrontendFacts {
  script?: ScriptFacts;
  test?: TestFacts;
  bundler?: BundlerFacts;
  /** `webview` if the script uses Tauri; otherwise `node` if it has a shebang or imports a module of Node. */
  environment?: 'webview' | 'node';
  problems: Problem[];
}

export interface ScriptFacts extends CodeFacts, TermFacts {
  functions: ScriptFunction[];
  bindings: ScriptBinding[];
  calls: ScriptCall[];
  /** The first one is the file itself. */
  units: UnitFact[];
  /** A name with a `scope` refers to one of these. */
  classes: ClassFact[];
  imports: (Position & { from: string })[];
  lazyImports: LazyImport[];
  exports: [name: string, value: Value][];
  /** The specifiers of `export * from`. */
  exportsAll: string[];
  /** The names that it uses without declaring them, and undeclared tags as `<Tag>`. */
  freeNames: string[];
  /** What it puts on `window`; in a classic script, its top-level names too. */
  globals: [name: string, value: Value][];
  /** What it offers to a context or an injection key. */
  provisions: { token: Value; value: Value }[];
  /** Properties such as `command: 'list_pets'`, which a library may hand to the app's own transport. */
  commandProperties: CommandProperty[];
  /** Each test of a value that a caller gave, such as `command === 'save'`. */
  comparisons: Comparison[];
  /** The events emitted by scripts that it holds as strings. */
  scriptEmits: Value[];
  /** The elements of its markup or JSX that the table in `elements.ts` asks for. */
  elements: ElementFact[];
  globalApiUses: GlobalApiFact[];
  /** It looks for links among elements, as code does that opens them itself. */
  handlesLinks?: boolean;
  /** It renders React's `StrictMode`, or as Next's config turns that off. */
  strictMode?: boolean;
}

/** A mention of `window.__TAURI__` that has no other sign of Tauri to fall back on. */
export interface GlobalApiFact extends Position, Guards {
  /** A `read` throws where the global is absent. */
  use: 'read' | 'test' | 'define';
  /** What it takes from the global, such as `core`. */
  member?: string;
  unit: number;
  /** It runs whenever the file is loaded. */
  always: boolean;
  isConditional: boolean;
  isCaught?: true;
}

/** The hook that makes a call each time that a component appears. The position is the hook's. */
export interface Mounting extends Position {
  /** Such as `useEffect`. Absent for the component's own body. */
  hook?: string;
  /** It can run again while the component stays. */
  repeats?: 'always' | 'in strict mode';
  /**
   * What becomes of the function that the call promises: nothing calls it; it is offered as a cleanup that the
   * framework does not take; or only a cleanup calls it, which may run before it has arrived.
   */
  result: 'dropped' | 'ignored' | 'late';
}

export interface ElementFact extends Position, Guards {
  /** As it is written, so a component has its own name. Empty where a script sets the attribute. */
  tag: string;
  /** Names are in lower case, and a handler's is `ondrop` in every framework. With no value written, it is `''`. */
  attributes: [name: string, value: Value][];
  unit: number;
  /** The innermost function around it. */
  fn?: number;
  /** It stands in a string, which may never reach the page. */
  inText?: boolean;
}

export interface CommandProperty extends Position {
  key: string;
  value: string;
  unit: number;
  /** In an endpoint of RTK Query, what the library passes to the transport. */
  request?: Value;
  /** There, the function `transformResponse`, or without one the type of the result. */
  response?: TermId;
}

/** `import('./page')`, or a way to load many files, such as `import.meta.glob`. The importer gets every export. */
export interface LazyImport extends Guards {
  unit: number;
  from: string;
  /** `from` is a glob, in which `*` may span folders. */
  isPattern?: true;
}

export interface Comparison {
  /** The function that it stands in. */
  fn: number;
  subject: Value;
  /** Absent when only a part of the subject is tested, as by `startsWith`. */
  other?: Value;
}

export interface ScriptFunction extends FunctionFact {
  /** The unit that it is. */
  unit?: number;
  /** It calls `preventDefault()` on every path. */
  preventsDefault?: true;
}

export interface ScriptBinding extends BindingFact {
  /** The unit that it names. */
  unit?: number;
}

/** The conditions that a call stands under. */
export interface Guards {
  outsideTauri?: true;
  byPlatform?: true;
}

export interface ScriptCall extends CallFact, Guards {
  unit: number;
  /** For `new`, the variable that holds the result. */
  heldIn?: string;
  /** A condition takes its result, with no `await`. */
  isTested?: true;
  mounting?: Mounting;
  /** It renders a component under no condition, so that the two come and go together. */
  staysMounted?: boolean;
  term?: TermId;
}

export interface UnitFact extends Position {
  endLine: number;
  kind: 'component' | 'hook' | 'function' | 'module';
  name: string;
  parent?: number;
  exported?: true;
  cleansUp?: true;
  /** Its owner hands it out, as a member or in a returned object. */
  exposed?: true;
  comments?: string[];
  /** What it mentions without calling. */
  references: (Position & Guards & { value: Value; isHandler?: true })[];
  /** No call is needed to run it: it is evaluated with the code around it, or a framework may call it. */
  runsWithOwner?: true;
  /** It is data, or the result of a call, and no function. */
  isValue?: true;
  /** Names that it may take from objects which cannot be told, as in `props.store.save` or an inline template. */
  looseNames?: string[];
}

/** A class, or the shape of an interface. */
export interface ClassFact {
  name: string;
  /** Field initializers are evaluated as part of this function. Absent for an interface. */
  construct?: number;
  /** It has no constructor of its own, so its arguments go to its base class. */
  inheritsConstructor?: true;
  extends?: Value;
  /** What it passes to `super(...)`. */
  superArguments?: Value[];
  implements: Value[];
  members: ObjectValue;
  statics: ObjectValue;
  /** For an interface that extends none and has no index signature, the names of all its members. */
  keys?: string[];
  /** The specifier of an Angular component's template file. */
  template?: string;
  unit?: number;
}
