// A content security policy as entries: one for each source of each directive that limits a page.
import type { Pages } from '../../acl/csp/pages.js';
import { sourceTakes, sourceTakesAnyHost, targetOf } from '../../acl/csp/sources.js';
import { type JsonValue, textAt } from '../../support/json.js';
import { groupBy, sortedUnique } from '../../support/collections.js';
import type { ScopeReader } from '../types.js';
import { sampleUrls } from './samples.js';

/** Each directive, and those that stand in for it, the nearest first. */
const DIRECTIVES: Record<string, string[]> = {
  'script-src': ['default-src'],
  'connect-src': ['default-src'],
  'script-src-elem': ['script-src', 'default-src'],
  'script-src-attr': ['script-src', 'default-src'],
  'worker-src': ['child-src', 'script-src', 'default-src'],
  'frame-src': ['child-src', 'default-src'],
  'style-src': ['default-src'],
  'img-src': ['default-src'],
  'media-src': ['default-src'],
  'font-src': ['default-src'],
  'object-src': ['default-src'],
  'form-action': [],
  'base-uri': [],
  'frame-ancestors': [],
};
/** These say nothing new while they have the sources of `script-src`. */
const PARTS_OF_SCRIPT = ['script-src-elem', 'script-src-attr'];

const NO_POLICY = 'no policy';
const ANYWHERE = 'anywhere';
/** Only for a source with no scheme, and the same for both sources that are compared. */
const PAGE = { scheme: 'https', host: 'tauri.localhost', port: '' };

function sourcesOf({ policy, getsScriptDirective }: Pages, directive: string): string[] {
  if (!policy) return [NO_POLICY];
  const written = (name: string): string[] | undefined =>
    name === 'script-src' && getsScriptDirective ? ["'self'"] : policy.get(name);
  const sources = [directive, ...(DIRECTIVES[directive] ?? [])].map(written).find(Boolean);
  return sources?.filter((source) => source.toLowerCase() !== "'none'") ?? [ANYWHERE];
}

export function cspEntries(pages: Pages): JsonValue[] {
  return Object.keys(DIRECTIVES).flatMap((directive) =>
    sourcesOf(pages, directive).map((source) => ({ directive, source })),
  );
}

function sourceOf(entry: JsonValue): string {
  return textAt(entry, 'source') ?? '';
}

function isUnlimited(source: string): boolean {
  return source === NO_POLICY || source === ANYWHERE;
}

function sourceCovers(wide: string, narrow: string): boolean {
  if (isUnlimited(wide) || wide.toLowerCase() === narrow.toLowerCase()) return true;
  if (isUnlimited(narrow) || narrow === '*' || narrow.startsWith("'") || wide === "'self'") return false;
  const asUrl = narrow.endsWith(':')
    ? `${narrow}//*:*`
    : narrow.includes('://')
      ? narrow
      : `https://${narrow}`;
  const targets = sampleUrls(asUrl.replace(/\/$/, '/*')).map((text) => targetOf({ text, isWhole: true }));
  return targets.length > 0 && targets.every((target) => target && sourceTakes(wide, target, PAGE));
}

export const cspSources: ScopeReader = {
  text: (entry) => `${textAt(entry, 'directive')} ${sourceOf(entry)}`,
  danger(entry, usual) {
    const source = sourceOf(entry);
    const isOpen = isUnlimited(source) || sourceTakesAnyHost(source);
    return isOpen && /^script-/.test(textAt(entry, 'directive') ?? '') ? 'medium' : usual;
  },
  covers: (wide, narrow) =>
    textAt(wide, 'directive') === textAt(narrow, 'directive') &&
    sourceCovers(sourceOf(wide), sourceOf(narrow)),
};

/** `items` are the texts of entries. Directives with the same sources are named together. */
export function cspSentence(items: string[]): string {
  const byDirective = groupBy(items, (item) => item.split(' ', 1)[0] ?? '');
  const sourcesIn = (directive: string): string =>
    sortedUnique(byDirective.get(directive)?.map((item) => item.slice(directive.length + 1)) ?? []).join(' ');
  if (items.some((item) => item.endsWith(NO_POLICY)))
    return 'Load scripts from any host and send data to any: there is no CSP';
  const directives = Object.keys(DIRECTIVES).filter(
    (name) =>
      byDirective.has(name) &&
      !(PARTS_OF_SCRIPT.includes(name) && sourcesIn(name) === sourcesIn('script-src')),
  );
  const parts = [...groupBy(directives, sourcesIn)].map(
    ([sources, names]) => `${names.join(', ')} ${sources}`,
  );
  return `Load what the CSP allows: ${parts.join('; ')}`;
}
