// Whether a source of a CSP takes a URL, by CSP Level 3.
import type { KnownStart } from '../../link/frontend/scoped/types.js';

/** A URL as far as it is known. A part that is absent may be anything. */
export interface Target {
  scheme: string;
  host?: string;
  /** Empty for the scheme's default. */
  port?: string;
  path?: string;
}

const DEFAULT_PORTS = new Map(Object.entries({ http: '80', https: '443', ws: '80', wss: '443' }));
/** What else a source's scheme stands for. Only WebKit, whose pages have the scheme `tauri`, follows the standard. */
const IN_WEBKIT = new Map(Object.entries({ http: ['https'], ws: ['wss', 'http', 'https'], wss: ['https'] }));
const IN_CHROMIUM = new Map(Object.entries({ http: ['https'], ws: ['wss'] }));
const URL_START = /^([a-z][a-z\d+.-]*):(?:\/\/(?:[^/?#]*@)?([^/?#:]*)(?::(\d*))?([^?#]*)([?#])?)?/i;
const HOST_SOURCE = /^(?:([a-z][a-z\d+.-]*):\/\/)?([^/:']+)(?::(\d+|\*))?(\/[^?#]*)?/;

const ANY_HOST = /^(?:https?:|(?:https?:\/\/)?\*(?::[\d*]+)?\/?)$/i;

export function sourceTakesAnyHost(source: string): boolean {
  return ANY_HOST.test(source);
}

/** Undefined for a URL that is relative, or whose scheme is not known. */
export function targetOf({ folder, text, isWhole }: KnownStart): Target | undefined {
  const [, scheme, host, port, path = '', query] =
    (folder === undefined && URL_START.exec(text.trim())) || [];
  // `localhost:1420` and `C:\a` have no scheme.
  if (scheme === undefined || (host === undefined && !/^(?:data|blob)$/i.test(scheme))) return undefined;
  const target: Target = { scheme: scheme.toLowerCase() };
  const goesOn = !isWhole && query === undefined;
  const endsAtHost = goesOn && path === '';
  if (!host || (endsAtHost && port === undefined) || /[^\w.-]/.test(host)) return target;
  target.host = host.toLowerCase();
  if (!endsAtHost) target.port = port === DEFAULT_PORTS.get(target.scheme) ? '' : (port ?? '');
  if (!goesOn) target.path = path.split(/\s/)[0] || '/';
  return target;
}

function takesScheme(source: string, { scheme }: Target, page: Target): boolean {
  const upgrades = page.scheme === 'tauri' ? IN_WEBKIT : IN_CHROMIUM;
  return source === scheme || (upgrades.get(source)?.includes(scheme) ?? false);
}

function takesHost(source: string, { host }: Target): boolean {
  return host === undefined || (source.startsWith('*') ? host.endsWith(source.slice(1)) : source === host);
}

function takesPort(source: string | undefined, { scheme, port }: Target): boolean {
  if (port === undefined || source === '*' || (source ?? '') === port) return true;
  return port === '' && (source === DEFAULT_PORTS.get(scheme) || source === '80');
}

function takesPath(source: string | undefined, { path }: Target): boolean {
  if (source === undefined || path === undefined || /%|\/\.\.?\//.test(source + path)) return true;
  const lowered = path.toLowerCase();
  return source.endsWith('/') ? lowered.startsWith(source) : lowered === source;
}

/** `page` is the origin of the app's own pages. */
export function sourceTakes(written: string, target: Target, page: Target): boolean {
  const source = written.toLowerCase();
  if (source === '*') return DEFAULT_PORTS.has(target.scheme) || target.scheme === page.scheme;
  if (source === "'self'")
    return takesHost(page.host ?? '', target) && takesScheme(page.scheme, target, page);
  if (/^[a-z][a-z\d+.-]*:$/.test(source)) return takesScheme(source.slice(0, -1), target, page);
  const [, scheme = page.scheme, host, port, path] = HOST_SOURCE.exec(source) ?? [];
  return (
    host !== undefined &&
    takesScheme(scheme, target, page) &&
    takesHost(host, target) &&
    takesPort(port, target) &&
    takesPath(path, target)
  );
}
