// A wrapper that returns a call's result leaves it to its own callers to use that result well.
import type { ScriptCall } from '../../../extract/frontend/facts.js';
import { MAX_ALIASES } from '../../../extract/values.js';
import type { Value } from '../../../extract/values.js';
import type { Trace } from '../../values/trace.js';
import type { Script } from '../project.js';

const MOST_WRAPPERS = 3;

function mayBe(script: Script, value: Value | undefined, call: ScriptCall, depth = 0): boolean {
  if (typeof value !== 'object' || depth > MAX_ALIASES) return false;
  const inner = (next: Value | undefined): boolean => mayBe(script, next, call, depth + 1);
  if (value.kind === 'binding') return inner(script.facts.bindings[value.binding]?.value);
  if (value.kind === 'oneOf') return value.options.some(inner);
  if (value.kind === 'typed') return inner(value.value);
  return value.kind === 'call' && script.facts.calls[value.call] === call;
}

/** The nearest calls that pass the test, from a sink outwards through the functions that return its result. */
export function receiversOf(trace: Trace<Script>, test: (call: ScriptCall) => boolean): Trace<Script>[] {
  const { module } = trace.site;
  const call = trace.site.fact as ScriptCall;
  if (test(call)) return [trace];
  const around = module.facts.functions[call.fn ?? -1];
  if (!around || trace.callers.length >= MOST_WRAPPERS || !mayBe(module, around.returns, call)) return [];
  return trace.through(around).flatMap((outer) => (outer.guess ? [] : receiversOf(outer, test)));
}
