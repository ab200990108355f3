// The HTTP method of a call in Rust.
import { NOTHING } from '../../../extract/values.js';
import type { Value } from '../../../extract/values.js';
import { oncePerObject } from '../../../support/once.js';
import type { HttpSink } from '../../http/clients.js';
import { isKind, mapOptions, OPEN } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { Trace } from '../../values/trace.js';
import { callsBehind } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import { sinksIn } from './sinks.js';

type Match = Extract<Value, { kind: 'match' }>;

function matchesIn(value: Value | undefined): Match[] {
  if (typeof value !== 'object') return [];
  if (value.kind === 'typed') return matchesIn(value.value);
  if (value.kind === 'member') return matchesIn(value.of);
  if (value.kind === 'oneOf') return value.options.flatMap(matchesIn);
  return value.kind === 'match' ? [value] : [];
}

/**
 * A helper may choose among `client.get(url)`, `client.post(url)` and so on by an argument. This gives the
 * `match` around a call, with a text in the call's own arm and nothing in the others.
 */
function choiceOf({ module, fact }: CallSite): Value | undefined {
  const { bindings, calls, functions } = module.facts;
  // A caller's method call is a copy that has its receiver among the arguments, so the callee tells which it is.
  const isOwnArm = ({ value }: Match['arms'][number]): boolean =>
    callsBehind(module, value).some(({ callee }) => callee === fact.callee);
  const match = [
    functions[fact.fn ?? -1]?.returns,
    ...bindings.filter(({ fn }) => fn === fact.fn).map(({ value }) => value),
    ...calls.filter(({ fn }) => fn === fact.fn).map(({ callee }) => callee),
  ]
    .flatMap(matchesIn)
    .find(({ arms }) => arms.some(isOwnArm));
  return (
    match && {
      ...match,
      arms: match.arms.map((arm) => ({ ...arm, value: isOwnArm(arm) ? 'taken' : NOTHING })),
    }
  );
}

const choiceAround = oncePerObject(choiceOf);

function methodOfClosure(trace: Trace<RustFile>): Known {
  return mapOptions(trace.callee(), (callee) =>
    isKind(callee, 'open') ? callee : (sinksIn(callee)[0]?.method ?? OPEN),
  );
}

/** Absent when the arguments on the way choose another arm than one of the trace's calls. */
export function methodAt(code: Code, { method, methodAt }: HttpSink, trace: Trace<RustFile>): Known {
  let known = method ?? (methodAt === undefined ? methodOfClosure(trace) : trace.args.at(methodAt));
  let { frame } = trace;
  for (const call of [trace.sink, ...trace.callers.map((caller) => caller.call)]) {
    const choice = choiceAround(call);
    const taken = choice ? code.evaluator.evaluate(call.module, choice, frame) : 'taken';
    if (isKind(taken, 'nothing')) return taken;
    if (isKind(taken, 'open') && taken.awaits && !isKind(known, 'open'))
      known = { ...taken, fallback: known };
    frame = frame?.caller;
  }
  return known;
}
