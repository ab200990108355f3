import { callersOf, pageOf, routeOf } from '../../acl/callers.js';
import type { AppWindow } from '../../acl/types.js';
import { DESKTOP_PLATFORMS, PLATFORMS, type Platform } from '../../model/basics.js';
import { rankOf } from '../../model/severity.js';
import { configPathOf } from '../context/apps.js';
import { judgeCalls, type Call, type Verdict } from '../context/calls.js';
import { mayBeNative } from '../context/plugins.js';
import { GUESS, unsafeIf } from '../fixes.js';
import type { Rule, RuleContext } from '../rule.js';
import { unknownLabelsOf } from '../windows/labels.js';
import { listed, quoted } from '../wording.js';
import { adviceFor } from './grant-advice.js';
import { allows, isRefusal, labelsOf, type Outcome, outcomesOf } from './outcomes.js';
import { explanationsOf } from './refusal-causes.js';
import { servedWindowOf } from './served-advice.js';
import { withStandIns } from './stand-ins.js';

function describe(
  context: RuleContext,
  call: Call,
  refusals: Outcome[],
  where: string,
): Omit<Verdict, 'severity'> {
  const { through, invokeKey, app, acl } = call;
  const deny = refusals.flatMap(({ decision }) => (decision.verdict === 'denied' ? decision.by : []))[0];
  const need = through ? `${through} needs "${invokeKey}", which` : `The command "${invokeKey}"`;
  const origin = servedWindowOf(refusals)?.servedFrom;
  const remote = origin ? ` The pages come from ${origin}, which Tauri counts as remote.` : '';
  const refusal = deny
    ? `is denied by "${deny.name}"`
    : app.tauriMajor === 1 && !origin
      ? 'is not in the allowlist'
      : 'is not granted';
  return {
    message: `${need} ${refusal}${where}.${remote}`,
    ...adviceFor(call, refusals, deny),
    follows: deny ? [] : explanationsOf(context, call, refusals),
    otherPaths: [configPathOf(app), ...acl.capabilities.map(({ path }) => path)],
  };
}

function isPickedByPlatform({ program }: RuleContext, { app, site }: Call): boolean {
  return program.reachIn(app).isPickedByPlatform(site);
}

/** An app that tests the platform anywhere is taken to keep its desktop and its mobile screens apart. */
function testsPlatformAnywhere({ program }: RuleContext, { app }: Call): boolean {
  const { invokes, apiCalls } = program.frontend;
  return [...invokes, ...apiCalls].some(({ byPlatform, apps }) => byPlatform && apps.includes(app));
}

function readsWindowLabel({ program }: RuleContext, { app }: Call): boolean {
  return program.frontend.units.some(({ readsLabel, apps }) => readsLabel && apps.includes(app));
}

/** Whether the grant may be meant for a window or a platform that the scan does not see. */
function mayBeGrantedUnseen(context: RuleContext, call: Call): boolean {
  const { acl, invokeKey } = call;
  const isAllowed = (label: string, platform: Platform): boolean =>
    acl.decide(invokeKey, label, platform).verdict === 'allowed';
  const patterns = acl.capabilities.flatMap(({ windows, webviews }) => [...windows, ...webviews]);
  return (
    (acl.windows.length === 0 || unknownLabelsOf(context, call).length > 0) &&
    patterns.some((pattern) => PLATFORMS.some((platform) => isAllowed(pattern, platform)))
  );
}

/** A grant for a window that may never run the code, or that may show a website, would be too wide. */
function toAdviseOn(refusals: Outcome[], sure: AppWindow[]): Outcome[] {
  const choices = [
    refusals.filter(({ window }) => window && sure.includes(window)),
    refusals.filter(({ window }) => window?.content === 'app'),
  ];
  return choices.find(({ length }) => length > 0) ?? refusals;
}

function refusedEverywhere(
  context: RuleContext,
  call: Call,
  refusals: Outcome[],
  sure: AppWindow[],
): Verdict | undefined {
  const { acl, app, invokeKey } = call;
  const mayBeForUnseen = mayBeGrantedUnseen(context, call);
  if (mayBeForUnseen && sure.length === 0) return undefined;
  const labels = labelsOf(refusals);
  const grantedToOthers = acl.windows.some(
    ({ label }) =>
      !labels.includes(label) &&
      app.platforms.some((platform) => acl.decide(invokeKey, label, platform).verdict === 'allowed'),
  );
  const where = grantedToOthers ? ` for the window ${quoted(labels)}` : '';
  const text = describe(context, call, toAdviseOn(refusals, sure), where);
  const forOtherPlatform = acl.capabilities.some(
    (capability) =>
      capability.activeOn.length === 0 && !capability.disabledBecause && allows(capability, invokeKey),
  );
  if (mayBeForUnseen || (forOtherPlatform && isPickedByPlatform(context, call)))
    return { ...text, severity: 'info' };
  if (mayBeNative(call, invokeKey)) return { ...text, severity: 'warning', fix: unsafeIf(text.fix, GUESS) };
  return { ...text, severity: 'error' };
}

function refusedOnSomePlatforms(context: RuleContext, call: Call, refusals: Outcome[]): Verdict {
  const refused = new Set(refusals.map(({ platform }) => platform));
  const splitsDesktop = new Set(DESKTOP_PLATFORMS.map((platform) => refused.has(platform))).size > 1;
  const guarded =
    (!splitsDesktop && testsPlatformAnywhere(context, call)) || isPickedByPlatform(context, call);
  const text = describe(context, call, refusals, ` on ${listed(refused)}`);
  return { ...text, severity: guarded ? 'info' : 'warning' };
}

