// Which windows run a piece of code.
import type { Unit } from '../link/frontend/types.js';
import type { Program } from '../link/types.js';
import type { AppAcl, AppWindow } from './types.js';

export function isConfigured({ path }: AppWindow): boolean {
  return /\.(?:json5?|toml)$/.test(path);
}

/** The path of the page that a window opens, or undefined when that cannot be told. */
export function pageOf(program: Program, { app }: AppAcl, window: AppWindow): string | undefined {
  const url = window.url ?? (isConfigured(window) ? '' : undefined);
  if (url === undefined) return undefined;
  return program.reachIn(app).pageAt(window.servedFrom ? url.replace(/^http:\/\/[^/?#]*/, '') : url);
}

export interface Callers {
  /** Those whose page is known to run the code. */
  sure: AppWindow[];
  /** Those, the ones whose page may run it, and the ones whose page is not known. */
  possible: AppWindow[];
}

function windowsInjectedWith(program: Program, { app, windows }: AppAcl, unit: Unit): AppWindow[] {
  const reach = program.reachIn(app);
  const labels = program.rust.windows.flatMap(({ apps, scripts = [], label }) =>
    apps.includes(app) && scripts.some((script) => reach.onPage(script, unit)) ? label : [],
  );
  return windows.filter(({ label }) => labels.includes(label));
}

export function callersOf(program: Program, acl: AppAcl, unit: Unit): Callers {
  const reach = program.reachIn(acl.app);
  const injectedInto = windowsInjectedWith(program, acl, unit);
  const own = acl.windows.filter((window) => window.content !== 'external');
  const runs = own.map((window) => {
    const page = window.guess ? undefined : pageOf(program, acl, window);
    return page === undefined ? 'possible' : reach.onPage(page, unit);
  });
  const sure = own.filter((window, index) => runs[index] === 'sure' || injectedInto.includes(window));
  const possible = [...new Set([...own.filter((_, index) => runs[index]), ...injectedInto])];
  if (possible.length > 0) return { sure, possible };
  // Rust may also run a script that it embeds in any window, one that shows a website included.
  const isEmbedded = program.rust.embedded.some(({ path }) => path === unit.path);
  return { sure, possible: isEmbedded ? acl.windows : own };
}

/** The route that a window opens within its page. */
export function routeOf({ url = '' }: AppWindow): string {
  return url.replace(/^\.?\/?(?:index\.html)?(?:#\/?$)?/, '');
}
