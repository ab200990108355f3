import { UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import type { ScriptBinding, ScriptCall, ScriptFacts, ScriptFunction, UnitFact } from '../facts.js';
import { looseNameOf, mayCallCode, mayNameCode, mayTestName } from './relevance.js';

/** Drops the facts that nothing can ask for, and numbers the bindings and calls anew.  */
export function prune(facts: ScriptFacts): ScriptFacts {
  return new Pruner(facts).run();
}

class Pruner {
  private readonly bindings: ScriptBinding[] = [];
  private readonly functions: ScriptFunction[];
  private readonly calls: ScriptCall[] = [];
  private readonly keptBindings: (Value | undefined)[] = [];
  private readonly keptCalls: (Value | undefined)[] = [];
  private readonly keptFunctions = new Set<number>();
  /** Copies wait here, so that a long chain of bindings needs no deep recursion. */
  private readonly pending: (() => void)[] = [];

  constructor(private readonly facts: ScriptFacts) {
    this.functions = facts.functions.map((fact) => ({ ...fact, returns: undefined, owner: undefined }));
  }

  run(): ScriptFacts {
    const { facts } = this;
    facts.calls.forEach((call, index) => {
      if (mayCallCode(facts, call)) this.call(index);
    });
    facts.bindings.forEach((binding, index) => {
      if (binding.unit !== undefined) this.binding(index);
    });
    const named = ([name, value]: [string, Value]): [string, Value] => [name, this.copy(value)];
    const pruned: ScriptFacts = {
      ...facts,
      bindings: this.bindings,
      calls: this.calls,
      units: facts.units.map((unit) => this.unit(unit)),
      classes: facts.classes.map((fact) => ({
        ...fact,
        extends: this.optional(fact.extends),
        superArguments: fact.superArguments && this.all(fact.superArguments),
        implements: this.all(fact.implements),
        members: this.object(fact.members),
        statics: this.object(fact.statics),
      })),
      exports: facts.exports.map(named),
      globals: facts.globals.map(named),
      provisions: facts.provisions.map(({ token, value }) => ({
        token: this.copy(token),
        value: this.copy(value),
      })),
      comparisons: facts.comparisons
        .filter((comparison) => mayTestName(facts, comparison))
        .map(({ fn, subject, other }) => ({ fn, subject: this.copy(subject), other: this.optional(other) })),
      commandProperties: facts.commandProperties.map((one) => ({
        ...one,
        request: this.optional(one.request),
      })),
      scriptEmits: this.all(facts.scriptEmits),
      elements: facts.elements.map((one) => ({ ...one, attributes: one.attributes.map(named) })),
      functions: this.functions,
    };
    facts.classes.forEach(({ construct }) => this.keepFunction(construct));
    for (const copy of this.pending) copy();
    return pruned;
  }

  private unit(unit: UnitFact): UnitFact {
    const references: UnitFact['references'] = [];
    const names = new Set(unit.looseNames);
    for (const reference of unit.references) {
      const { value } = reference;
      if (reference.isHandler || mayNameCode(this.facts, value))
        references.push(Object.assign(reference, { value: this.copy(value) }));
      else for (const name of looseNameOf(this.facts, value)) names.add(name);
    }
    return { ...unit, references, looseNames: names.size > 0 ? [...names] : undefined };
  }

  private keepFunction(index: number | undefined): void {
    const fact = this.facts.functions[index ?? -1];
    if (index === undefined || !fact || this.keptFunctions.has(index)) return;
    this.keptFunctions.add(index);
    this.pending.push(() => {
      this.functions[index] = {
        ...fact,
        returns: this.optional(fact.returns),
        owner: this.optional(fact.owner),
      };
    });
  }

  private binding(index: number): Value {
    let kept = this.keptBindings[index];
    const binding = this.facts.bindings[index];
    if (kept !== undefined || !binding) return kept ?? UNKNOWN;
    const { value, unit } = binding;
    const isAlias =
      typeof value === 'object' &&
      (value.kind === 'parameter' || (value.kind === 'binding' && value.binding < index));
    if (isAlias && unit === undefined) return (this.keptBindings[index] = this.copy(value));
    const copy = { ...binding };
    kept = this.keptBindings[index] = { kind: 'binding', binding: this.bindings.push(copy) - 1 };
    this.pending.push(() => (copy.value = this.copy(value)));
    return kept;
  }

  private call(index: number): Value {
    const call = this.facts.calls[index];
    if (this.keptCalls[index] !== undefined || !call) return this.keptCalls[index] ?? UNKNOWN;
    const copy = { ...call };
    this.pending.push(() =>
      Object.assign(copy, { callee: this.copy(call.callee), args: this.all(call.args) }),
    );
    return (this.keptCalls[index] = { kind: 'call', call: this.calls.push(copy) - 1 });
  }

  private all(values: Value[]): Value[] {
    return values.map((value) => this.copy(value));
  }

  private optional(value: Value | undefined): Value | undefined {
    return value === undefined ? undefined : this.copy(value);
  }

  private object({ fields }: ObjectValue): ObjectValue {
    return {
      kind: 'object',
      fields: fields.map(({ key, value }) => ({ key: this.optional(key), value: this.copy(value) })),
    };
  }

  private copy(value: Value): Value {
    if (typeof value === 'string') return value;
    switch (value.kind) {
      case 'binding':
        return this.binding(value.binding);
      case 'call':
        return this.call(value.call);
      case 'function':
      case 'self':
        this.keepFunction(value.fn);
        return value;
      case 'member':
        return { kind: 'member', of: this.copy(value.of), key: this.copy(value.key) };
      case 'element':
        return { kind: 'element', of: this.copy(value.of) };
      case 'template':
        return { kind: 'template', parts: this.all(value.parts) };
      case 'array':
        return { kind: 'array', items: this.all(value.items) };
      case 'oneOf':
        return { kind: 'oneOf', options: this.all(value.options) };
      case 'object':
        return this.object(value);
      case 'typed':
        return { ...value, value: this.copy(value.value), type: this.copy(value.type) };
      case 'orElse':
        return { kind: 'orElse', value: this.copy(value.value), otherwise: this.copy(value.otherwise) };
      default:
        return value;
    }
  }
}
