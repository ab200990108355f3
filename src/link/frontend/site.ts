import type { ScriptCall } from '../../extract/frontend/facts.js';
import type { DynamicSite } from '../sites.js';
import type { Call } from '../values/known.js';
import type { Trace } from '../values/trace.js';
import type { Script } from './project.js';
import type { FrontendSite, Unit } from './types.js';

export function unitOf({ module, fact }: Call<Script>): Unit {
  const unit = module.units[(fact as ScriptCall).unit];
  if (!unit) throw new Error(`a call in ${module.path} has no unit`);
  return unit;
}

/** The place where a trace ends, with the way from there to its sink. */
export function siteOf(trace: Trace<Script>): FrontendSite {
  const { site } = trace;
  const calls = [trace.sink, ...trace.callers.map((caller) => caller.call)];
  const unit = unitOf(site);
  const guarded = (guard: 'outsideTauri' | 'byPlatform'): boolean =>
    calls.some(({ fact }) => (fact as ScriptCall)[guard]);
  return {
    path: site.module.path,
    line: site.fact.line,
    column: site.fact.column,
    apps: site.module.apps,
    guess: trace.guess,
    unit,
    via: [...new Set(calls.toReversed().map(unitOf))].filter((each) => each !== unit),
    outsideTauri: guarded('outsideTauri'),
    byPlatform: guarded('byPlatform'),
  };
}

export function dynamicSite(what: DynamicSite['what'], trace: Trace<Script>, pattern?: string): DynamicSite {
  const { path, line, column, apps, unit } = siteOf(trace);
  return { path, line, column, apps, what, side: 'frontend', pattern, symbol: unit.name };
}

/** Keeps one site for each place and name, preferring one that is no guess. */
export function distinct<T extends Pick<FrontendSite, 'path' | 'line' | 'column' | 'guess'>>(
  sites: T[],
  nameOf: (site: T) => string,
): T[] {
  const kept = new Map<string, T>();
  for (const site of sites) {
    const key = `${site.path}:${site.line}:${site.column}:${nameOf(site)}`;
    const earlier = kept.get(key);
    if (!earlier || (earlier.guess && !site.guess)) kept.set(key, site);
  }
  return [...kept.values()];
}
