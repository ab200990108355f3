// Which windows run a piece of code.
import type { AppWindow } from '../../acl/types.js';
import type { Unit } from '../../link/frontend/types.js';
import type { RuleContext } from '../rule.js';
import type { AppView } from '../context/apps.js';

export function isConfigured({ path }: AppWindow): boolean {
  return /\.(?:json5?|toml)$/.test(path);
}

const pagesOfWindows = new WeakMap<AppWindow, string | undefined>();

/** The page that a window opens, or undefined when that cannot be told. A route is served by the index page. */
export function pageOf(context: RuleContext, view: AppView, window: AppWindow): string | undefined {
  if (!pagesOfWindows.has(window)) pagesOfWindows.set(window, findPage(context, view, window));
  return pagesOfWindows.get(window);
}

function findPage(context: RuleContext, { app }: AppView, window: AppWindow): string | undefined {
  const pages = [...(context.program.frontend.pages.get(app)?.keys() ?? [])].sort(
    (a, b) => a.length - b.length,
  );
  const url = window.url ?? (isConfigured(window) ? '' : undefined);
  if (url === undefined) return undefined;
  const file = (url.split(/[?#]/)[0] ?? '').replace(/^\.?\//, '').replace(/\/$/, '');
  if (file.includes('{')) return undefined;
  const names = file.endsWith('.html') ? [file] : [`${file}.html`, `${file}/index.html`, 'index.html'];
  return names.map((name) => pages.find((page) => `/${page}`.endsWith(`/${name}`))).find(Boolean);
}

export interface Callers {
  /** Those whose page is known to run the code. */
  sure: AppWindow[];
  /** Those, and the ones whose page is not known. */
  possible: AppWindow[];
}

/** Two pages may share a module and each use other parts of it, so the unit's users decide. */
function isRunBy(page: string, files: Set<string> | undefined, start: Unit): boolean {
  const units = new Set([start]);
  for (const { path, kind, users } of units) {
    if (path !== page && !files?.has(path)) continue;
    if (kind === 'module' || users.length === 0) return true;
    for (const { user } of users) units.add(user);
  }
  return false;
}

export function callersOf(context: RuleContext, view: AppView, unit: Unit): Callers {
  const pages = context.program.frontend.pages.get(view.app);
  const own = view.acl.windows.filter((window) => window.content !== 'external');
  const runs = own.map((window) => {
    const page = window.guess ? undefined : pageOf(context, view, window);
    return page === undefined ? undefined : isRunBy(page, pages?.get(page), unit);
  });
  const possible = own.filter((_, index) => runs[index] !== false);
  return { sure: own.filter((_, index) => runs[index]), possible: possible.length > 0 ? possible : own };
}

/** The route that a window opens within its page. */
export function routeOf({ url = '' }: AppWindow): string {
  return url.replace(/^\.?\/?(?:index\.html)?(?:#\/?$)?/, '');
}
