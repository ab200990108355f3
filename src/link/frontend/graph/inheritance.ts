import type { Value } from '../../../extract/values.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { TypeScript } from '../language/language.js';
import type { Script } from '../project.js';

/** Angular's interfaces each name one `ng…` method. */
const LIFECYCLE_INTERFACE = /^(?:On|After|Do)[A-Z]/;

/** Marks the methods that may be called through a base class or an interface. */
export function markInheritedCalls(script: Script, { evaluator }: TypeScript): void {
  const isOfLibrary = (type: Value): boolean =>
    optionsOf(evaluator.evaluate(script, type)).some((known) =>
      isKind(known, 'external') ? !LIFECYCLE_INTERFACE.test(known.chain.at(-1) ?? '') : isKind(known, 'open'),
    );
  for (const fact of script.facts.classes) {
    const owner = script.units[fact.unit ?? -1];
    const bases = [fact.extends ?? [], fact.implements].flat();
    if (!owner || bases.length === 0) continue;
    const libraryCalls = bases.some(isOfLibrary);
    for (const method of script.units.filter(({ parent, key }) => parent === owner && key !== undefined)) {
      method.overrides = true;
      method.runsWithOwner ||= libraryCalls;
    }
  }
}
