// Which labels an app's windows can have, and the labels of capabilities that fit none.
import { asPattern, coverageOf } from '../../acl/label-patterns.js';
import type { AppWindow, Capability } from '../../acl/types.js';
import type { DynamicSite } from '../../link/sites.js';
import type { Position } from '../../model/basics.js';
import { nearest } from '../../support/nearest.js';
import { oncePerObject } from '../../support/once.js';
import { appViews, type AppView } from '../context/apps.js';
import { allCalls } from '../context/calls.js';
import type { RuleContext } from '../rule.js';

/** The places that make a window whose label is wholly made at run time. */
export function unknownLabelsOf({ program }: RuleContext, { app }: AppView): DynamicSite[] {
  return [...program.frontend.dynamic, ...program.rust.dynamic].filter(
    (site) => site.what === 'window' && site.apps.includes(app),
  );
}

/** Every label is known, at least by how it starts. */
export function areLabelsKnown(context: RuleContext, view: AppView): boolean {
  const { windows } = view.acl;
  // The map holds no window that is made with `new Window`, or by naming the command.
  const makesOthers = allCalls(context).some(
    ({ app, invoke, invokeKey }) =>
      app === view.app &&
      (invokeKey === 'plugin:window|create' || (invoke && invokeKey.startsWith('plugin:webview|create'))),
  );
  return (
    windows.length > 0 &&
    !makesOthers &&
    !windows.some(({ label }) => label.startsWith('{')) &&
    unknownLabelsOf(context, view).length === 0
  );
}

export function mayMatch(pattern: string, { label }: AppWindow): boolean {
  return coverageOf([pattern], asPattern(label)) !== 'never';
}

export function nearestWindow(pattern: string, windows: AppWindow[]): AppWindow | undefined {
  const closest = nearest(
    pattern,
    windows.map(({ label }) => asPattern(label)),
  );
  return windows.find(({ label }) => asPattern(label) === closest);
}

export interface StrayLabel extends Position {
  pattern: string;
  capability: Capability;
  /** The window that it was probably written for. */
  meant?: AppWindow;
}

function strayLabelsIn(capability: Capability, windows: AppWindow[]): StrayLabel[] {
  const isCovered = (window: AppWindow): boolean =>
    capability.labels.some(({ pattern }) => mayMatch(pattern, window));
  const left = windows.filter((window) => !isCovered(window) && window.content !== 'external');
  const bare = left.filter(({ capabilities }) => capabilities.length === 0);
  const strays = capability.labels.filter(({ pattern }) => !windows.some((one) => mayMatch(pattern, one)));
  // With one label and one window left over, the two belong together however they are spelt.
  const spare = windows.length === 1 ? left : bare;
  const onlyChoice = strays.length === 1 && spare.length === 1 ? spare[0] : undefined;
  return strays.map((label) => ({
    ...label,
    capability,
    meant: nearestWindow(label.pattern, left) ?? onlyChoice,
  }));
}

const straysByApp = oncePerObject(
  (context: RuleContext) =>
    new Map(appViews(context).map((view) => [view.app, findStrayLabels(context, view)])),
);

function findStrayLabels(context: RuleContext, view: AppView): StrayLabel[] {
  const { capabilities, windows } = view.acl;
  return (areLabelsKnown(context, view) ? capabilities : [])
    .filter(({ activeOn, addedByCode }) => activeOn.length > 0 && !addedByCode)
    .flatMap((capability) => strayLabelsIn(capability, windows));
}

/** The labels and patterns of enabled capabilities that no window can have. */
export function strayLabelsOf(context: RuleContext, { app }: AppView): StrayLabel[] {
  return straysByApp(context).get(app) ?? [];
}
