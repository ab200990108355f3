// Brings each scoped call together with the scopes that it meets.
import { callersOf } from '../../acl/callers.js';
import { buildConfigs } from '../../acl/configs.js';
import { splitInvokeKey } from '../../acl/names.js';
import { type Entries, entriesFor } from '../../acl/scopes/entries.js';
import { configEntries, keyOf } from '../../acl/scopes/settings.js';
import { injectedCalls } from '../../acl/sent-commands.js';
import type { AppAcl, AppWindow } from '../../acl/types.js';
import type { FeatureSite } from '../../link/frontend/page/types.js';
import type { KnownStart, ScopedSite } from '../../link/frontend/scoped/types.js';
import { placeKey, type Platform } from '../../model/basics.js';
import { groupBy } from '../../support/collections.js';
import type { JsonObject } from '../../support/json.js';
import { once, oncePerObject } from '../../support/once.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView, configPathOf } from '../context/apps.js';
import { isFault, type Judge, judgeValues, ofAllBuilds, type Outcome } from '../context/values.js';
import type { Report, RuleContext } from '../rule.js';

/** One way in which a call can meet its scope. */
export interface Attempt extends AppView {
  site: ScopedSite;
  value: KnownStart;
  platform: Platform;
  config: JsonObject;
  entries: Entries;
  /** Absent for the asset protocol. */
  invokeKey?: string;
  window?: AppWindow;
}

export type ScopeJudge = (attempt: Attempt) => Outcome;

const RUNS_A_PROGRAM = ['plugin:shell|execute', 'plugin:shell|spawn', 'shell > execute'];

const capabilitiesKey = oncePerObject(({ capabilities }: AppWindow) => capabilities.map(placeKey).join());

const needsByPlace = oncePerObject(({ apiNeeds }: AppAcl) => groupBy(apiNeeds, ({ call }) => placeKey(call)));

function commandsOf({ app, acl }: AppView, { scope, what, sentAt, invokeKey }: ScopedSite): string[] {
  if (invokeKey !== undefined) return [invokeKey];
  const isOfScope = (key: string): boolean =>
    app.tauriMajor === 1 ? key.startsWith(`${scope} >`) : splitInvokeKey(key).route === scope;
  const commands = sentAt
    .flatMap((place) => needsByPlace(acl).get(placeKey(place)) ?? [])
    .flatMap((need) => need.commands.filter(({ invokeKey }) => isOfScope(invokeKey)));
  const certain = commands.filter((command) => command.certain);
  const keys = (certain.length > 0 ? certain : commands).map(({ invokeKey }) => invokeKey);
  const isProgram = what === 'program' || what === 'argument';
  return keys.length === 0 && isProgram ? RUNS_A_PROGRAM.filter(isOfScope) : keys;
}

/** A scope judges only what is granted. Undefined when a grant or a scope is out of sight. */
function grantedWays(
  view: AppView,
  site: ScopedSite,
  windows: AppWindow[],
  platform: Platform,
): Pick<Attempt, 'invokeKey' | 'window'>[] | undefined {
  if (site.scope === 'asset') return [{}];
  const callers =
    windows.length > 0 ? windows.filter(({ platforms }) => platforms.includes(platform)) : [undefined];
  const ways = commandsOf(view, site).flatMap((invokeKey) =>
    callers.map((window) => ({
      invokeKey,
      window,
      ...view.acl.decide(invokeKey, window?.label ?? 'main', platform),
    })),
  );
  const isSighted = view.rust.addedCapabilities.every(({ complete }) => complete);
  const granted = ways.filter(({ verdict }) => verdict === 'allowed' || verdict === 'unknown');
  // Windows with the same capabilities have the same scope.
  const alike = groupBy(
    granted,
    ({ invokeKey, window }) => `${invokeKey} ${window && capabilitiesKey(window)}`,
  );
  return isSighted ? [...alike.values()].flatMap((group) => group.slice(0, 1)) : undefined;
}

function judgeOf(context: RuleContext, view: AppView, site: ScopedSite, judge: ScopeJudge): Judge {
  const { app, acl } = view;
  const callers = once(() => callersOf(context.program, view.acl, site.unit).possible);

  function inBuild(value: KnownStart, platform: Platform, config: JsonObject): Outcome {
    const outcomesIn = (windows: AppWindow[]): Outcome[] =>
      (grantedWays(view, site, windows, platform) ?? []).map(({ invokeKey, window }) => {
        const entries = keyOf(app, site.scope)
          ? configEntries(app, config, site.scope)
          : entriesFor(acl, invokeKey ?? '', window, platform);
        return entries
          ? judge({ ...view, site, value, platform, config, entries, invokeKey, window })
          : 'unknown';
      });
    // Nearly every value passes in every window, and then it does not matter which ones send it.
    const anywhere = outcomesIn(acl.windows);
    const outcomes = anywhere.some(isFault) ? outcomesIn(callers()) : anywhere;
    if (outcomes.includes(undefined)) return undefined;
    const [fault] = outcomes;
    if (!isFault(fault) || !outcomes.every(isFault)) return 'unknown';
    return {
      ...fault,
      cause: fault.cause ?? causeOf('scope', app, fault.remedy),
      otherPaths: [configPathOf(app), ...acl.capabilities.map(({ path }) => path)],
    };
  }

  return (value, platform) =>
    ofAllBuilds(buildConfigs(app, platform).map((build) => inBuild(value, platform, build.value)));
}

/** A `_blank` link is opened by the opener or the shell, whose scope then decides. */
function linksOf(context: RuleContext, view: AppView): ScopedSite[] {
  return injectedCalls(context.program, view.acl).flatMap(({ site, invokeKey, doubt }) => {
    const { address }: Partial<FeatureSite> = site;
    if (!address || doubt) return [];
    const scope = splitInvokeKey(invokeKey).route === 'opener' ? 'opener' : 'shell';
    const values = [address];
    return { ...site, scope, what: 'url', invokeKey, values, alternatives: values, sink: site, sentAt: [] };
  });
}

export function judgeScoped(
  context: RuleContext,
  isWanted: (site: ScopedSite) => boolean,
  judge: ScopeJudge,
): Report[] {
  return appViews(context).flatMap((view) =>
    [...context.program.frontend.scoped, ...linksOf(context, view)]
      .filter(isWanted)
      .flatMap((site) => judgeValues(context, view, site, judgeOf(context, view, site, judge))),
  );
}
