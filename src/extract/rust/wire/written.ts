// The type of a payload, as far as its expression spells it out. The values of `bodies` cannot tell: they
// keep names, and take an `Option`, a list and its items for one thing.
import type { Value } from '../../values.js';
import { isCapitalized, lastSegment, nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import type { Cursor } from '../tokens/cursor.js';
import { STRING } from '../tokens/tokenize.js';
import type { Written } from './facts.js';

export const UNWRITTEN: Written = { is: 'unknown' };

/** The functions and methods whose arguments may be a payload. */
export const SENDS_PAYLOAD = /emit|send|notify|broadcast|publish|dispatch|event/i;

const KEEPS_TYPE = nameSet('clone to_owned as_ref as_str await');
const UNWRAPS = nameSet('unwrap expect');
const MAX_DEPTH = 8;

function typed({ context }: Reader, type: string): Written {
  return { is: 'type', type, scope: context.scope };
}

/** Notes the type of the variable that a pattern has just declared. */
export function noteVariable(reader: Reader, pattern: Cursor, describe: () => Written): void {
  const name = pattern.copy();
  name.eat('mut');
  const value = reader.variables.valueOf(name.next());
  if (value !== undefined && name.done) reader.writtenVariables.set(value, describe);
}

/** For `let pattern: type = initializer`, before the pattern hides the variables that the initializer names. */
export function describeLet(
  reader: Reader,
  pattern: Cursor,
  type: Cursor | undefined,
  rest: Cursor,
): Written {
  if (!reader.sendsPayloads) return UNWRITTEN;
  const written = rest.eat('=') ? readWritten(reader, rest.until(';')) : UNWRITTEN;
  // A mutable `json!` value can get more keys.
  if (written.is === 'object') return pattern.peek() === 'mut' ? UNWRITTEN : written;
  return type ? typed(reader, type.text()) : written;
}

export function describeParameter(reader: Reader, type: Cursor, index: number): Written {
  const isOpen = type.some((text) => text === 'impl' || text === 'Value' || /^[A-Z]$/.test(text));
  if (!isOpen) return typed(reader, type.text());
  return /^&?(?:impl .*|(?:\w+::)?Value|[A-Z])$/.test(type.text()) ? { is: 'passed', index } : UNWRITTEN;
}

/** Adds the types of its arguments to a call that may send one of them. */
export function withWrittenArguments(reader: Reader, call: Value, name: string, list: Cursor): Value {
  const fact = typeof call === 'object' && call.kind === 'call' ? reader.facts.calls[call.call] : undefined;
  if (!fact || !SENDS_PAYLOAD.test(name)) return call;
  const written: Written[] = [];
  for (; !list.done; list.next()) written.push(readWritten(reader, list.until(',')));
  // A comma in a closure's head or in a generic type splits an argument in two.
  if (written.length === fact.args.length) fact.written = written;
  return call;
}

/** Reads the whole of the cursor as one expression. */
export function readWritten(reader: Reader, cursor: Cursor, depth = 0): Written {
  while (cursor.eat('&') || cursor.eat('*'));
  let written = depth > MAX_DEPTH ? UNWRITTEN : readHead(reader, cursor, depth);
  while (!cursor.done) {
    const isMember = cursor.eat('.');
    const name = cursor.next();
    const isCall = isMember && cursor.peek() === '(';
    if (isCall) cursor.next();
    if (name === '?' || (isCall && UNWRAPS.has(name)))
      written = written.is === 'returned' && !written.unwrapped ? { ...written, unwrapped: true } : UNWRITTEN;
    else if (!isMember) return UNWRITTEN;
    else if (isCall && name === 'to_string') written = typed(reader, 'String');
    else if (!KEEPS_TYPE.has(name)) written = isCall ? UNWRITTEN : { is: 'field', of: written, name };
  }
  return written;
}

function readHead(reader: Reader, cursor: Cursor, depth: number): Written {
  const first = cursor.peek();
  if (first === STRING || first === '0' || first === 'true' || first === 'false') {
    cursor.next();
    return typed(reader, first === STRING ? 'String' : first === '0' ? 'f64' : 'bool');
  }
  if (first === '(') {
    const items = cursor.group().split();
    if (items.length === 0) return typed(reader, '()');
    return items.length === 1
      ? UNWRITTEN
      : { is: 'tuple', items: items.map((item) => readWritten(reader, item, depth + 1)) };
  }
  const path = cursor.path();
  if (cursor.peek() === '!' && cursor.isGroup(1)) {
    cursor.next();
    const inside = cursor.group();
    if (lastSegment(path) === 'json') return readJson(reader, inside, depth + 1);
    return path === 'format' ? typed(reader, 'String') : UNWRITTEN;
  }
  const variable = reader.variables.valueOf(path);
  if (variable !== undefined) return reader.writtenVariables.get(variable)?.() ?? UNWRITTEN;
  const { scope } = reader.context;
  const name = ownPath(reader.name(path));
  const isCall = cursor.peek() === '(';
  if (isCall || cursor.peek() === '{') cursor.next();
  if (isCapitalized(lastSegment(path))) return { is: 'made', path: name, scope };
  return isCall ? { is: 'returned', path: name, scope, unwrapped: false } : UNWRITTEN;
}

/** With `Self` spelt out. */
function ownPath(name: Value): string {
  return typeof name === 'object' && name.kind === 'name' ? name.name : '';
}

function readJson(reader: Reader, cursor: Cursor, depth: number): Written {
  if (cursor.peek() === 'null') return typed(reader, '()');
  if (cursor.peek() === '[') return typed(reader, '[_]');
  if (cursor.peek() !== '{' || depth > MAX_DEPTH) return readWritten(reader, cursor, depth);
  const object: Written = { is: 'object', fields: [], isOpen: false };
  for (const body = cursor.group(); !body.done; body.next()) {
    const entry = body.until(',');
    const key = entry.peek(1) === ':' ? entry.string() : undefined;
    if (key !== undefined && entry.eat(':')) object.fields.push([key, readJson(reader, entry, depth + 1)]);
    else object.isOpen = true;
  }
  return object;
}

/** What a function returns, if each `return` and its last expression is an error or a `json!`. */
export function readJsonResult(reader: Reader, body: Cursor): Written | undefined {
  const results: Cursor[] = [];
  body.some((text, at) => {
    if (text === 'return') results.push(Object.assign(body.copy(), { at: at + 1 }));
    return false;
  });
  const last = body.copy();
  for (const cursor = body.copy(); !cursor.done;) {
    const text = cursor.next();
    if (text === ';' || (text === '{' && cursor.isWord() && cursor.peek() !== 'else')) last.at = cursor.at;
  }
  const options = [...results, last]
    .filter((result) => !result.done && result.peek() !== 'Err')
    .map((result) => (result.eat('Ok') ? result.group() : result.until(';')))
    // Where the function ends, its variables are out of sight.
    .map((result) => reader.within({ variables: reader.newVariables() }, () => readWritten(reader, result)));
  return options.length > 0 && options.every(({ is }) => is === 'object')
    ? { is: 'oneOf', options }
    : undefined;
}
