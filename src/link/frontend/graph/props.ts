// Functions that reach a component or a hook inside an object, as `open` does in `<Panel shed={useShed()} />`.
import type { ScriptFunction } from '../../../extract/frontend/facts.js';
import type { Value } from '../../../extract/values.js';
import type { Position } from '../../../model/basics.js';
import { valuesFromCallers } from '../../values/follow.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Closure, Known } from '../../values/known.js';
import { type CallGraph, Trace } from '../../values/trace.js';
import type { Script } from '../project.js';
import { unitOf } from '../site.js';
import type { Unit } from '../types.js';

/** A value that a unit calls or mentions, and that only its component's parents know. */
export interface TakenFromProps {
  script: Script;
  userIndex: number;
  value: Value;
  at: Position;
}

const ASKED_LEVELS = 3;

export function awaitsProps({ units }: Script, known: Known): boolean {
  return optionsOf(known).some((option) => {
    const awaited = isKind(option, 'open') ? (option.awaits as ScriptFunction | undefined) : undefined;
    const kind = units[awaited?.unit ?? -1]?.kind;
    return kind === 'component' || kind === 'hook';
  });
}

/** The functions that the value can be, each with the parent that passes it. */
export function* functionsPassed(
  calls: CallGraph<Script>,
  { script, value: callee, at: { line, column } }: TakenFromProps,
): Generator<{ passer: Unit; closure: Closure }> {
  const start = new Trace(calls, { module: script, fact: { callee, args: [], line, column } });
  for (const { trace, value } of valuesFromCallers(start, (each) => each.callee(), ASKED_LEVELS)) {
    if (isKind(value, 'function') && trace !== start && !trace.guess)
      yield { passer: unitOf(trace.site), closure: value };
  }
}
