import { asPattern } from '../../acl/label-patterns.js';
import type { LabelSite } from '../../link/sites.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView } from '../context/apps.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import { runsInTauri } from '../invalid-names.js';
import { GUESS, hasScope, isRemote, respelling } from '../fixes.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { quoted } from '../wording.js';
import { areLabelsKnown, mayMatch, nearestWindow, strayLabelsOf } from './labels.js';

function windowList({ acl }: AppView): string {
  return `The app's windows are ${quoted(acl.windows.map(({ label }) => label))}.`;
}

function inCapabilities(context: RuleContext, view: AppView): Report[] {
  return strayLabelsOf(context, view).map(({ pattern, capability, meant, line, column }) => {
    const isInUse = view.acl.windows.some(({ capabilities }) => capabilities.includes(capability));
    const at = { path: capability.path, line, column };
    const mayFix = meant && !meant.isPattern && !isRemote(capability) && !hasScope(capability);
    return {
      at,
      severity: meant || !isInUse ? 'warning' : 'info',
      message: `The capability "${capability.identifier}" is for "${pattern}", but no window has such a label.`,
      remedy: meant ? `Write "${asPattern(meant.label)}".` : `Correct it or remove it. ${windowList(view)}`,
      fix: mayFix ? respelling('replace string', at, pattern, meant.label, GUESS) : undefined,
      identity: [capability.identifier, pattern],
      subject: capability,
      cause: causeOf('unknown label', view.app, pattern),
      otherPaths: view.acl.windows.map(({ path }) => path),
    };
  });
}

function remedyInCode({ program }: RuleContext, view: AppView, { label, api }: LabelSite): string {
  const meant = nearestWindow(asPattern(label), view.acl.windows);
  if (meant) return `Did you mean "${meant.label}"?`;
  if (api.startsWith('emit') && program.events.some(({ name }) => name === label))
    return `That is an event's name. Give ${api} the label first, and the event second.`;
  return `Correct the label, or remove the code. ${windowList(view)}`;
}

function inCode(context: RuleContext, views: AppView[], site: LabelSite): Report[] {
  const own = views.filter(({ app }) => site.apps.includes(app));
  const pattern = asPattern(site.label);
  const isUnknownIn = (view: AppView): boolean =>
    !view.acl.windows.some((window) => mayMatch(pattern, window)) && areLabelsKnown(context, view);
  const [view] = own;
  if (!view || site.guess || !runsInTauri(site) || !own.every(isUnknownIn)) return [];
  const remark = unreachedRemark(context, site);
  return [
    {
      at: site,
      severity: remark ? 'info' : 'warning',
      message: withRemark(`${site.api} is given "${site.label}", but no window has such a label.`, remark),
      remedy: remedyInCode(context, view, site),
      identity: [site.api, site.label],
      cause: causeOf('unknown label', view.app, pattern),
      otherPaths: view.acl.windows.map(({ path }) => path),
    },
  ];
}

const focusing = (label: string): string => `
use tauri::Manager;

pub fn run() {
    tauri::Builder::default()
        .setup(|app| Ok(app.get_webview_window("${label}").unwrap().set_focus()?))
        .run(tauri::generate_context!())
        .unwrap();
}`;

export const unknownWindow: Rule = {
  name: 'unknown_window',
  severity: 'warning',
  summary: 'Code or a capability names a label that no window can have.',
  manual: `Tauri says nothing: the capability grants nothing, \`get_webview_window\` and \`getByLabel\` find nothing, and \`emit_to\` reaches no window's own listener.
Labels differ by letter case, and a configured window with no label is \`main\`.

Nothing is reported while some window's label is wholly made at run time. A window that a dependency opens is not seen.
A spare label in a capability that serves other windows is an info, and so is one in code that nothing reaches.`,
  example: {
    wrong: { 'src-tauri/src/lib.rs': focusing('Main') },
    right: { 'src-tauri/src/lib.rs': focusing('main') },
  },
  check(context) {
    const views = appViews(context);
    const { rust, frontend } = context.program;
    return [
      ...views.flatMap((view) => inCapabilities(context, view)),
      ...[...rust.labels, ...frontend.labels].flatMap((site) => inCode(context, views, site)),
    ];
  },
};