function refusedInSomeWindows(
  context: RuleContext,
  call: Call,
  outcomes: Outcome[],
  sure: AppWindow[],
): Verdict {
  const served = outcomes.flatMap((outcome) => (isRefusal(outcome) ? [] : (outcome.window ?? [])));
  const surelyRuns = (window: AppWindow): boolean => {
    const samePage = served.filter(
      (other) => pageOf(context.program, call.acl, other) === pageOf(context.program, call.acl, window),
    );
    if (samePage.length === 0) return sure.includes(window);
    // One bundle serves both windows, and may show each a different part of the app.
    return (
      sure.includes(window) &&
      samePage.every((other) => routeOf(other) === routeOf(window)) &&
      !readsWindowLabel(context, call)
    );
  };
  const refusals = outcomes.filter(isRefusal);
  // What a page shows differs most between windows, and one with no capability has a finding of its own.
  const counts = (window: AppWindow): boolean => !('feature' in call.site) || window.capabilities.length > 0;
  const running = refusals.filter(({ window }) => window && surelyRuns(window) && counts(window));
  const [severity, shown] =
    running.length > 0 ? (['warning', running] as const) : (['info', refusals] as const);
  const labels = quoted(labelsOf(shown));
  const where = ` for the window ${labels}, which ${severity === 'info' ? 'may run' : 'also runs'} this code`;
  const text = describe(context, call, shown, where);
  return { ...text, severity, fix: unsafeIf(text.fix, 'the window may lack the grant on purpose') };
}

function judge(context: RuleContext, call: Call): Verdict | undefined {
  // A library offers more than an app uses, and granting all of it would be wrong.
  if (call.dormant || !call.certain) return undefined;
  // Nearly every call is granted everywhere, and then it does not matter which windows make it.
  if (!outcomesOf(call, call.acl.windows).some(isRefusal)) return undefined;
  const { sure, possible } = callersOf(context.program, call.acl, call.site.unit);
  const outcomes = outcomesOf(call, possible);
  const refusals = outcomes.filter(isRefusal);
  if (refusals.length === 0) return undefined;
  if (refusals.length === outcomes.length) return refusedEverywhere(context, call, refusals, sure);
  const isClosed = ({ platform }: Outcome): boolean =>
    outcomes.every((other) => other.platform !== platform || isRefusal(other));
  const closed = refusals.filter(isClosed);
  const open = outcomes.filter((outcome) => !isClosed(outcome));
  return [
    ...(closed.length > 0 ? [refusedOnSomePlatforms(context, call, closed)] : []),
    ...(open.some(isRefusal) ? [refusedInSomeWindows(context, call, open, sure)] : []),
  ].sort((a, b) => rankOf(b.severity) - rankOf(a.severity))[0];
}

export const permissionNotGranted: Rule = {
  name: 'permission_not_granted',
  severity: 'error',
  summary: 'A call needs a command that no enabled capability allows, or that one denies.',
  manual: `This covers \`invoke\`, \`@tauri-apps/api\` and the official plugins' packages, and in Tauri 1 the allowlist.
Indirect needs count: \`onCloseRequested\` destroys the window, unless its handler always calls \`preventDefault()\`.
The finding names the permission to add and the file to put it in, or the deny that wins. A deny binds every window, whichever its capability lists.
[\`--fix\`](ci.md#fixes) adds the grant, unless it needs a scope or a new capability.

Scripts that Tauri and its plugins inject send commands too:

| In the page | Sends | In Tauri 1 |
| --- | --- | --- |
| \`data-tauri-drag-region\` | \`start_dragging\` | \`window.startDragging\` |
| A link with \`target="_blank"\` | the shell plugin's \`open\`, or without it the opener's \`open_url\` | \`shell.open\` |
| \`alert\` and \`confirm\` | the dialog plugin's \`message\`; before 2.8.2, \`confirm\` sends \`confirm\` | \`dialog.message\`, \`dialog.confirm\` |
| \`Notification\` | the notification plugin's \`notify\` and \`request_permission\` | \`notification.all\` |

A link is not checked if it has an id or a click handler, or if a script of the app looks for links. It gives a warning if its address is not known.
Pages from the localhost plugin are remote, so only a capability with their origin in \`remote.urls\` serves them. From Tauri 2.11.1 they need a grant for the app's own commands too.

The calling windows are those whose page leads to the call.

| The call is refused | Severity |
| --- | --- |
| in every calling window, on every target platform | error |
| on some target platforms | warning; info if the code around it tests the platform, or the app tells desktop from mobile |
| in some calling windows | warning; info if one bundle shows these windows different routes, or reads the window's label |

An app targets the three desktop platforms, and a mobile one if it has that platform's \`gen/\` project or config overlay.
A version that the catalogue lacks is judged by the [nearest known one](permissions.md#versions-that-the-catalogue-lacks).
A third-party plugin is checked only when \`gen/schemas/acl-manifests.json\` describes it.`,
  example: {
    wrong: {
      'src/App.tsx': 'export default () => <header data-tauri-drag-region>Notes</header>;',
    },
    right: {
      'src-tauri/capabilities/default.json':
        '{ "permissions": ["core:default", "core:window:allow-start-dragging"] }',
    },
  },
  prevents: [
    'dialog.save not allowed. Permissions associated with this command: …',
    'store.clear explicitly denied on origin local',
    'Command X not allowed by ACL',
    "'clipboard > writeText' not in the allowlist",
  ],
  check: (context) => judgeCalls(context, (call) => withStandIns(call, judge(context, call))),
};
