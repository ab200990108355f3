import type { ScriptCall } from '../../../extract/frontend/facts.js';
import type { External } from '../../values/known.js';
import type { Trace } from '../../values/trace.js';
import type { Linker } from '../linker.js';
import { type Project, type Script, shareApp } from '../project.js';
import { sinkOf } from '../sinks.js';
import { distinct, siteOf, unitOf } from '../site.js';
import { hostsOf } from './hosts.js';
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

/** A wrapper with a cleanup of its own offers the function only for stopping early. */
function isRemovedByWrapper(trace: Trace<Script>): boolean {
  const units = [trace.sink, ...trace.callers.map(({ call }) => call)].map(unitOf);
  return units.some((unit) => unit !== units.at(-1) && unit.cleansUp && unit.kind !== 'component');
}

function leakAt(project: Project, callee: External, trace: Trace<Script>): LeakSite[] {
  const { mounting } = trace.site.fact as ScriptCall;
  if (!mounting || isRemovedByWrapper(trace)) return [];
  const site = siteOf(trace);
  const name = sinkOf(callee)?.name(trace.args, callee);
  const repeats =
    mounting.repeats === 'always' ||
    (mounting.repeats !== undefined && usesStrictMode(project, trace.site.module));
  const event = typeof name === 'string' ? name : undefined;
  return [
    { ...site, api: callee.chain.at(-1) ?? '', event, mounting, repeats, hosts: hostsOf(project, site.unit) },
  ];
}

export function findLeaks({ calls, project }: Linker): LeakSite[] {
  const leaks = calls.external
    .filter(({ callee }) => addsListener(callee))
    .flatMap(({ callee, trace }) =>
      receiversOf(trace, ({ mounting }) => mounting !== undefined).flatMap((end) =>
        leakAt(project, callee, end),
      ),
    );
  return distinct(leaks, () => '');
}
