import type { Cursor } from '../tokens/cursor.js';
import { lastSegment } from '../paths.js';
import type { Reader } from '../reader.js';

/** Reads a `use` tree into one fact for each name that it brings in. */
export function readUse(reader: Reader, cursor: Cursor, prefix = ''): void {
  const own = cursor.path();
  const path = own === 'self' && prefix ? prefix : [prefix, own].filter(Boolean).join('::');
  cursor.eat('::');
  if (cursor.peek() === '{') {
    for (const branch of cursor.group().split()) readUse(reader, branch, path);
    return;
  }
  const alias = cursor.eat('*') ? '*' : cursor.eat('as') ? cursor.word() : '_';
  // A trait that is imported as `_` is still in scope, which tells whose `emit` is meant.
  const name = alias === '_' ? lastSegment(path) : alias;
  if (path) reader.facts.uses.push({ scope: reader.context.scope, name, path });
}
