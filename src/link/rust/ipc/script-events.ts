import { SCRIPT_EMIT } from '../../../extract/rust/facts.js';
import type { ScriptEvent } from '../../sites.js';
import { follow } from '../../values/follow.js';
import { isFixed, render } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { Code } from '../code.js';

export function findScriptEvents(code: Code): ScriptEvent[] {
  return code
    .callsNamed(SCRIPT_EMIT)
    .flatMap((call) => follow(new Trace(code, call), { read: ({ args }) => args.at(0) }))
    .filter(({ parts }) => isFixed(parts))
    .map(({ trace, parts }) => ({ name: render(parts), apps: trace.site.module.apps }));
}
