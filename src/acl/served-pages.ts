// The localhost plugin serves the app's own pages from an origin that Tauri counts as remote.
import type { Program } from '../link/types.js';
import { textAt } from '../support/json.js';
import type { App } from '../workspace/types.js';
import { platformsRegistering } from './injected-scripts.js';
import type { Coverage } from './label-patterns.js';
import type { AppWindow } from './types.js';
import { urlMatches } from './url-patterns.js';
import { configsOf } from './configs.js';

const LOCAL_SERVER = /^(http:\/\/(?:localhost|127\.0\.0\.1):)(\d+|\{\w*\})(?=$|[/?#])/;
const ANY_PORT = ':*';
const OWN_ADDRESS_KEYS = ['frontendDist', 'distDir', 'devUrl', 'devPath'];

function isOwnAddress(app: App, origin: string): boolean {
  const keys = origin.endsWith(ANY_PORT) ? OWN_ADDRESS_KEYS.slice(0, 2) : OWN_ADDRESS_KEYS;
  const start = origin.replace(/\*$/, '');
  return configsOf(app).some(({ build }) => keys.some((key) => textAt(build, key)?.startsWith(start)));
}

/** The window with its `servedFrom`, if it opens the plugin's server and no config makes that address local. */
export function withServedPages(program: Program, app: App, window: AppWindow): AppWindow {
  const [, host, port = ''] = LOCAL_SERVER.exec(window.url ?? '') ?? [];
  if (!host || !app.config || program.rust.apps.get(app)?.page.setsOrigins) return window;
  const serving = platformsRegistering(program, app, 'localhost');
  const servedFrom = host + (port.startsWith('{') ? '*' : port);
  const isServed = window.platforms.every((one) => serving.includes(one)) && !isOwnAddress(app, servedFrom);
  return isServed ? { ...window, content: 'app', servedFrom } : window;
}

/** Whether a capability's `remote.urls` take the pages of an origin. */
export function originCoverage(patterns: string[], origin: string): Coverage {
  const samples = origin.endsWith(ANY_PORT) ? ['1', '2'].map((port) => origin.replace('*', port)) : [origin];
  const takesAll = (pattern: string): boolean | undefined => {
    const results = samples.map((sample) => urlMatches(pattern, `${sample}/`));
    return results.includes(undefined) ? undefined : results.every(Boolean);
  };
  if (patterns.some(takesAll)) return 'always';
  const loosened = patterns
    .map((pattern) => pattern.replace(/^([^/]*\/\/[^/]*).*/, '$1'))
    .map((pattern) => (samples.length > 1 ? pattern.replace(/:\d+$/, ANY_PORT) : pattern));
  return loosened.some((pattern) => takesAll(pattern) !== false) ? 'maybe' : 'never';
}
