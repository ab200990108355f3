import { type JsonValue, listAt, textAt } from '../../support/json.js';

/** Entries as text: a path, a URL pattern, or else JSON. */
export interface Scope {
  allow: string[];
  deny: string[];
}

function entryText(entry: JsonValue): string {
  return textAt(entry) ?? textAt(entry, 'path') ?? textAt(entry, 'url') ?? JSON.stringify(entry);
}

/** Reads an object that may have `allow` and `deny` lists. */
export function scopeOf(holder: JsonValue | undefined): Scope {
  return { allow: listAt(holder, 'allow').map(entryText), deny: listAt(holder, 'deny').map(entryText) };
}
