import { addTo } from '../../../support/collections.js';
import { oneOf } from '../../values.js';
import type { Value } from '../../values.js';

interface Variable {
  name: string;
  value: Value;
  /** The variable of which this is a narrower view. */
  original?: Variable;
}

/** The local variables at one point of a function body. An assignment gives a variable a new binding. */
export class Variables {
  private readonly visible = new Map<string, Variable>();
  private readonly shadowed: [string, Variable | undefined][] = [];
  /** What the variables that the current branch assigns held before it. */
  private before = new Map<Variable, Value>();

  constructor(private readonly bind: (name: string, value: Value) => Value) {}

  valueOf(name: string): Value | undefined {
    return this.visible.get(name)?.value;
  }

  /** Stands for the variable itself, whatever it holds. */
  declarationOf(name: string): object | undefined {
    let variable = this.visible.get(name);
    while (variable?.original) variable = variable.original;
    return variable;
  }

  declare(name: string, value: Value): void {
    this.shadowed.push([name, this.visible.get(name)]);
    this.visible.set(name, { name, value: this.bind(name, value) });
  }

  /** Until the end of the scope, or until it is assigned, the variable is known to hold this value. */
  narrow(name: string, value: Value): void {
    const original = this.visible.get(name);
    this.shadowed.push([name, original]);
    this.visible.set(name, { name, value, original });
  }

  assign(name: string, value: Value): void {
    for (let variable = this.visible.get(name); variable; variable = variable.original)
      this.update(variable, value);
  }

  /** What is declared while reading is forgotten afterwards. */
  scoped<T>(read: () => T): T {
    const mark = this.shadowed.length;
    const result = read();
    for (const [name, variable] of this.shadowed.splice(mark).reverse()) {
      if (variable) this.visible.set(name, variable);
      else this.visible.delete(name);
    }
    return result;
  }

  /** Reads code that may not run, undoes its assignments and returns them for `join`. */
  branch(read: () => void): Map<Variable, Value> {
    const outer = this.before;
    const before = (this.before = new Map<Variable, Value>());
    read();
    this.before = outer;
    for (const [variable, value] of before) {
      before.set(variable, variable.value);
      variable.value = value;
    }
    return before;
  }

  /** After exactly one of these branches, a variable holds what any of them left in it. */
  join(branches: Map<Variable, Value>[]): void {
    const outcomes = new Map<Variable, Value[]>();
    for (const branch of branches) for (const [variable, value] of branch) addTo(outcomes, variable, value);
    for (const [variable, values] of outcomes)
      this.update(variable, oneOf(values.length < branches.length ? [...values, variable.value] : values));
  }

  private update(variable: Variable, value: Value): void {
    if (!this.before.has(variable)) this.before.set(variable, variable.value);
    variable.value = this.bind(variable.name, value);
  }
}
