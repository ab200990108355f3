// Most of what a file mentions is plain data. These tests keep it out of the facts.
import { isArgument, keyTakenBy, NOTHING, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import type { Comparison, ScriptCall, ScriptFacts } from '../facts.js';

/** Where a chain of names starts: in plain data, in something that only a caller knows, or in code. */
type Origin = 'data' | 'given' | 'code';

const MAX_DEPTH = 8;
const MAX_BREADTH = 3;
const FRAMEWORK = /^(?:react|vue|svelte|solid-js|clsx)$/;
const SEVERAL_WORDS = /[a-z\d][A-Z]|[a-z]_/;

function originOf(facts: ScriptFacts, value: Value, depth = 0): Origin {
  if (typeof value === 'string') return 'data';
  if (depth > MAX_DEPTH) return 'code';
  const inner = (next: Value): Origin => originOf(facts, next, depth + 1);
  const any = (values: Value[]): Origin => {
    if (values.length > MAX_BREADTH) return 'code';
    const origins = values.map(inner);
    return origins.includes('code') ? 'code' : origins.includes('given') ? 'given' : 'data';
  };
  switch (value.kind) {
    case 'template':
    case 'nothing':
      return 'data';
    case 'unknown':
      return value.foreign ? 'data' : 'given';
    case 'parameter':
      return value.fn === facts.component ? 'code' : 'given';
    case 'binding': {
      const binding = facts.bindings[value.binding];
      return !binding || binding.unit !== undefined ? 'code' : inner(binding.value);
    }
    case 'member':
    case 'element':
      return inner(value.of);
    case 'typed':
      // With no value of its own it is injected, or it is state.
      return value.value === UNKNOWN ? 'code' : any([value.value, UNKNOWN]);
    case 'orElse':
      return any([value.value, value.otherwise]);
    case 'oneOf':
      return any(value.options);
    case 'array':
      return value.items.length === 0 ? 'given' : any(value.items);
    default:
      return 'code';
  }
}

/** Whoever passes a function has mentioned it already, so only a member of an argument can add anything. */
export function mayNameCode(facts: ScriptFacts, value: Value): boolean {
  const origin = originOf(facts, value);
  if (origin !== 'given') return origin === 'code';
  return (
    typeof value === 'object' &&
    value.kind === 'member' &&
    typeof value.key === 'string' &&
    SEVERAL_WORDS.test(value.key)
  );
}

/** The name of a reference that is dropped, though the member that it takes from an argument may be a function. */
export function looseNameOf(facts: ScriptFacts, value: Value): string[] {
  const key = keyTakenBy(facts, value);
  return key !== undefined && originOf(facts, value) === 'given' ? [key] : [];
}

/** A call that fails this is kept only if something uses its result. */
export function mayCallCode(facts: ScriptFacts, { callee }: ScriptCall): boolean {
  const named =
    typeof callee === 'object' && callee.kind === 'binding'
      ? facts.bindings[callee.binding]?.value
      : undefined;
  const isFramework = typeof named === 'object' && named.kind === 'name' && FRAMEWORK.test(named.from ?? '');
  return !isFramework && originOf(facts, callee) !== 'data';
}

/** Only an argument can be the name that a wrapper was given. */
export function mayTestName(facts: ScriptFacts, { subject, other }: Comparison): boolean {
  const isText = other === undefined || typeof other === 'string' || originOf(facts, other) !== 'given';
  return isText && other !== NOTHING && isArgument(facts, subject);
}
