import { nameSet } from '../paths.js';
import { Cursor } from '../tokens/cursor.js';
import { tokenize } from '../tokens/tokenize.js';

/** A type without its references and lifetimes. */
export type RustType =
  | { is: 'path'; path: string; args: RustType[] }
  | { is: 'tuple'; items: RustType[] }
  /** A slice has no length, and neither has an array whose length is a constant. */
  | { is: 'array'; item: RustType; length?: number }
  | { is: 'unknown' };

const REFERENCES = nameSet('& && mut');

export function parseType(text: string): RustType {
  return readType(new Cursor(tokenize(text)), 0);
}

const MAX_DEPTH = 24;

function readType(cursor: Cursor, depth: number): RustType {
  if (depth > MAX_DEPTH) return { is: 'unknown' };
  const readAll = (list: Cursor): RustType[] =>
    list
      .split()
      .filter((part) => !part.peek().startsWith("'"))
      .map((part) => readType(part, depth + 1));
  while (REFERENCES.has(cursor.peek()) || cursor.peek().startsWith("'")) cursor.next();
  if (cursor.peek() === '(') {
    const items = readAll(cursor.group());
    // A type's text loses the comma that tells `(T,)` from `(T)`.
    return items.length === 1 ? { is: 'unknown' } : { is: 'tuple', items };
  }
  if (cursor.peek() === '[') {
    const inside = cursor.group();
    const item = readType(inside.typeUntil(';'), depth + 1);
    const length = inside.eat(';') ? Number(inside.text()) : NaN;
    return Number.isInteger(length) ? { is: 'array', item, length } : { is: 'array', item };
  }
  const path = cursor.path();
  const args = readAll(cursor.generics());
  return path && cursor.done ? { is: 'path', path, args } : { is: 'unknown' };
}
