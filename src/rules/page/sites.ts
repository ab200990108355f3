import type { FrontendSite } from '../../link/frontend/types.js';
import type { AppView } from '../context/apps.js';
import type { RuleContext } from '../rule.js';

/** The sites that the app runs inside Tauri. Code that nothing leads to harms nobody. */
export function runningIn<T extends FrontendSite>(
  { program }: RuleContext,
  { app }: AppView,
  sites: T[],
): T[] {
  return sites.filter(
    (site) =>
      site.apps.includes(app) &&
      program.reachIn(app).of(site.unit) &&
      !program.reachIn(app).isForBrowser(site),
  );
}
