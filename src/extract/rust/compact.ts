import { UNKNOWN } from '../values.js';
import type { BindingFact, Value } from '../values.js';
import type { RustCall, RustFacts } from './facts.js';

const MAX_DEPTH = 24;

/** Drops the bindings and the incidental calls that nothing uses, and numbers the rest anew. */
export function compact(facts: RustFacts, incidental: ReadonlySet<RustCall>): void {
  const bindings = new Renumbering<BindingFact>(facts.bindings);
  const calls = new Renumbering<RustCall>(facts.calls);

  function copy(value: Value, depth = 0): Value {
    if (typeof value === 'string') return value;
    if (depth > MAX_DEPTH) return UNKNOWN;
    const inner = (part: Value): Value => copy(part, depth + 1);
    switch (value.kind) {
      case 'binding':
        return { kind: 'binding', binding: bindings.keep(value.binding) };
      case 'call':
        return { kind: 'call', call: calls.keep(value.call) };
      case 'template':
        return { kind: 'template', parts: value.parts.map(inner) };
      case 'array':
        return { kind: 'array', items: value.items.map(inner) };
      case 'oneOf':
        return { kind: 'oneOf', options: value.options.map(inner) };
      case 'member':
      case 'element':
        return { ...value, of: inner(value.of) };
      case 'typed':
        return { ...value, value: inner(value.value) };
      case 'orElse':
        return { kind: 'orElse', value: inner(value.value), otherwise: inner(value.otherwise) };
      case 'object':
        return {
          kind: 'object',
          fields: value.fields.map((field) => ({ ...field, value: inner(field.value) })),
        };
      case 'match': {
        const arms = value.arms.map((arm) => ({ ...arm, value: inner(arm.value) }));
        return { kind: 'match', subject: inner(value.subject), arms };
      }
      default:
        return value;
    }
  }

  facts.calls.forEach((call, index) => {
    if (!incidental.has(call)) calls.keep(index);
  });
  for (const fn of facts.functions) if (fn.returns !== undefined) fn.returns = copy(fn.returns);
  for (const constant of facts.constants) constant.value = copy(constant.value);
  for (;;) {
    const [call, binding] = [calls.nextPending(), bindings.nextPending()];
    if (!call && !binding) break;
    if (binding) binding.value = copy(binding.value);
    if (call) {
      call.callee = copy(call.callee);
      call.args = call.args.map((argument) => copy(argument));
    }
  }
  facts.bindings = bindings.kept;
  facts.calls = calls.kept;
}

class Renumbering<T> {
  readonly kept: T[] = [];
  private readonly numbers: Int32Array;
  private visited = 0;

  constructor(private readonly all: T[]) {
    this.numbers = new Int32Array(all.length).fill(-1);
  }

  keep(index: number): number {
    const entry = this.all[index];
    if (entry && this.numbers[index] === -1) this.numbers[index] = this.kept.push(entry) - 1;
    return this.numbers[index] ?? -1;
  }

  /** A kept entry whose own values have not been renumbered yet. */
  nextPending(): T | undefined {
    return this.visited < this.kept.length ? this.kept[this.visited++] : undefined;
  }
}
