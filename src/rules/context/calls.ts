// Every command that a frontend sends, and how sure a verdict on it can be.
import { type SentCommand, sentCommands } from '../../acl/sent-commands.js';
import type { FrontendSite } from '../../link/frontend/types.js';
import type { FixPlan } from '../../model/fixes.js';
import { addTo } from '../../support/collections.js';
import { oncePerObject } from '../../support/once.js';
import { type Cause, causeOf } from '../causes.js';
import { GUESS, unsafeIf } from '../fixes.js';
import { pluginOf } from '../names.js';
import type { Report, RuleContext } from '../rule.js';
import { appViews, type AppView } from './apps.js';
import { unreachedRemark, withRemark } from './reach.js';

export type Call = AppView & SentCommand;

export type Verdict = Pick<Report, 'message' | 'remedy' | 'fix' | 'cause' | 'follows' | 'otherPaths'> &
  Required<Pick<Report, 'severity'>>;

export const allCalls = oncePerObject((context: RuleContext): Call[] =>
  appViews(context).flatMap((view) =>
    sentCommands(context.program, view.acl).map((sent) => ({ ...view, ...sent })),
  ),
);

function doubtAbout(context: RuleContext, call: Call, soundElsewhere: boolean): string | undefined {
  if (call.site.guess) return `This rests on a guess: ${call.site.guess}.`;
  if (call.doubt) return call.doubt;
  if (call.dormant) return 'The app does not use this code at present.';
  if (soundElsewhere) return `This holds in the app "${call.app.name}"; another app shares the code.`;
  return unreachedRemark(context, call.site, [call.app]);
}

/** No call gets through to a plugin with two names, under either of them. */
function misnamedPlugins({ app, acl, invokeKey }: Call): Cause[] {
  return acl.faults.flatMap((fault) =>
    fault.kind === 'plugin_name_mismatch' &&
    [fault.name, fault.linkedName].includes(pluginOf(invokeKey) ?? '')
      ? causeOf('misnamed plugin', app, fault.name)
      : [],
  );
}

function fixInDoubt(fix: FixPlan, { site }: Call, soundElsewhere: boolean): FixPlan | undefined {
  const editsTheCall = fix.changes.some(({ kind }) => kind === 'rename key' || kind === 'replace argument');
  // The other app needs the call as it is.
  if (editsTheCall && soundElsewhere) return undefined;
  if (site.guess) return unsafeIf(fix, GUESS);
  return editsTheCall ? fix : unsafeIf(fix, 'the app may never make the call');
}

/** Reports each call that `judge` faults. A doubt about the call itself turns an error into a warning. */
export function judgeCalls(context: RuleContext, judge: (call: Call) => Verdict | undefined): Report[] {
  const judged = allCalls(context).map((call) => ({ call, verdict: judge(call) }));
  const soundIn = new Map<FrontendSite, Call[]>();
  for (const { call, verdict } of judged) {
    if (!verdict && !call.dormant && call.site.apps.length > 1) addTo(soundIn, call.site, call);
  }
  return judged.flatMap(({ call, verdict }) => {
    if (!verdict) return [];
    const { site, invokeKey } = call;
    const soundElsewhere = soundIn.get(site)?.some((other) => other.invokeKey === invokeKey) ?? false;
    // A shared package holds code for each of its apps.
    if (call.dormant && site.apps.length > 1) return [];
    const doubt = doubtAbout(context, call, soundElsewhere);
    // A shared adapter wraps every plugin that any of its apps has, and each app uses a part of it.
    const isOffer = soundElsewhere && !call.invoke && !context.program.reachIn(call.app).isOwnFile(site.path);
    const lowered = doubt && verdict.severity === 'error' ? 'warning' : verdict.severity;
    const commands = (call.invoke && context.program.commandsOf.get(call.invoke)) ?? [];
    return {
      ...verdict,
      fix: verdict.fix && doubt ? fixInDoubt(verdict.fix, call, soundElsewhere) : verdict.fix,
      follows: [...misnamedPlugins(call), ...(verdict.follows ?? [])],
      otherPaths: [...commands.map(({ path }) => path), ...(verdict.otherPaths ?? [])],
      severity: isOffer ? 'info' : lowered,
      message: withRemark(verdict.message, doubt),
      at: site,
      subject: site,
      identity: [site.unit.name, invokeKey],
    };
  });
}
