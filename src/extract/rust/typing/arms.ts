// The expressions that give a block, an `if` or a `match` its value.
import { nameSet } from '../paths.js';
import type { Cursor } from '../tokens/cursor.js';

const BLOCK_STATEMENTS = nameSet('if match for while loop {');

/** The last expression of a block. It is empty when the block has none, or picks it by a `cfg`. */
export function tailOf(block: Cursor): Cursor {
  let tail = block.until(';');
  while (block.eat(';')) tail = block.until(';');
  while (BLOCK_STATEMENTS.has(tail.peek())) {
    const rest = tail.copy();
    do {
      rest.until('{');
      rest.next();
    } while (rest.eat('else'));
    if (rest.done || rest.peek() === '.' || rest.peek() === '?') break;
    tail = rest;
  }
  return tail;
}

/** After `if`. */
export function armsOfIf(cursor: Cursor): Cursor[] {
  const arms: Cursor[] = [];
  do {
    cursor.until('{');
    arms.push(tailOf(cursor.group()));
  } while (cursor.eat('else'));
  return arms;
}

/** After `match`. */
export function armsOfMatch(cursor: Cursor): Cursor[] {
  const arms: Cursor[] = [];
  cursor.until('{');
  for (const body = cursor.group(); !body.done; body.eat(',')) {
    body.until('=>');
    body.next();
    const start = body.at;
    if (!body.eat('{')) body.until(',');
    arms.push(body.since(start));
  }
  return arms;
}
