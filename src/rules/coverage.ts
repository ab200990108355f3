// What the rules checked, and what they could not.
import { isCorePlugin } from '../acl/names.js';
import type { ScopedSite } from '../link/frontend/scoped/types.js';
import type { DynamicSite } from '../link/sites.js';
import type { Coverage } from '../model/documents.js';
import { hasOpaquePart } from '../shapes/inspect.js';
import { sortedUnique } from '../support/collections.js';
import { plural } from '../support/terminal.js';
import { withoutTwins } from './commands/definitions.js';
import { appViews, type AppView } from './context/apps.js';
import { allCalls, type Call } from './context/calls.js';
import { localPluginOf } from './context/plugins.js';
import { pluginOf } from './names.js';
import { standInText } from './permissions/stand-ins.js';
import type { RuleContext } from './rule.js';

function countOf<T>(items: T[], keyOf: (item: T) => unknown): number {
  return new Set(items.map(keyOf)).size;
}

function hasUnknownGrants({ app, acl, invokeKey, certain }: Call): boolean {
  const labels = acl.windows.length > 0 ? acl.windows.map(({ label }) => label) : ['main'];
  const verdicts = labels.flatMap((label) =>
    app.platforms.map((platform) => acl.decide(invokeKey, label, platform).verdict),
  );
  return certain && verdicts.includes('unknown') && !verdicts.includes('allowed');
}

function hasUnknownStart({ apps, values }: ScopedSite): boolean {
  return apps.length > 0 && values.some(({ folder, text }) => folder === undefined && text === '');
}

function isThirdParty(call: Call): boolean {
  const plugin = pluginOf(call.invokeKey);
  if (!plugin || isCorePlugin(plugin) || localPluginOf(call, call.invokeKey)) return false;
  return call.acl.permissionsFor(call.invokeKey).length === 0;
}

export function coverageOf(context: RuleContext): Coverage {
  const { program, problems } = context;
  const views = appViews(context);
  const calls = allCalls(context).filter(({ dormant }) => !dormant);
  const unknown = calls.filter(hasUnknownGrants);
  const dynamic = [...program.frontend.dynamic, ...program.rust.dynamic].filter(
    ({ apps }) => apps.length > 0,
  );
  const unresolved = (...kinds: DynamicSite['what'][]): number =>
    dynamic.filter(({ what }) => kinds.includes(what)).length;
  const hasNoFrontend = ({ app }: AppView): boolean =>
    ![...program.frontend.units, ...program.frontend.invokes].some(({ apps }) => apps.includes(app));
  const commands = withoutTwins(program.rust.commands.filter(({ apps }) => apps.length > 0));
  const gaps: [count: number, one: string, many: string][] = [
    [unresolved('invoke'), 'call with a run-time name', 'calls with run-time names'],
    [unresolved('emit', 'listen'), 'event with a run-time name', 'events with run-time names'],
    [
      countOf(program.frontend.scoped.filter(hasUnknownStart), ({ sink }) => sink),
      'run-time value that a scope decides on',
      'run-time values that scopes decide on',
    ],
    [unresolved('window'), 'window with a run-time label', 'windows with run-time labels'],
    [
      views.filter(({ rust }) => !rust.handlersKnown).length,
      'handler list that is computed',
      'handler lists that are computed',
    ],
    [
      views.reduce((count, { rust }) => count + rust.uncheckedStates, 0),
      'state that an untyped value may give',
      'states that an untyped value may give',
    ],
    [
      countOf(unknown.filter(isThirdParty), ({ invokeKey }) => pluginOf(invokeKey)),
      'third-party plugin',
      'third-party plugins',
    ],
    [
      countOf(
        unknown.filter((call) => !isThirdParty(call)),
        ({ site }) => site,
      ),
      'call whose grants are not known',
      'calls whose grants are not known',
    ],
    [
      countOf(program.frontend.unresolvedImports, (site) => site),
      'import that may lead to Tauri',
      'imports that may lead to Tauri',
    ],
    [
      views.filter(hasNoFrontend).length,
      'app whose frontend was not found',
      'apps whose frontends were not found',
    ],
    [
      commands.map(program.rust.shapesOf).filter(({ args, result }) => hasOpaquePart([args, result])).length,
      'command with an opaque type',
      'commands with opaque types',
    ],
    [countOf(problems, ({ path }) => path), 'file that was not read whole', 'files that were not read whole'],
  ];
  return {
    apps: views.length,
    calls: countOf(calls, ({ site }) => site),
    commands: commands.length,
    windows: views.flatMap(({ acl }) => acl.windows).length,
    unknown_versions: sortedUnique(views.flatMap(({ acl }) => acl.standIns.map(standInText))),
    not_checked: gaps.flatMap(([count, one, many]) => (count > 0 ? plural(count, one, many) : [])),
  };
}
