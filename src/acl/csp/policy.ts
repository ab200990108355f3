// An app's content security policy, as the webview gets it.
import type { LoadKind } from '../../link/frontend/scoped/types.js';
import { isObject, type JsonValue, textsAt } from '../../support/json.js';

/** Each directive's sources. */
export type Policy = Map<string, string[]>;

export const DIRECTIVES: Record<LoadKind, string> = {
  request: 'connect-src',
  socket: 'connect-src',
  image: 'img-src',
  medium: 'media-src',
};

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** Undefined when there is none. Tauri reads a text into a map, so of two directives with one name the last counts. */
export function policyOf(csp: JsonValue | undefined): Policy | undefined {
  if (typeof csp !== 'string' && !isObject(csp)) return undefined;
  const directives =
    typeof csp === 'string'
      ? csp.split(';')
      : Object.entries(csp).flatMap(([name, sources]) =>
          [name, typeof sources === 'string' ? sources : textsAt(sources).join(' ')].join(' ').split(';'),
        );
  return new Map(directives.map(wordsOf).map(([name = '', ...sources]) => [name.toLowerCase(), sources]));
}

/** The directive that decides: the named one, or else `default-src`. With neither, everything passes. */
export function decidingDirective(policy: Policy, directive: string): string | undefined {
  return [directive, 'default-src'].find((name) => policy.has(name));
}
