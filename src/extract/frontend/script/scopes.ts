import { NOTHING, oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import type { ScriptBinding } from '../facts.js';
import type { Origin } from './origins.js';

/**
 * A declared name. Each assignment in the declaring function makes a new binding, so that a read sees what
 * can reach it: in `url = a; url += b` the second value does not depend on itself.
 */
export interface Variable {
  name: string;
  fn: number | undefined;
  /** What closures and other files see: every value that it ever has. */
  always: number;
  /** Its first value, with whatever other functions assign. */
  first: number;
  /** What a read in the declaring function sees now. */
  current: number;
  mutable: boolean;
  origins: Origin[];
  /** For a setter such as `setShown`, the state that it sets. */
  sets?: Variable;
}

/** The variables that a branch assigned, each with its binding. */
type Assigned = Map<Variable, number>;

/** A variable that is assigned more often than this is an accumulator, not a name. */
const MAX_VALUES = 24;

export class Scopes {
  private readonly stack: Map<string, Variable>[] = [new Map<string, Variable>()];
  /** For each open branch, the bindings that its variables had before it. */
  private readonly branches: Assigned[] = [];

  constructor(private readonly bindings: ScriptBinding[]) {}

  get topLevel(): Iterable<Variable> {
    return this.stack[0]?.values() ?? [];
  }

  get isTopLevel(): boolean {
    return this.stack.length === 1;
  }

  nested<T>(read: () => T): T {
    this.stack.push(new Map());
    const result = read();
    this.stack.pop();
    return result;
  }

  find(name: string): Variable | undefined {
    for (let depth = this.stack.length - 1; depth >= 0; depth--) {
      const variable = this.stack[depth]?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  /** Declaring a name again in one scope, as overloads and `var` do, gives the same variable. */
  declare(name: string, fn: number | undefined, mutable = false): Variable {
    const scope = this.stack.at(-1);
    const existing = scope?.get(name);
    if (existing) return existing;
    const first = this.bindings.push({ name, value: UNKNOWN, fn }) - 1;
    const always = mutable ? this.bindings.push({ name, value: referenceTo(first), fn }) - 1 : first;
    const variable = { name, fn, always, first, current: first, mutable, origins: [] };
    scope?.set(name, variable);
    return variable;
  }

  initialize(variable: Variable, value: Value, unit?: number): void {
    const [first, always] = [this.bindings[variable.first], this.bindings[variable.always]];
    if (!first || !always) return;
    // A function above the declaration may have assigned it already.
    first.value = first.value === UNKNOWN ? value : either(first.value, value);
    if (unit !== undefined) first.unit = always.unit = unit;
  }

  read(variable: Variable, fn: number | undefined): Value {
    return referenceTo(variable.fn === fn ? variable.current : variable.always);
  }

  assign(variable: Variable, value: Value, fn: number | undefined): void {
    if (variable.fn !== fn || !variable.mutable) {
      const first = this.bindings[variable.first];
      if (first) first.value = either(first.value === UNKNOWN ? NOTHING : first.value, value);
      return;
    }
    this.amend(variable, value);
    const always = this.bindings[variable.always];
    if (always) always.value = either(always.value, referenceTo(variable.current));
  }

  /** Reads alternatives of which one runs. A reader returns whether control leaves for good. */
  alternatives(readers: (() => boolean)[]): void {
    const outcomes: Assigned[] = [];
    for (const read of readers) {
      const before: Assigned = new Map();
      this.branches.push(before);
      const leaves = read();
      this.branches.pop();
      if (!leaves) outcomes.push(new Map([...before.keys()].map((variable) => [variable, variable.current])));
      for (const [variable, binding] of before) variable.current = binding;
    }
    for (const variable of new Set(outcomes.flatMap((outcome) => [...outcome.keys()]))) {
      const bindings = new Set(outcomes.map((outcome) => outcome.get(variable) ?? variable.current));
      this.amend(variable, bindings.size > MAX_VALUES ? UNKNOWN : oneOf([...bindings].map(referenceTo)));
    }
  }

  /** Changes what later reads in the declaring function see. */
  amend(variable: Variable, value: Value): void {
    const before = this.branches.at(-1);
    if (before && !before.has(variable)) before.set(variable, variable.current);
    variable.current = this.bindings.push({ name: variable.name, value, fn: variable.fn }) - 1;
  }
}

export function referenceTo(binding: number): Value {
  return { kind: 'binding', binding };
}

export function either(earlier: Value, later: Value): Value {
  if (earlier === NOTHING) return later;
  const options = typeof earlier !== 'string' && earlier.kind === 'oneOf' ? earlier.options : [earlier];
  if (options.length > MAX_VALUES) return earlier;
  return oneOf([...options, options.length === MAX_VALUES ? UNKNOWN : later]);
}
