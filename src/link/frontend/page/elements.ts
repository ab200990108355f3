import type { ElementFact, ScriptCall } from '../../../extract/frontend/facts.js';
import { Trace } from '../../values/trace.js';
import type { Linker } from '../linker.js';
import type { Script } from '../project.js';

/** An attribute of an element, as a call whose one argument is its value, so that `follow` and `siteOf` take it. */
export interface AttributeTrace {
  element: ElementFact;
  name: string;
  trace: Trace<Script>;
}

/** Every recorded attribute that has one of these names. Markup inside a string counts only with `inText`. */
export function attributesNamed(
  { project, calls }: Pick<Linker, 'project' | 'calls'>,
  names: readonly string[],
  { inText = false } = {},
): AttributeTrace[] {
  return [...project.scripts.values()].flatMap((module) =>
    module.facts.elements.flatMap((element) => {
      const { tag, attributes, ...place } = element;
      return attributes
        .filter(([name]) => names.includes(name) && (inText || !element.inText))
        .map(([name, value]) => {
          const fact: ScriptCall = { ...place, callee: tag, args: [value] };
          return { element, name, trace: new Trace(calls.index, { module, fact }) };
        });
    }),
  );
}
