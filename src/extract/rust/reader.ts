import type { Position } from '../../model/basics.js';
import { LineIndex } from '../../support/lines.js';
import type { Value } from '../values.js';
import type { Cursor } from './tokens/cursor.js';
import type { Attribute, Conditional, RustCall, RustFacts, Visible } from './facts.js';
import { Expander } from './macros/expansion.js';
import { firstSegment } from './paths.js';
import { Variables } from './bodies/variables.js';
import type { Locals } from './typing/locals.js';
import type { Written } from './wire/facts.js';
import { SENDS_PAYLOAD } from './wire/written.js';

/** Where in the file the reader stands. */
export interface Context {
  scope: number;
  cfg: string[];
  /** The conditions under which the code runs, within its function. */
  branches: string[];
  variables: Variables;
  /** Collects the values of `return`. */
  returns: Value[];
  fn?: number;
  impl?: number;
  /** The attributes of the `extern` block around it. */
  inherited?: Attribute[];
  /** Inside a macro's expansion, the offset of the call, which is where its facts stand. */
  expandedAt?: number;
  /** The call whose arguments are being read. */
  taker?: { name: string; offset: number };
  /** These two are passed on to each call. */
  deferred?: string;
  guarded?: boolean;
  /** Only in a function that manages a state. */
  locals?: Locals;
}

/** Collects the facts of one file. */
export class Reader {
  readonly facts: RustFacts = {
    functions: [],
    bindings: [],
    calls: [],
    scopes: [{}],
    modules: [],
    uses: [],
    constants: [],
    types: [],
    impls: [],
    lists: [],
    tests: [],
    namedValues: [],
    problems: [],
  };
  /** The calls that are kept only if something else that is kept uses their result. */
  readonly incidental = new Set<RustCall>();
  readonly namedValues = new Set<string>();
  /** The types of local variables, by their values. */
  readonly writtenVariables = new Map<Value, () => Written>();
  readonly sendsPayloads: boolean;
  context: Context = { scope: 0, cfg: [], branches: [], variables: this.newVariables(), returns: [] };
  /** How many expressions are being read inside each other. */
  depth = 0;
  readonly expander = new Expander();
  private readonly lines: LineIndex;

  constructor(source: string) {
    this.lines = new LineIndex(source);
    this.sendsPayloads = SENDS_PAYLOAD.test(source);
  }

  get variables(): Variables {
    return this.context.variables;
  }

  get conditional(): Conditional {
    return this.context.cfg.length > 0 ? { cfg: this.context.cfg } : {};
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(this.context.expandedAt ?? offset);
  }

  within<T>(changes: Partial<Context>, read: () => T): T {
    const outer = this.context;
    this.context = { ...outer, ...changes };
    const result = read();
    this.context = outer;
    return result;
  }

  /** Reads what a call of one of the file's own macros expands to. Undefined if it is not expanded. */
  expand<T>(name: string, input: Cursor, offset: number, read: (expansion: Cursor) => T): T | undefined {
    const expandedAt = this.context.expandedAt ?? offset;
    return this.expander.expand(name, input, (expansion) =>
      this.within({ expandedAt }, () => read(expansion)),
    );
  }

  newVariables(): Variables {
    return new Variables((name, value) => this.bind(name, value));
  }

  newScope(name?: string, folder?: string, visible?: Visible): number {
    const scope = {
      parent: this.context.scope,
      ...(name && { name }),
      ...(folder && { folder }),
      ...visible,
    };
    return this.facts.scopes.push(scope) - 1;
  }

  bind(name: string, value: Value): Value {
    const { fn } = this.context;
    const binding = this.facts.bindings.push(fn === undefined ? { name, value } : { name, value, fn }) - 1;
    return { kind: 'binding', binding };
  }

  name(path: string): Value {
    const { scope, impl } = this.context;
    const self = impl !== undefined && firstSegment(path) === 'Self' && this.facts.impls[impl]?.type;
    const name = self ? self + path.slice('Self'.length) : path;
    return scope === 0 ? { kind: 'name', name } : { kind: 'name', name, scope };
  }

  typed(value: Value, type: string | undefined): Value {
    return type === undefined ? value : { kind: 'typed', value, type: this.name(type) };
  }

  call(callee: Value, args: Value[], offset: number, incidental = false): Value {
    const { line, column } = this.positionAt(offset);
    const call: RustCall = { callee, args, line, column };
    if (this.context.fn !== undefined) call.fn = this.context.fn;
    if (incidental) this.incidental.add(call);
    const method = typeof callee !== 'string' && callee.kind === 'member' && callee.key;
    if (this.context.cfg.length > 0) call.cfg = this.context.cfg;
    if (method === 'invoke_handler' || method === 'setup') call.branches = this.context.branches;
    if (this.context.deferred) call.deferred = this.context.deferred;
    if (this.context.guarded) call.guarded = true;
    return { kind: 'call', call: this.facts.calls.push(call) - 1 };
  }
}
