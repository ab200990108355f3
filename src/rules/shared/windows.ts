// Which windows run a file.
import type { AppWindow } from '../../acl/types.js';
import type { RuleContext } from '../rule.js';
import type { AppView } from './apps.js';

export function isConfigured({ path }: AppWindow): boolean {
  return /\.(?:json5?|toml)$/.test(path);
}

/** The page that a window opens, or undefined when that cannot be told. A route is served by the index page. */
export function pageOf(context: RuleContext, { app }: AppView, window: AppWindow): string | undefined {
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
  /** Those whose page is known to load the file. */
  sure: AppWindow[];
  /** Those, and the ones whose page is not known. */
  possible: AppWindow[];
}

export function callersOf(context: RuleContext, view: AppView, path: string): Callers {
  const pages = context.program.frontend.pages.get(view.app);
  const own = view.acl.windows.filter((window) => window.content !== 'external');
  const loads = own.map((window) => {
    const page = pageOf(context, view, window);
    return page === undefined ? undefined : page === path || pages?.get(page)?.has(path);
  });
  const possible = own.filter((_, index) => loads[index] !== false);
  return { sure: own.filter((_, index) => loads[index]), possible: possible.length > 0 ? possible : own };
}

/** The route that a window opens within its page. */
export function routeOf({ url = '' }: AppWindow): string {
  return url.replace(/^\.?\/?(?:index\.html)?(?:#\/?$)?/, '');
}
