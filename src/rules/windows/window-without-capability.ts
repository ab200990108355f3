import { pageOf } from '../../acl/callers.js';
import type { AppWindow } from '../../acl/types.js';
import { type Cause, causeOf } from '../causes.js';
import type { Rule, RuleContext } from '../rule.js';
import { appViews, type AppView } from '../context/apps.js';
import { allCalls } from '../context/calls.js';
import { fixedPartsOf } from '../names.js';
import { newCapabilityText } from '../permissions/grant-target.js';
import { mayMatch, strayLabelsOf } from './labels.js';

/** Such as a splash screen: its page is known, and uses nothing that needs a grant. */
function needsNothing(context: RuleContext, view: AppView, window: AppWindow): boolean {
  const page = pageOf(context.program, view.acl, window);
  if (page === undefined) return false;
  const reach = context.program.reachIn(view.app);
  const files = reach.filesOn(page);
  const sites = [...allCalls(context).map(({ site }) => site), ...context.program.frontend.tauriImports];
  return !sites.some((site) => files.has(site.path) || ('unit' in site && reach.onPage(page, site.unit)));
}

function isUncovered(
  { acl }: AppView,
  { label, isPattern, content, capabilities, platforms, guess }: AppWindow,
): boolean {
  if (guess || content !== 'app' || capabilities.length > 0 || !fixedPartsOf(label, isPattern)[0])
    return false;
  // A capability that could not be read may cover it.
  return platforms.some(
    (platform) => acl.decide('plugin:event|listen', label, platform).verdict !== 'unknown',
  );
}

/** As `main-{n}` beside `main`: a label for a second copy, which the app may never open. */
function isSpareLabel({ program }: RuleContext, { acl }: AppView, { path, line, label }: AppWindow): boolean {
  const covered = acl.windows
    .filter(({ capabilities }) => capabilities.length > 0)
    .map((other) => other.label);
  const base = label.replace(/[-_]?\{\w*\}$/, '');
  const sites = [...program.rust.windows, ...program.frontend.windows];
  return (
    covered.includes(base) &&
    sites.some((site) => site.label === base && site.path === path && site.line === line)
  );
}

function remedyFor(view: AppView, { label, isPattern, platforms }: AppWindow): string {
  const [widest] = view.acl.capabilities
    .filter(({ local, remoteUrls, addedByCode }) => local && remoteUrls.length === 0 && !addedByCode)
    .filter(({ activeOn }) => platforms.every((platform) => activeOn.includes(platform)))
    .sort((a, b) => b.grants.length - a.grants.length);
  return widest
    ? `Add "${fixedPartsOf(label, isPattern).join('*')}" to the windows in ${widest.path}, or give it a capability of its own.`
    : `Add "core:default" and what else its page needs to ${newCapabilityText(view, [label], view.app.platforms)}.`;
}

function explanationsOf(context: RuleContext, view: AppView, window: AppWindow): Cause[] {
  const { app, acl } = view;
  const misspelt = strayLabelsOf(context, view).filter(({ meant }) => meant === window);
  const disabled = acl.capabilities.filter(
    ({ disabledBecause, labels }) =>
      disabledBecause && labels.some(({ pattern }) => mayMatch(pattern, window)),
  );
  return [
    causeOf('invalid name', undefined, 'window label', window.label),
    ...misspelt.map(({ pattern }) => causeOf('unknown label', app, pattern)),
    ...disabled.map(({ identifier }) => causeOf('disabled capability', app, identifier)),
  ];
}

export const windowWithoutCapability: Rule = {
  name: 'window_without_capability',
  severity: 'warning',
  summary: "No enabled capability covers a window that shows the app's own pages.",
  manual: `Such a window cannot listen for events, move or close itself, or call a plugin. Windows come from the config, from Rust and from the frontend.
One that shows an outside site, or whose label rests on a guess, is not reported. It is an info when the page does not use Tauri at all, or when the same call can also give the label without its number, and that one is covered.`,
  prevents: ['event.listen not allowed on window "X", webview "X", URL: local'],
  *check(context) {
    for (const view of appViews(context).filter(({ app }) => app.tauriMajor === 2)) {
      for (const window of view.acl.windows.filter((window) => isUncovered(view, window))) {
        yield {
          at: window,
          severity:
            needsNothing(context, view, window) || isSpareLabel(context, view, window) ? 'info' : 'warning',
          message: `No enabled capability covers the window "${window.label}", so Tauri refuses its core and plugin calls.`,
          remedy: remedyFor(view, window),
          identity: [window.label],
          subject: window,
          cause: causeOf('uncovered window', view.app, window.label),
          follows: explanationsOf(context, view, window),
          otherPaths: view.acl.capabilities.map(({ path }) => path),
        };
      }
    }
  },
};
