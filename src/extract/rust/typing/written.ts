import type { Cursor } from '../tokens/cursor.js';
import { ANY_TYPE, REFERENCE, TRAIT_OBJECT, TUPLE, type WrittenType } from './facts.js';

const MAX_DEPTH = 12;

export function readWrittenType(type: Cursor): WrittenType {
  return takeType(type.copy());
}

/** Steps over the type that comes next. */
export function takeType(cursor: Cursor, depth = 0): WrittenType {
  if (depth > MAX_DEPTH) return { path: ANY_TYPE };
  if (cursor.eat('&')) {
    while (cursor.peek() === 'mut' || cursor.peek().startsWith("'")) cursor.next();
    return { path: REFERENCE, args: [takeType(cursor, depth + 1)] };
  }
  if (cursor.eat('dyn')) return { path: TRAIT_OBJECT, args: [{ path: cursor.path() || ANY_TYPE }] };
  if (cursor.peek() === '(') return { path: TUPLE, args: typesIn(cursor.group(), depth) };
  const path = cursor.path();
  if (!path || path === 'impl' || path === 'fn' || cursor.peek() === '!') return { path: ANY_TYPE };
  const args = typesIn(cursor.generics(), depth);
  return args.length > 0 ? { path, args } : { path };
}

function typesIn(list: Cursor, depth: number): WrittenType[] {
  return list
    .split()
    .filter((part) => !part.peek().startsWith("'"))
    .map((part) => takeType(part, depth + 1));
}
