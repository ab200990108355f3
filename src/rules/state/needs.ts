// How grave it is that Rust lacks a state or a plugin, and how to say why.
import type { Lack, NeedSite } from '../../link/rust/app/types.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { App } from '../../workspace/types.js';
import { type Cause, causeOf } from '../causes.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import type { Report, RuleContext } from '../rule.js';
import { listed, placeText } from '../wording.js';

/** Whether a page that the app runs may call the command. */
export function mayBeCalled(context: RuleContext, app: App, command: RustCommand): boolean {
  const { callsOf, frontend } = context.program;
  const isHidden =
    frontend.dynamic.some(({ what, apps }) => what === 'invoke' && apps.includes(app)) ||
    ![...frontend.units, ...frontend.invokes].some(({ apps }) => apps.includes(app));
  const calls = callsOf.get(command)?.filter(({ apps }) => apps.includes(app)) ?? [];
  return (
    command.registered !== false && (isHidden || calls.some((call) => !unreachedRemark(context, call, [app])))
  );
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

function doubtAbout(context: RuleContext, app: App, site: NeedSite, lack: Lack): string | undefined {
  if (site.commands?.every((command) => !mayBeCalled(context, app, command)))
    return 'No page is seen to call the command.';
  if (lack.why === 'late' && lack.guarded) return 'The start comes here only under some condition.';
  if (site.apps.length > 1 && !site.path.startsWith(app.crate.dir))
    return `This holds in the app "${app.name}"; another app shares the code.`;
  return unreachedRemark(context, site);
}

interface Wording {
  /** The message up to its reason, such as "… but the plugin is". */
  start: string;
  done: 'managed' | 'registered';
  /** For what is absent altogether. */
  remedy: string;
  cause: Cause;
  doubt?: string;
}

export function reportNeed(
  context: RuleContext,
  app: App,
  site: NeedSite & { lack: Lack },
  words: Wording,
): Omit<Report, 'identity'> {
  const { lack } = site;
  const doubt = doubtAbout(context, app, site, lack) ?? words.doubt;
  const isPartial = lack.why === 'platform' && lack.platforms.length < app.platforms.length;
  return {
    at: site,
    severity: doubt && isPartial ? 'info' : doubt || isPartial ? 'warning' : 'error',
    message: withRemark(`${words.start} ${reasonFor(lack, words.done)}.`, doubt),
    remedy: lack.why === 'absent' ? words.remedy : remedyFor(lack),
    cause: words.cause,
    follows: lack.why === 'overwritten' ? [causeOf('overwritten setup', app, placeText(lack.setup))] : [],
    otherPaths: lack.why === 'absent' ? [] : [lack.at.path],
  };
}
