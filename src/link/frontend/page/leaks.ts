import type { ScriptCall } from '../../../extract/frontend/facts.js';
import type { External } from '../../values/known.js';
import type { Linker } from '../linker.js';
import { type Project, type Script, shareApp } from '../project.js';
import { sinkOf } from '../sinks.js';
import { distinct, siteOf, unitOf } from '../site.js';
import { receiversOf } from './results.js';
import type { LeakSite } from './types.js';

/** The functions that stand for a `listen`, such as a window's `onResized`. */
const LISTENS = /^(?:on(?!Action$|NotificationReceived$)[A-Z]\w+|listen)$/;

function addsListener(callee: External): boolean {
  const name = callee.chain.at(-1) ?? '';
  return LISTENS.test(name) && (callee.from.startsWith('@tauri-apps/') || sinkOf(callee)?.what === 'listen');
}

/** Next has it on unless its config says otherwise. */
function usesStrictMode({ scripts, workspace }: Project, script: Script): boolean {
  const owner = workspace.packageOf(script.path);
  const settings = [...scripts.values()]
    .filter((other) => other.facts.strictMode !== undefined)
    .filter((other) => shareApp(script, other) || workspace.packageOf(other.path) === owner)
    .map(({ facts }) => facts.strictMode);
  return settings.length > 0 ? settings.includes(true) : owner?.dependencies.next !== undefined;
}

export function findLeaks({ calls, project }: Linker): LeakSite[] {
  const leaks = calls.external
    .filter(({ callee }) => addsListener(callee))
    .flatMap(({ callee, trace: start }) =>
      receiversOf(start, ({ mounting }) => mounting !== undefined).flatMap((trace): LeakSite[] => {
        const { mounting } = trace.site.fact as ScriptCall;
        // A wrapper with a cleanup of its own offers the function only for stopping early.
        const inner = trace.withoutSite();
        const wrappers = inner ? [inner.sink, ...inner.callers.map(({ call }) => call)].map(unitOf) : [];
        if (
          !mounting ||
          wrappers.some((unit) => unit.cleansUp && unit.kind !== 'component' && unit !== unitOf(trace.site))
        )
          return [];
        const name = sinkOf(callee)?.name(trace.args, callee);
        const event = typeof name === 'string' ? name : undefined;
        const repeats =
          mounting.repeats === 'always' ||
          (mounting.repeats !== undefined && usesStrictMode(project, trace.site.module));
        return [{ ...siteOf(trace), repeats, api: callee.chain.at(-1) ?? '', event, mounting }];
      }),
    );
  return distinct(leaks, () => '');
}
