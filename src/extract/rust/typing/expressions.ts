// Reads an expression a second time, for its type alone. Whatever it does not know is untyped.
import { startsClosure } from '../bodies/control.js';
import { SCALARS } from '../items/type-paths.js';
import { isCapitalized, lastSegment } from '../paths.js';
import type { Cursor } from '../tokens/cursor.js';
import { STRING } from '../tokens/tokenize.js';
import { armsOfIf, armsOfMatch, tailOf } from './arms.js';
import { REFERENCE, TUPLE, UNTYPED, type Typing } from './facts.js';
import { takeType } from './written.js';

export interface Mentions {
  /** The typing of the variable that the next token names, if it names one. */
  variableAt(cursor: Cursor): Typing | undefined;
}

const MAX_DEPTH = 24;
const MACRO_TYPES = new Map([
  ['vec', 'Vec'],
  ['format', 'String'],
]);

function ofParts(path: string, ...parts: Typing[]): Typing {
  return { by: 'parts', path, parts };
}

/** The cursor holds one whole expression. */
export function readTyping(cursor: Cursor, mentions: Mentions, depth = 0): Typing {
  if (depth > MAX_DEPTH || startsClosure(cursor)) return UNTYPED;
  const inner = (part: Cursor): Typing => readTyping(part, mentions, depth + 1);
  if (cursor.eat('&')) {
    cursor.eat('mut');
    return ofParts(REFERENCE, inner(cursor));
  }
  if (cursor.eat('*')) return { by: 'method', of: inner(cursor), name: '*' };
  let typing = mentions.variableAt(cursor);
  if (typing) cursor.next();
  typing ??= readStart(cursor, inner);
  for (let count = 0; !cursor.done; count++) {
    typing = count < MAX_DEPTH ? readSuffix(cursor, typing, inner) : undefined;
    if (!typing) return UNTYPED;
  }
  return typing;
}

function readStart(cursor: Cursor, inner: (part: Cursor) => Typing): Typing {
  const arms = (options: Cursor[]): Typing => ({ by: 'arms', options: options.map(inner) });
  switch (cursor.peek()) {
    case STRING:
      return cursor.literal().startsWith('b') ? UNTYPED : ofParts(REFERENCE, ofParts('str'));
    case '0':
      return typingOfNumber(cursor.literal());
    case '(': {
      const parts = cursor.group().split().map(inner);
      return parts.length === 1 ? (parts[0] ?? UNTYPED) : ofParts(TUPLE, ...parts);
    }
    case '{':
      return inner(tailOf(cursor.group()));
  }
  if (cursor.eat('true') || cursor.eat('false')) return ofParts('bool');
  if (cursor.eat('if')) return arms(armsOfIf(cursor));
  if (cursor.eat('match')) return arms(armsOfMatch(cursor));
  // A future is typed as what it gives, since `await` leaves no mark.
  if (cursor.eat('async') || cursor.eat('move') || cursor.eat('unsafe'))
    return cursor.peek() === 'move' || cursor.peek() === '{' ? readStart(cursor, inner) : UNTYPED;
  return readPath(cursor, inner);
}

function readPath(cursor: Cursor, inner: (part: Cursor) => Typing): Typing {
  const head = cursor.copy();
  const path = cursor.path();
  if (!path) return UNTYPED;
  if (cursor.eat('!')) {
    cursor.next();
    const type = MACRO_TYPES.get(path);
    return type === undefined ? UNTYPED : ofParts(type);
  }
  if (cursor.peek() === '{' && isCapitalized(lastSegment(path))) cursor.next();
  if (cursor.peek() !== '(') return { by: 'path', path };
  const spelled = head.until('(');
  const items = cursor.group().split();
  if (lastSegment(path) === 'block_on' && items[0]) return inner(items[0]);
  const isGeneric = spelled.some((text) => text === '<') || items.some(startsClosure);
  return (
    spelledOutType(spelled) ?? { by: 'path', path, args: items.map(inner), ...(isGeneric && { isGeneric }) }
  );
}

/** `Mutex::<Shed>::default()` and `Vec::<u8>::new()` say all of their type. */
function spelledOutType(callee: Cursor): Typing | undefined {
  const head = callee.until('<');
  const args = callee.generics().split();
  const path = head.path();
  const isPlain = callee.eat('::') && /^(?:default|new)$/.test(callee.next());
  if (!isPlain || !/^(?:Arc|Box|Mutex|RwLock|Vec|HashMap)$/.test(lastSegment(path))) return undefined;
  return { by: 'type', type: { path, args: args.map((part) => takeType(part)) } };
}

function readSuffix(cursor: Cursor, of: Typing, inner: (part: Cursor) => Typing): Typing | undefined {
  if (cursor.eat('?')) return { by: 'method', of, name: 'unwrap' };
  if (cursor.eat('as')) return { by: 'type', type: takeType(cursor) };
  if (!cursor.eat('.')) return undefined;
  if (cursor.eat('await')) return of;
  const name = cursor.peek() === '0' ? cursor.literal() : cursor.word();
  const hasTypes = cursor.eat('::') && !cursor.generics().done;
  if (cursor.peek() !== '(') return { by: 'field', of, name };
  const items = cursor.group().split();
  if (name === 'block_on' && items[0]) return inner(items[0]);
  // A builder only keeps the handler that its `on_…` method is given.
  const isGeneric = hasTypes || (items.some(startsClosure) && !name.startsWith('on_'));
  return { by: 'method', of, name, ...(isGeneric && { isGeneric }) };
}

function typingOfNumber(literal: string): Typing {
  const suffix = /[iuf](?:\d+|size)$/.exec(literal)?.[0] ?? '';
  if (/^0x/.test(literal)) return UNTYPED;
  if (SCALARS.has(suffix)) return ofParts(suffix);
  return { by: 'number', path: /[.e]/i.test(literal) ? 'f64' : 'i32' };
}
