// Code that is part of an app's project, and that the app may still never run.
import type { FrontendSite, Unit } from '../../link/frontend/types.js';
import { oncePer, oncePerObject } from '../../support/once.js';
import { isAtOrBelow } from '../../workspace/paths.js';
import type { App } from '../../workspace/types.js';
import type { RuleContext } from '../rule.js';

/** A router's plugin may load these with no import. */
const ROUTED_FOLDER = /(?:^|\/)(?:pages|routes|views|layouts)\//;
const PLUGIN_BINDINGS = /(?:^|\/)(?:guest-js|webview-src)\//;
/** Below this share of an app's own files, its pages load code in ways that the scan does not see. */
const LEAST_LOADED_SHARE = 0.6;
const FEWEST_LOADED_FILES = 10;

export function isOwnFile({ program }: RuleContext, app: App, path: string): boolean {
  if (PLUGIN_BINDINGS.test(path)) return false;
  return !app.frontendPackage || program.workspace.packageOf(path) === app.frontendPackage;
}

/** The units of an app's own package, and all that they lead to. */
function liveUnits(context: RuleContext, app: App): Set<Unit> {
  const leadsTo = new Map<Unit, Unit[]>(context.program.frontend.units.map((unit) => [unit, []]));
  const live = new Set<Unit>();
  for (const unit of leadsTo.keys()) {
    for (const { user } of unit.users) leadsTo.get(user)?.push(unit);
    if (unit.apps.includes(app) && (unit.kind === 'module' || isOwnFile(context, app, unit.path)))
      live.add(unit);
  }
  for (const unit of live) for (const used of leadsTo.get(unit) ?? []) live.add(used);
  return live;
}

/** Tells whether a site lies in another package's code that the app never uses. */
export function dormancyIn(context: RuleContext, app: App): (site: FrontendSite) => boolean {
  let live: Set<Unit> | undefined;
  return (site) => !isOwnFile(context, app, site.path) && !(live ??= liveUnits(context, app)).has(site.unit);
}

/** The files that an app's pages load. Undefined when they are too few for the rest to be leftovers. */
function findLoadedFiles(context: RuleContext, app: App): Set<string> | undefined {
  const { pages, units } = context.program.frontend;
  const loaded = new Set([...(pages.get(app)?.values() ?? [])].flatMap((files) => [...files]));
  const own = units.filter(
    ({ apps, parent, path }) => !parent && apps.includes(app) && isOwnFile(context, app, path),
  );
  const paths = [...new Set(own.map(({ path }) => path))];
  const fewest = Math.max(FEWEST_LOADED_FILES, paths.length * LEAST_LOADED_SHARE);
  return paths.filter((path) => loaded.has(path)).length >= fewest ? loaded : undefined;
}

const loadedFilesIn = oncePerObject((context: RuleContext) =>
  oncePer((app: App) => findLoadedFiles(context, app)),
);

/** Whether a site lies in a leftover: a module that no page imports, and that nothing on a page refers to. */
export function isInUnloadedFile(context: RuleContext, app: App, site: FrontendSite): boolean {
  const { tauriImports } = context.program.frontend;
  const loaded = loadedFilesIn(context)(app);
  if (!loaded || loaded.has(site.unit.path)) return false;
  // Rust may inject a script that reaches Tauri through the global.
  const isModule = site.via.length > 0 || tauriImports.some(({ path }) => path === site.path);
  if (!isModule || isAtOrBelow(app.crate.dir, site.path)) return false;
  const units = new Set([site.unit]);
  for (const { path, users } of units) {
    if (loaded.has(path) || ROUTED_FOLDER.test(path)) return false;
    for (const { user } of users) units.add(user);
  }
  return true;
}
