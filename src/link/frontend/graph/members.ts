import type { Value } from '../../../extract/values.js';
import { addTo } from '../../../support/collections.js';
import type { Project, Script } from '../project.js';
import type { Unit } from '../types.js';

export interface Member {
  script: Script;
  value: Value;
  /** Absent for a field that only holds a function defined elsewhere. */
  unit?: Unit;
}

const OF_TEXTS_AND_LISTS =
  /^(?:trim\w*|to(?:Lower|Upper)Case|toString|slice|substr(?:ing)?|replace(?:All)?|normalize|concat|join|sort|at|map|flatMap|filter|forEach|find(?:Index)?|some|every|length)$/;

/** The functions that objects, classes and hooks hand out, by name. Guesses are drawn from these. */
export class Members {
  private readonly byName = new Map<string, Member[]>();

  constructor(project: Project) {
    for (const script of project.scripts.values()) {
      const { functions, bindings, classes } = script.facts;
      const seen = new Set<number>();
      const addUnit = (index: number | undefined, value: Value): void => {
        const unit = script.units[index ?? -1];
        if (index === undefined || unit?.key === undefined || seen.has(index)) return;
        seen.add(index);
        addTo(this.byName, unit.key, { script, value, unit });
      };
      functions.forEach((fact, fn) => addUnit(fact.unit, { kind: 'function', fn }));
      bindings.forEach((fact, binding) => addUnit(fact.unit, { kind: 'binding', binding }));
      for (const { key, value } of classes.flatMap((fact) => fact.members.fields)) {
        const isAlias =
          typeof value === 'object' && value.kind === 'binding' && bindings[value.binding]?.fn === undefined;
        if (typeof key === 'string' && isAlias) addTo(this.byName, key, { script, value });
      }
    }
  }

  named(name: string): readonly Member[] {
    return this.byName.get(name) ?? [];
  }

  /** Whether the value is a member of a text or a list, going by a name that the repository does not use. */
  isOfPlainData(value: Value): boolean {
    const key = typeof value === 'object' && value.kind === 'member' ? value.key : undefined;
    return typeof key === 'string' && OF_TEXTS_AND_LISTS.test(key) && !this.byName.has(key);
  }
}
