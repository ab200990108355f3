import { isObject, type JsonValue, listAt, textAt } from '../../support/json.js';

/** Entries as they are written, except that a path with no other key is its text. */
export interface Scope {
  allow: JsonValue[];
  deny: JsonValue[];
}

function shortened(entry: JsonValue): JsonValue {
  return isObject(entry) && Object.keys(entry).length === 1 ? (textAt(entry, 'path') ?? entry) : entry;
}

/** Reads an object that may have `allow` and `deny` lists. */
export function scopeOf(holder: JsonValue | undefined): Scope {
  return { allow: listAt(holder, 'allow').map(shortened), deny: listAt(holder, 'deny').map(shortened) };
}
