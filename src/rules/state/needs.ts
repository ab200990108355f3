// How grave it is that Rust lacks a state or a plugin, and how to say why.
import type { Lack, NeedSite } from '../../link/rust/app/types.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { App } from '../../workspace/types.js';
import { type Cause, causeOf } from '../causes.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import type { Report, RuleContext } from '../rule.js';
import { listed, placeText } from '../wording.js';

export const NOT_CALLED = 'No page is seen to call the command.';

/** Whether a page that the app runs may call the command. */
export function mayBeCalled(context: RuleContext, app: App, command: RustCommand): boolean {
  const { callsOf, frontend, rust } = context.program;
  const isHidden =
    frontend.dynamic.some(({ what, apps }) => what === 'invoke' && apps.includes(app)) ||
    ![...frontend.units, ...frontend.invokes].some(({ apps }) => apps.includes(app));
  const calls = callsOf.get(command)?.filter(({ apps }) => apps.includes(app)) ?? [];
  const isListed =
    rust.apps.get(app)?.registeredKeys.has(command.invokeKey) || command.registered === 'unknown';
  return isListed && (isHidden || calls.some((call) => !unreachedRemark(context, call, [app])));
}

/** Completes "The state is …" or "The plugin is …". `done` is "managed" or "registered". */
function reasonFor(lack: Lack, done: string): string {
  if (lack.why === 'absent') return `never ${done}`;
  const at = placeText(lack.at);
  if (lack.why === 'late') return `${done} only afterwards, at ${at}`;
  if (lack.why === 'platform') return `not ${done} on ${listed(lack.platforms)}`;
  return `${done} only at ${at}, ${lack.why === 'unreached' ? 'which nothing runs' : 'in a setup that a later one replaces'}`;
}

function remedyFor(lack: Exclude<Lack, { why: 'absent' }>): string {
  const at = placeText(lack.at);
  if (lack.why === 'late') return `Move the call at ${at} ahead of this use.`;
  if (lack.why === 'platform')
    return `Put this use under the same cfg as the call at ${at}, or widen that cfg.`;
  if (lack.why === 'overwritten') return 'Merge the two setup hooks into one.';
  return `Call the function around ${at} in setup.`;
}

type Need = NeedSite & { lack: Lack };

/** Another app builds the same code, and has what it needs. */
function isSoundElsewhere({ program }: RuleContext, site: Need): boolean {
  return site.apps.some((app) => {
    const { missingStates = [], missingPlugins = [] } = program.rust.apps.get(app) ?? {};
    return ![...missingStates, ...missingPlugins].some((other) => placeText(other) === placeText(site));
  });
}

interface Wording extends Pick<Report, 'identity' | 'subject'> {
  /** The message up to its reason, such as "… but the plugin is". */
  start: string;
  done: 'managed' | 'registered';
  /** For what is absent altogether. */
  remedy: string;
  cause: Cause;
  doubt?: string;
  otherPaths: string[];
}

export function reportNeed(context: RuleContext, app: App, site: Need, words: Wording): Report[] {
  const { lack } = site;
  const { start, done, doubt: ownDoubt, ...shared } = words;
  const isCalled = site.commands?.some((command) => mayBeCalled(context, app, command));
  // A shared crate holds code for each of its apps, and only a page's call shows which one uses it.
  if (!isCalled && isSoundElsewhere(context, site)) return [];
  const doubt = [
    isCalled === false && NOT_CALLED,
    lack.why === 'late' && lack.guarded && 'The start comes here only under some condition.',
    unreachedRemark(context, site),
    ownDoubt,
  ].find((text) => typeof text === 'string');
  const isPartial = lack.why === 'platform' && lack.platforms.length < app.platforms.length;
  return [
    {
      ...shared,
      at: site,
      severity: doubt && isPartial ? 'info' : doubt || isPartial ? 'warning' : 'error',
      message: withRemark(`${start} ${reasonFor(lack, done)}.`, doubt),
      remedy: lack.why === 'absent' ? words.remedy : remedyFor(lack),
      follows: lack.why === 'overwritten' ? [causeOf('overwritten setup', app, placeText(lack.setup))] : [],
      otherPaths: [...words.otherPaths, ...(lack.why === 'absent' ? [] : [lack.at.path])],
    },
  ];
}
