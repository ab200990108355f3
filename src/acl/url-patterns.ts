// The HTTP plugin's scope entries: URL patterns in which an unwritten path, query or fragment is free.
import { createRequire } from 'node:module';
import type * as polyfill from 'urlpattern-polyfill/urlpattern';

/** Each wildcard of a pattern multiplies the time that a failing match takes. */
const MOST_WILDCARDS_IN_A_PART = 2;
const LONGEST_URL = 500;

function compile(entry: string): polyfill.URLPattern {
  // Few apps have a fixed URL to check, so the parser is loaded on first use.
  const { URLPattern } = createRequire(import.meta.url)('urlpattern-polyfill/urlpattern') as typeof polyfill;
  const { protocol, hostname, port, pathname, search, hash } = new URLPattern(entry);
  return new URLPattern({
    protocol,
    hostname,
    port,
    pathname: pathname === '' || pathname === '/' ? '*' : pathname,
    search: search || '*',
    hash: hash || '*',
  });
}

function isQuick({ protocol, hostname, port, pathname, search, hash }: polyfill.URLPattern): boolean {
  return [protocol, hostname, port, pathname, search, hash].every(
    (part) =>
      !/[(+]|\*\*|\}\*|:\w+\*/.test(part) && part.split(/[*:?]/).length <= MOST_WILDCARDS_IN_A_PART + 1,
  );
}

/** Undefined when the entry is malformed, or too intricate to try safely. */
export function urlMatches(entry: string, url: string): boolean | undefined {
  try {
    const pattern = compile(entry.replace(/\*+/g, '*'));
    return isQuick(pattern) && url.length <= LONGEST_URL ? pattern.test(url) : undefined;
  } catch {
    return undefined;
  }
}

/** Tauri cannot parse such a pattern, and so cannot read the scope or capability that holds it. */
export function lacksScheme(entry: string): boolean {
  return !entry.includes(':');
}
