import type { Position } from '../../../model/basics.js';
import { oncePer } from '../../../support/once.js';
import type { ObjectValue, Value } from '../../values.js';
import type { ts } from '../compiler.js';
import type { GlobalApiFact, Guards, ScriptCall, ScriptFacts } from '../facts.js';
import type { NodeFacts } from '../terms/table.js';
import { Scopes } from './scopes.js';
import type { Source } from './source.js';
import type { VueInstance } from './vue.js';

/** The function being read. */
export interface FunctionState {
  index: number | undefined;
  returns: Value[];
  /** How many conditions and loops stand around the code being read. */
  conditionDepth: number;
}

/** What `this` means. */
export interface SelfState {
  value: Value;
  /** Where `this.x = …` is recorded. */
  members?: ObjectValue;
  classIndex?: number;
  /** For an Angular component, what its parent's template passes. */
  inputs?: Value;
}

/** The state of one walk over one file. */
export class Context {
  readonly facts: ScriptFacts = {
    functions: [],
    bindings: [],
    calls: [],
    units: [],
    classes: [],
    imports: [],
    lazyImports: [],
    exports: [],
    exportsAll: [],
    freeNames: [],
    globals: [],
    provisions: [],
    commandProperties: [],
    comparisons: [],
    scriptEmits: [],
    elements: [],
    globalApiUses: [],
    terms: [],
    exportedTypes: [],
    exportedValues: [],
  };
  readonly scopes = new Scopes(this.facts.bindings);
  readonly isSvelte: boolean;
  fn: FunctionState = { index: undefined, returns: [], conditionDepth: 0 };
  self: SelfState | undefined;
  guards: Guards = {};
  unit = 0;
  /** The units that hold JSX. */
  readonly rendering = new Set<number>();
  readonly freeNames = new Set<string>();
  /** References already recorded, as `unit:chain`. */
  readonly mentioned = new Set<string>();
  /** The value of each expression of the template, by its offset in the file. */
  readonly templateValues = new Map<number, Value>();
  /** The props and methods that a Vue template names though no script declares them. */
  readonly templateNames = new Set<string>();
  /** The template's expressions, by their offsets in the file. */
  readonly templateExpressions = new Map<number, ts.Expression>();
  readonly callFacts = new Map<ts.Node, ScriptCall>();
  readonly nodes: NodeFacts = { calls: this.callFacts, functions: new Map(), endpoints: new Map() };
  readonly globalApiMentions = new Map<ts.Node, GlobalApiFact>();
  vueInstance: VueInstance | undefined;
  /** The reader has passed the scripts. */
  inTemplate = false;
  /** Whether a pattern occurs in the file at all. Most files need no condition searched for it. */
  readonly hasWords = oncePer((pattern: RegExp) => pattern.test(this.tree.text));

  constructor(
    readonly source: Source,
    readonly tree: ts.SourceFile,
  ) {
    this.isSvelte = /\.svelte(\.[jt]s)?$/.test(source.path);
  }

  positionOf(node: ts.Node): Position {
    return this.source.positionAt(node.getStart(this.tree));
  }

  /** Gives a value an index, so that it can be used in several places without being copied. */
  hold(value: Value, name = ''): Value {
    if (typeof value === 'string' || (value.kind === 'binding' && !name)) return value;
    return { kind: 'binding', binding: this.facts.bindings.push({ name, value, fn: this.fn.index }) - 1 };
  }

  inUnit<T>(unit: number, read: () => T): T {
    const outer = this.unit;
    this.unit = unit;
    const result = read();
    this.unit = outer;
    return result;
  }
}
