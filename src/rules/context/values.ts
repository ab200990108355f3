// How grave it is that a place's path, URL or program is refused, by its values and the app's platforms.
import { isBundledFor } from '../../acl/scopes/settings.js';
import type { KnownStart, Values } from '../../link/frontend/scoped/types.js';
import type { FrontendSite } from '../../link/frontend/types.js';
import { DESKTOP_PLATFORMS, type Platform, type Severity } from '../../model/basics.js';
import { rankOf } from '../../model/severity.js';
import { groupBy } from '../../support/collections.js';
import type { Report, RuleContext } from '../rule.js';
import { listed } from '../wording.js';
import type { AppView } from './apps.js';
import { unreachedRemark, withRemark } from './reach.js';

export interface Fault extends Pick<Report, 'remedy' | 'cause' | 'otherPaths'> {
  /** One sentence, without its full stop. */
  message: string;
  /** No value could pass, so it is reported once, where the value is sent. */
  isForAnyValue?: boolean;
  /** Why it may pass all the same. */
  doubt?: { remark: string; severity: Severity };
}

/** Undefined when the value passes. `unknown` also stands for a platform on which it is never sent. */
export type Outcome = Fault | 'unknown' | undefined;

export type Judge = (value: KnownStart, platform: Platform) => Outcome;

export function isFault(outcome: Outcome): outcome is Fault {
  return typeof outcome === 'object';
}

/** From the outcome of each config that a build may use. A fault of only some is not certain. */
export function ofAllBuilds(outcomes: Outcome[]): Outcome {
  const fault = outcomes.find(isFault);
  if (!fault) return outcomes.includes(undefined) ? undefined : 'unknown';
  if (fault.doubt || outcomes.every(isFault)) return fault;
  return { ...fault, doubt: { remark: 'Another config of the app allows it.', severity: 'warning' } };
}

type ValueSite = FrontendSite & Values & { sink?: FrontendSite };

interface Refused {
  fault: Fault;
  platforms: Platform[];
  passesElsewhere: boolean;
}

function refusalOf({ app }: AppView, value: KnownStart, judge: Judge): Refused | undefined {
  const outcomes = app.platforms.map((platform) => ({ platform, outcome: judge(value, platform) }));
  const faults = outcomes.flatMap(({ platform, outcome }) =>
    isFault(outcome) ? { platform, fault: outcome } : [],
  );
  // A phone's folders and origins are known less well, so a refusal there alone is not reported.
  const first = faults.find(({ platform }) => DESKTOP_PLATFORMS.includes(platform));
  return (
    first && {
      fault: first.fault,
      platforms: faults.map(({ platform }) => platform),
      passesElsewhere: outcomes.some(({ outcome }) => outcome === undefined),
    }
  );
}

/** The first value of a variable, such as `#` or `/`, is seldom the one that is sent. */
function isPlaceholder({ folder, text }: KnownStart, site: ValueSite): boolean {
  const namesItsPlace = folder !== undefined || /^[a-z][\w+.-]+:/i.test(text);
  return !namesItsPlace && (/^[./#]/.test(text) || site.alternatives.some(({ isWhole }) => !isWhole));
}

function lowest(...severities: (Severity | false | undefined)[]): Severity {
  return severities.reduce<Severity>((low, one) => (one && rankOf(one) < rankOf(low) ? one : low), 'error');
}

/** The code tests the platform, and may be meant for one that takes the value, or that the app is not seen to target. */
function mayBeForOthers(
  { program }: RuleContext,
  { app, acl }: AppView,
  site: FrontendSite,
  refused: Refused,
): boolean {
  const reach = program.reachIn(app);
  const hasOtherTargets = acl.capabilities.some(
    ({ possibleOn, disabledBecause }) => possibleOn.length === 0 && !disabledBecause,
  );
  const mayPass = refused.passesElsewhere || (hasOtherTargets && reach.of(site.unit) !== undefined);
  return mayPass && reach.isPickedByPlatform(site);
}

function toReport(
  context: RuleContext,
  view: AppView,
  at: FrontendSite,
  refused: Refused,
  isOneOfSeveral: boolean,
): Omit<Report, 'identity'> {
  const { message, doubt, remedy, cause, otherPaths } = refused.fault;
  const [remark] = [
    unreachedRemark(context, at, [view.app]),
    isOneOfSeveral && 'The call can be given other values too.',
    at.apps.length > 1 && `This holds in the app "${view.app.name}"; another app shares the code.`,
  ].filter((one) => typeof one === 'string');
  const where = refused.passesElsewhere ? ` on ${listed(refused.platforms)}` : '';
  const isUnsure = refused.passesElsewhere || remark !== undefined;
  return {
    ...{ at, remedy, cause, otherPaths },
    message: withRemark(withRemark(`${message}${where}.`, doubt?.remark), remark),
    severity: lowest(
      doubt?.severity,
      isUnsure && 'warning',
      !refused.platforms.some((platform) => isBundledFor(view.app, platform)) && 'info',
      mayBeForOthers(context, view, at, refused) && 'info',
    ),
  };
}

export function judgeValues(context: RuleContext, view: AppView, site: ValueSite, judge: Judge): Report[] {
  if (!site.apps.includes(view.app) || site.outsideTauri) return [];
  const refusesAllOn = (platform: Platform): boolean =>
    site.alternatives.every((value) => isFault(judge(value, platform)));
  const reports = site.values.flatMap((value) => {
    const refused = refusalOf(view, value, judge);
    if (!refused || context.program.reachIn(view.app).isDormant(site)) return [];
    if (refused.fault.isForAnyValue) {
      const at = site.sink ?? site;
      return { ...toReport(context, view, at, refused, false), identity: [at.unit.name] };
    }
    // Of several values, each may be meant for the platforms that take it.
    const isOneOfSeveral = !refused.platforms.some(refusesAllOn);
    const isFaint = refused.passesElsewhere || refused.fault.doubt?.severity === 'info';
    if (isOneOfSeveral && (isFaint || isPlaceholder(value, site))) return [];
    return {
      ...toReport(context, view, site, refused, isOneOfSeveral),
      identity: [site.unit.name, shownValue(value)],
    };
  });
  // One edit that mends several values of a place is one finding.
  return [...groupBy(reports, ({ cause }) => cause).values()].flatMap((same) => same.slice(0, 1));
}

/** Without a URL's credentials and query, or the address of a `mailto:`, which may be private. */
export function shownValue({ folder, text, isWhole }: KnownStart): string {
  if (folder !== undefined) {
    const variable = /^[^/\\]/.test(text) ? `\${${folder}}` : `$${folder}`;
    return `${variable}${text.replace(/\/{2,}/g, '/')}${isWhole ? '' : '…'}`;
  }
  const url = /^([a-z][\w+.-]+:)(?:(\/\/)(?:[^/]*@)?([^/?#]*))?/i.exec(text);
  const shown = url ? url.slice(1).join('') : text;
  return shown === text && isWhole ? shown : `${shown}…`;
}
