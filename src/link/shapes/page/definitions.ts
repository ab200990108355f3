// Finds the terms that imports and calls lead to. The value engine does the resolving.
import type { ScriptCall } from '../../../extract/frontend/facts.js';
import type { Term, TermId } from '../../../extract/frontend/terms/facts.js';
import type { FunctionFact } from '../../../extract/values.js';
import { oncePer } from '../../../support/once.js';
import type { TypeScript } from '../../frontend/language/language.js';
import type { Script } from '../../frontend/project.js';
import { isKind, optionsOf } from '../../values/known.js';

export interface TermAt {
  script: Script;
  id: TermId;
}

const MAX_HOPS = 16;

export function termOf({ script, id }: TermAt): Term {
  return script.facts.terms[id] ?? { is: 'constant' };
}

export class Definitions {
  private readonly exportsOf = oncePer(({ facts }: Script) => ({
    type: new Map(facts.exportedTypes),
    value: new Map(facts.exportedValues),
  }));
  private readonly indexOf = oncePer(({ facts }: Script) => {
    const functions = new Map<FunctionFact | undefined, TermId>();
    facts.terms.forEach(
      (term, id) => term.is === 'function' && functions.set(facts.functions[term.fn ?? -1], id),
    );
    return { functions, calls: new Map(facts.calls.map((call) => [call.term, call])) };
  });

  constructor(private readonly language: TypeScript) {}

  /** The term itself, unless it is an import that leads into the repository. */
  imported(start: TermAt, space: 'type' | 'value'): TermAt {
    let at = start;
    for (
      let hops = 0, term = termOf(at);
      term.is === 'import' && hops < MAX_HOPS;
      hops++, term = termOf(at)
    ) {
      const found = this.language.names.definitionOf(at.script, { kind: 'name', ...term });
      const id = found?.kind === 'value' ? this.exportsOf(found.script)[space].get(term.name) : undefined;
      if (found?.kind !== 'value' || id === undefined) break;
      at = { script: found.script, id };
    }
    return at;
  }

  callAt({ script, id }: TermAt): ScriptCall | undefined {
    return this.indexOf(script).calls.get(id);
  }

  termOfFunction(script: Script, fact: FunctionFact): TermId | undefined {
    return this.indexOf(script).functions.get(fact);
  }

  /** The functions that a call can run. None when it may run anything else. */
  targetsOf(script: Script, { callee }: ScriptCall): TermAt[] {
    const options = optionsOf(this.language.evaluator.evaluate(script, callee)).filter(
      (one) => !isKind(one, 'nothing'),
    );
    const targets = options.flatMap((option) => {
      const id = isKind(option, 'function')
        ? this.termOfFunction(option.module as Script, option.fact)
        : undefined;
      return id !== undefined && isKind(option, 'function') ? { script: option.module as Script, id } : [];
    });
    return targets.length === options.length ? targets : [];
  }
}
