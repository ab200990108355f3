// Every command that an app's frontend sends, directly or through a package, and how sure a verdict on it can be.
import type { FrontendSite, InvokeSite } from '../../link/frontend/types.js';
import type { Platform } from '../../model/basics.js';
import { addTo } from '../../support/collections.js';
import { oncePerObject } from '../../support/once.js';
import { type Cause, causeOf } from '../causes.js';
import { pluginOf } from '../names.js';
import type { Report, RuleContext } from '../rule.js';
import { appViews, type AppView } from './apps.js';
import { injectedCalls } from './injected-calls.js';
import { unreachedRemark, withRemark } from './reach.js';

export interface Call extends AppView {
  site: FrontendSite;
  /** Set when the code names the command itself. */
  invoke?: InvokeSite;
  invokeKey: string;
  /** The package's function that sends it. */
  through?: string;
  /** False when the package sends it only for some arguments or versions. */
  certain: boolean;
  /** It lies in another package, and the app's own code never leads to it. */
  dormant: boolean;
  /** For what an injected script sends, the platforms that have the script. */
  platforms?: Platform[];
  /** Why the script may not send it. */
  doubt?: string;
}

export type Verdict = Pick<Report, 'message' | 'remedy' | 'cause' | 'follows' | 'otherPaths'> &
  Required<Pick<Report, 'severity'>>;

function callsOfApp(context: RuleContext, view: AppView): Call[] {
  const reach = context.program.reachIn(view.app);
  const direct = context.program.frontend.invokes
    .filter((site) => site.apps.includes(view.app))
    .map((site) => ({ site, invoke: site, invokeKey: site.invokeKey, certain: true }));
  const indirect = view.acl.apiNeeds.flatMap(({ call, displayName, commands }) =>
    commands.map((command) => ({ site: call, through: displayName, ...command })),
  );
  const sending = new Set(view.acl.apiNeeds.map(({ call }) => call));
  // These functions send nothing, but read what their plugin puts into the page.
  const injected = context.program.frontend.apiCalls
    .filter(
      (site) => site.module === '@tauri-apps/plugin-os' && site.apps.includes(view.app) && !sending.has(site),
    )
    .map((site) => ({ site, invokeKey: 'plugin:os|', certain: false }));
  return [...direct, ...indirect, ...injected, ...injectedCalls(context, view)]
    .filter(({ site }) => !site.outsideTauri)
    .map((call) => ({ ...view, ...call, dormant: reach.isDormant(call.site) }));
}

export const allCalls = oncePerObject((context: RuleContext): Call[] =>
  appViews(context).flatMap((view) => callsOfApp(context, view)),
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
