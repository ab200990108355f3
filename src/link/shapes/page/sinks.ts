// The arguments that reach one of Tauri's functions, through the wrappers on the way.
import type { ScriptCall } from '../../../extract/frontend/facts.js';
import type { FunctionFact } from '../../../extract/values.js';
import type { Shape } from '../../../shapes/shape.js';
import type { Script } from '../../frontend/project.js';
import type { Trace } from '../../values/trace.js';
import { termOf } from './definitions.js';
import type { Frame } from './frames.js';
import type { Terms } from './terms.js';

const MAX_CALLERS = 16;
const ASKED_LEVELS = 2;

/** Undefined when a call on the way has no term. */
export function argumentsAt(
  terms: Terms,
  { sink, callers }: Trace<Script>,
): Pick<Frame, 'args' | 'types'> | undefined {
  const { calling, definitions } = terms;
  let frame: Frame | undefined;
  for (const { call, target } of callers.toReversed()) {
    const script = target.module as Script;
    const term = termOf({ script: call.module, id: (call.fact as ScriptCall).term ?? 0 });
    const id = definitions.termOfFunction(script, target.fact);
    if (id === undefined) return undefined;
    // A component's tag has no term, so its props are known only by their type.
    const given =
      term.is === 'call'
        ? calling.given(call.module, term, frame)
        : { args: [] as Shape[], types: [], isOpen: true };
    frame = calling.enter({ script, id, frame }, given);
  }
  const term = termOf({ script: sink.module, id: (sink.fact as ScriptCall).term ?? 0 });
  return term.is === 'call' ? calling.given(sink.module, term, frame) : undefined;
}

/** The same sink from further out, where the callers of the functions around the site fill in their parameters. */
export function outerTraces(trace: Trace<Script>, levels = ASKED_LEVELS): Trace<Script>[] {
  const { module, fact } = trace.site;
  const { functions } = module.facts;
  let around: FunctionFact | undefined = functions[fact.fn ?? -1];
  while (around && around.parameters.length === 0) around = functions[around.parent ?? -1];
  if (!around || levels === 0) return [];
  const outer = trace
    .through(around)
    .filter(({ guess, site }) => !guess && (site.fact as ScriptCall).term !== undefined);
  return outer
    .slice(0, MAX_CALLERS)
    .flatMap((next) => [next, ...outerTraces(next, levels - 1)])
    .slice(0, MAX_CALLERS * ASKED_LEVELS);
}
