// What the functions between a call and `invoke` do besides passing the name on.
import type { Value } from '../../../extract/values.js';
import type { Evaluator } from '../../values/evaluator.js';
import { optionsOf } from '../../values/known.js';
import type { Frame } from '../../values/known.js';
import { keysOf } from '../../values/objects.js';
import type { Trace } from '../../values/trace.js';
import { detailsOf } from '../linker.js';
import type { Linker, SinkCall } from '../linker.js';
import type { Script } from '../project.js';
import { unitOf } from '../site.js';
import type { Unit } from '../types.js';

/** The outermost wrapper that compares its argument with this name, or tests how it starts or ends. */
export function wrapperThatTests(
  { evaluator }: Linker,
  trace: Trace<Script>,
  name: string,
): Unit | undefined {
  let found: Unit | undefined;
  let { frame, sink: inner } = trace;
  for (const { call } of trace.callers) {
    if (frame && testsName(evaluator, inner.module, frame, name)) found = unitOf(inner);
    [frame, inner] = [frame?.caller, call];
  }
  return found;
}

function testsName(evaluator: Evaluator<Script>, script: Script, frame: Frame, name: string): boolean {
  const { functions, comparisons } = script.facts;
  const isInWrapper = (fn: number | undefined): boolean =>
    fn !== undefined && (functions[fn] === frame.fact || isInWrapper(functions[fn]?.parent));
  const mayBeName = (value: Value): boolean =>
    optionsOf(evaluator.evaluate(script, value, frame)).includes(name);
  return comparisons.some(
    ({ fn, subject, other }) =>
      isInWrapper(fn) && mayBeName(subject) && (other === undefined || mayBeName(other)),
  );
}

/** The argument keys that are sent whatever the outermost call passes. */
export function keysAddedByWrappers({ evaluator }: Linker, call: SinkCall, trace: Trace<Script>): string[] {
  const inner = trace.withoutSite();
  return inner ? keysOf(evaluator, detailsOf(call, inner)).keys : [];
}
