import { pluginOfLinks } from '../../acl/names.js';
import type { EventSite } from '../../link/sites.js';
import type { App } from '../../workspace/types.js';
import type { RuleContext } from '../rule.js';
import { appViews, type AppView } from '../context/apps.js';
import { fixedPartsOf, mayStandFor, rejectedCharacters } from '../names.js';
import { pluginDependencies } from '../context/plugins.js';
import { isUnsentBuiltIn } from './built-in-events.js';

/** Tauri's own events, and those that carry the name of a plugin whose source is elsewhere. */
function isForeign(view: AppView, site: EventSite): boolean {
  const { name } = site;
  if (name.startsWith('tauri://')) return site.role === 'emit' || !isUnsentBuiltIn(view, site);
  const bare = name.replace(/^(?:tauri-)?plugin[:-]/, '').replaceAll('_', '-');
  return pluginDependencies(view).some(({ crate, packageName }) => {
    const prefix = pluginOfLinks(packageName);
    return (
      !crate &&
      bare.startsWith(prefix) &&
      (bare !== name || /^[:/]/.test(bare.slice(prefix.length)) || prefix.includes('-'))
    );
  });
}

export function sharesApp(a: { apps: App[] }, b: { apps: App[] }): boolean {
  return a.apps.some((app) => b.apps.includes(app));
}

/** The app's own events of one role that nothing is known to answer. */
export function unansweredEvents(context: RuleContext, role: EventSite['role']): EventSite[] {
  const { events, counterpartsOf, frontend } = context.program;
  const idle = new Set<EventSite>(frontend.events);
  const views = appViews(context);
  for (const { app } of views) {
    const reach = context.program.reachIn(app);
    for (const site of frontend.events)
      if (site.apps.includes(app) && !site.outsideTauri && !reach.isDormant(site)) idle.delete(site);
  }
  return events.filter(
    (site) =>
      site.role === role &&
      site.apps.length > 0 &&
      !idle.has(site) &&
      !counterpartsOf.get(site)?.length &&
      rejectedCharacters(site.name, site.isPattern).length === 0 &&
      !views.some((view) => site.apps.includes(view.app) && isForeign(view, site)),
  );
}

/** Whether a site whose name is not known could be the other side. */
export function mayHaveDynamicCounterpart({ program }: RuleContext, site: EventSite): boolean {
  const start = fixedPartsOf(site.name, site.isPattern)[0] ?? '';
  return [...program.frontend.dynamic, ...program.rust.dynamic].some(
    (other) =>
      other.what === (site.role === 'emit' ? 'listen' : 'emit') &&
      sharesApp(site, other) &&
      (mayStandFor(other.pattern, site.name) ||
        (site.isPattern && other.pattern?.startsWith(start) === true)),
  );
}
