// Every command that an app's frontend sends, directly or through a package, and how sure a verdict on it can be.
import type { FrontendSite, InvokeSite, Unit } from '../../link/frontend/types.js';
import { addTo } from '../../support/collections.js';
import type { App } from '../../workspace/types.js';
import type { Report, RuleContext } from '../rule.js';
import { appViews, type AppView } from './apps.js';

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
}

export type Verdict = Pick<Report, 'message' | 'remedy' | 'cause'> & Required<Pick<Report, 'severity'>>;

export function isOwnFile({ program }: RuleContext, app: App, path: string): boolean {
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

function callsOfApp(context: RuleContext, view: AppView): Call[] {
  const isDormant = dormancyIn(context, view.app);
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
  return [...direct, ...indirect, ...injected]
    .filter(({ site }) => !site.outsideTauri)
    .map((call) => ({ ...view, ...call, dormant: isDormant(call.site) }));
}

const known = new WeakMap<RuleContext, Call[]>();

export function allCalls(context: RuleContext): Call[] {
  const calls = known.get(context) ?? appViews(context).flatMap((view) => callsOfApp(context, view));
  known.set(context, calls);
  return calls;
}

function doubtAbout(call: Call, soundElsewhere: boolean): string | undefined {
  if (call.site.guess) return `This rests on a guess: ${call.site.guess}.`;
  if (call.dormant) return 'The app does not use this code at present.';
  if (soundElsewhere) return `This holds in the app "${call.app.name}"; another app shares the code.`;
  return undefined;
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
    const doubt = doubtAbout(call, soundElsewhere);
    return {
      ...verdict,
      severity: doubt && verdict.severity === 'error' ? 'warning' : verdict.severity,
      message: doubt ? `${verdict.message} ${doubt}` : verdict.message,
      at: site,
      subject: site,
      identity: [site.unit.name, invokeKey],
    };
  });
}
