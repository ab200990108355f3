import type { FunctionFact } from '../../extract/values.js';
import { addTo } from '../../support/collections.js';
import type { Evaluator } from './evaluator.js';
import { isKind, optionsOf } from './known.js';
import type { Call, Known, Module } from './known.js';
import type { Caller, CallGraph } from './trace.js';

/** Who calls each function. */
export class CallIndex<M extends Module> implements CallGraph<M> {
  private readonly callers = new Map<FunctionFact, Caller<M>[]>();

  constructor(readonly evaluator: Evaluator<M>) {}

  /** Records a call under every function that its callee may be. */
  add(call: Call<M>, callee: Known, guess?: string): void {
    for (const option of optionsOf(callee)) {
      const target = isKind(option, 'special') ? option.runs : option;
      if (isKind(target, 'function')) addTo(this.callers, target.fact, { call, target, guess });
    }
  }

  callersOf(fn: FunctionFact): readonly Caller<M>[] {
    return this.callers.get(fn) ?? [];
  }
}
