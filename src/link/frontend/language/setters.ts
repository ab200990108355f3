// Services that an app installs at start-up, as in `let host; export function setHost(next) { host = next; }`.
import type { FunctionFact, Value } from '../../../extract/values.js';
import { addTo } from '../../../support/collections.js';
import type { Evaluator } from '../../values/evaluator.js';
import { anyOf, isKind, mapOptions, optionsOf } from '../../values/known.js';
import type { Call, Known, Single } from '../../values/known.js';
import type { Project, Script } from '../project.js';

/** A function with more callers than this stores data. */
const MAX_CALLERS = 8;

/** Texts and records are state, of which one caller's value says little. */
function isService(known: Single): boolean {
  if (isKind(known, 'object'))
    return known.value.fields.some(({ value }) => typeof value === 'object' && value.kind === 'function');
  return isKind(known, 'function') || isKind(known, 'special');
}

function writtenName({ facts }: Script, callee: Value): string | undefined {
  if (typeof callee === 'string') return undefined;
  if (callee.kind === 'binding') return facts.bindings[callee.binding]?.name;
  return callee.kind === 'name' ? callee.name : undefined;
}

export class Setters {
  private byName: Map<string, Call<Script>[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly evaluator: Evaluator<Script>,
  ) {}

  /** `known` is what a top-level variable's `value` is when no caller is assumed. */
  withInstalled(script: Script, value: Value, known: Known): Known {
    return mapOptions(known, (option) => {
      const awaited = isKind(option, 'open') ? option.awaits : undefined;
      const fact = awaited && script.facts.functions.find((own) => own === awaited);
      const name = script.units[fact?.unit ?? -1]?.name;
      if (!fact || fact.takesProps || name === undefined) return option;
      const given = this.callsOf(fact, name).flatMap((call) => {
        const args = this.evaluator.argumentsOf(call.module, call.fact);
        return optionsOf(this.evaluator.evaluate(script, value, { fact, args }));
      });
      return anyOf([option, ...given.filter(isService)]);
    });
  }

  /** By name, because the index of callers is built from these very values. */
  private callsOf(fn: FunctionFact, name: string): Call<Script>[] {
    const namesakes = (this.byName ??= this.indexCalls()).get(name) ?? [];
    if (namesakes.length > MAX_CALLERS) return [];
    return namesakes.filter(({ module, fact }) => {
      const callee = this.evaluator.evaluate(module, fact.callee);
      return isKind(callee, 'function') && callee.fact === fn;
    });
  }

  private indexCalls(): Map<string, Call<Script>[]> {
    const byName = new Map<string, Call<Script>[]>();
    for (const module of this.project.scripts.values()) {
      for (const fact of module.facts.calls) {
        const name = writtenName(module, fact.callee);
        if (name !== undefined) addTo(byName, name, { module, fact });
      }
    }
    return byName;
  }
}
