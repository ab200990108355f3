// Which windows run a piece of code.
import type { AppWindow } from '../../acl/types.js';
import type { Unit } from '../../link/frontend/types.js';
import type { RuleContext } from '../rule.js';
import type { AppView } from '../context/apps.js';

export function isConfigured({ path }: AppWindow): boolean {
  return /\.(?:json5?|toml)$/.test(path);
}

/** The path of the page that a window opens, or undefined when that cannot be told. */
export function pageOf({ program }: RuleContext, { app }: AppView, window: AppWindow): string | undefined {
  const url = window.url ?? (isConfigured(window) ? '' : undefined);
  return url === undefined ? undefined : program.reachIn(app).pageAt(url);
}

export interface Callers {
  /** Those whose page is known to run the code. */
  sure: AppWindow[];
  /** Those, the ones whose page may run it, and the ones whose page is not known. */
  possible: AppWindow[];
}

export function callersOf(context: RuleContext, view: AppView, unit: Unit): Callers {
  const reach = context.program.reachIn(view.app);
  const own = view.acl.windows.filter((window) => window.content !== 'external');
  const runs = own.map((window) => {
    const page = window.guess ? undefined : pageOf(context, view, window);
    return page === undefined ? 'possible' : reach.onPage(page, unit);
  });
  const possible = own.filter((_, index) => runs[index]);
  return {
    sure: own.filter((_, index) => runs[index] === 'sure'),
    possible: possible.length > 0 ? possible : own,
  };
}

/** The route that a window opens within its page. */
export function routeOf({ url = '' }: AppWindow): string {
  return url.replace(/^\.?\/?(?:index\.html)?(?:#\/?$)?/, '');
}
