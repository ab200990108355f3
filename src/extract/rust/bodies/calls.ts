import { NOTHING, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { readPreamble } from '../items/attributes.js';
import { readCallback, startsClosure } from './control.js';
import type { Cursor } from '../tokens/cursor.js';
import { readExpression } from './expressions.js';
import { isCapitalized, lastSegment } from '../paths.js';
import type { Reader } from '../reader.js';
import { CONVERTING_METHODS, isStandardMethod, MUTATING_METHODS } from './standard.js';
import { PASSING_FUNCTIONS, PASSING_METHODS, TAKEN_BY_TYPE, TEXT_METHODS, URL_PARSERS } from './standard.js';
import { noteManaged, noteStateRead } from './state.js';
import { readHandedTo } from './timing.js';
import { append, isText } from './texts.js';
import { editSegments, segmentsOf } from './urls.js';
import { readTypePaths } from '../items/type-paths.js';
import { withWrittenArguments } from '../wire/written.js';

interface Callbacks {
  /** What a closure among the arguments stands for: itself, or what it returns. By default, nothing known. */
  closures?: 'kept' | 'result';
  /** What such a closure is called with. */
  argument?: Value;
}

/** Reads a list of expressions. Among a macro's tokens, whatever is no expression separates them. */
export function readArguments(
  reader: Reader,
  cursor: Cursor,
  { closures, argument }: Callbacks = {},
): Value[] {
  const values: Value[] = [];
  while (!cursor.done) {
    if (closures === 'kept' || !startsClosure(cursor)) {
      values.push(readExpression(reader, cursor));
    } else {
      const { result, itself } = readCallback(reader, cursor, argument ?? UNKNOWN);
      values.push(closures ? result : itself);
    }
    if (!cursor.eat(',') && !cursor.eat(';')) cursor.eat('=>');
  }
  return values;
}

export function readFunctionCall(reader: Reader, path: string, list: Cursor, offset: number): Value {
  const name = path.includes(':') ? path.slice(path.lastIndexOf(':', path.lastIndexOf(':') - 2) + 1) : path;
  if (PASSING_FUNCTIONS.has(name)) {
    const [isLazy, isClosure] = [name.startsWith('Lazy'), startsClosure(list)];
    const [first = UNKNOWN] = readArguments(reader, list, { closures: isLazy ? 'result' : 'kept' });
    return isLazy && !isClosure ? reader.call(first, [], offset) : first;
  }
  const given = list.copy();
  const args = readHandedTo(reader, path, offset, () => readArguments(reader, list.copy()));
  if (URL_PARSERS.has(name)) return reader.typed(args[0] ?? UNKNOWN, 'url::Url');
  if (path === 'Err') return NOTHING;
  if (path === 'String::new') return '';
  const call = reader.call(reader.name(path), args, offset, isCapitalized(lastSegment(path)));
  if (name === 'Manager::manage') noteManaged(reader, given);
  return withWrittenArguments(reader, call, lastSegment(path), list);
}

/** A struct literal is a call of its type with one object. */
export function readStructLiteral(reader: Reader, path: string, body: Cursor, offset: number): Value {
  const fields: ObjectValue['fields'] = [];
  while (!body.done) {
    readPreamble(body);
    const key = body.peek() === '..' ? undefined : body.copy().word();
    if (body.peek(1) === ':') body.at += 2;
    const value = readExpression(reader, body);
    fields.push(key === undefined ? { value } : { key, value });
    body.eat(',');
  }
  const call = reader.call(reader.name(path), [{ kind: 'object', fields }], offset, true);
  const fact = reader.facts.calls.at(-1);
  if (fact) fact.constructs = true;
  return call;
}

/** From the method's name. */
export function readMethodCall(reader: Reader, cursor: Cursor, receiver: Value): Value {
  const { offset, tokens, at } = cursor;
  const variable = tokens.texts[at - 3] === '.' ? '' : (tokens.texts[at - 2] ?? '');
  const name = cursor.word();
  const generics = cursor.eat('::') ? cursor.generics() : undefined;
  const typeArgument = generics && readTypePaths(generics).core;
  const list = cursor.group();
  const given = name === 'manage' ? list.copy() : undefined;
  const pushesCharacter = name === 'push' && list.peek() === "'";
  // A capability's `local` is the only flag whose value matters.
  const args =
    name === 'local' && list.peek() === 'false'
      ? ['false']
      : readHandedTo(reader, name, offset, () =>
          readArguments(reader, list.copy(), callbacksOf(name, receiver)),
        );
  const [first = UNKNOWN] = args;
  const call = (incidental: boolean): Value =>
    reader.call({ kind: 'member', of: receiver, key: name }, args, offset, incidental);

  if (given) {
    const result = call(false);
    noteManaged(reader, given, generics);
    return result;
  }
  if (generics && args.length === 0) noteStateRead(reader, name, generics, offset);
  if (typeArgument !== undefined && TAKEN_BY_TYPE.has(name) && args.length === 0)
    return reader.typed(UNKNOWN, typeArgument);
  if (PASSING_METHODS.has(name) && args.length < 2) return receiver;
  if (CONVERTING_METHODS.has(name) && args.length === 0) {
    if (isText(receiver)) return receiver;
    return name === 'to_string' ? { kind: 'template', parts: [receiver] } : call(true);
  }
  if (TEXT_METHODS.has(name)) return call(true);
  if (editSegments(reader, receiver, name, first)) return receiver;
  if (pushesCharacter) return append(reader, variable, first);
  if (MUTATING_METHODS.has(name)) reader.variables.assign(variable, UNKNOWN);
  switch (name) {
    case 'unwrap_or':
    case 'unwrap_or_else':
      return { kind: 'orElse', value: receiver, otherwise: first };
    case 'map':
    case 'and_then':
    case 'get_or_init':
      return typeof first !== 'string' && first.kind === 'name' ? UNKNOWN : first;
    case 'push_str':
    case 'write_str':
      return append(reader, variable, first);
    case 'join':
      return args.length === 1 ? call(true) : UNKNOWN;
    case 'concat':
    case 'parent':
    case 'strip_prefix':
      return call(true);
    case 'set_path':
      reader.variables.assign(variable, call(false));
      return UNKNOWN;
    case 'path_segments_mut':
      return segmentsOf(variable);
    case 'fmt':
      return { kind: 'template', parts: [receiver] };
  }
  // A type of the app may define `get`, `write` or `insert` itself.
  const mayBeOwn = CONVERTING_METHODS.has(name) || name === 'insert';
  return isStandardMethod(name) && !mayBeOwn
    ? UNKNOWN
    : withWrittenArguments(reader, call(false), name, list);
}

function callbacksOf(method: string, receiver: Value): Callbacks {
  switch (method) {
    case 'invoke_handler':
      return { closures: 'kept' };
    case 'for_each':
      return { argument: { kind: 'element', of: receiver } };
    case 'map':
    case 'and_then':
    case 'get_or_init':
    case 'unwrap_or_else':
      return { closures: 'result' };
    default:
      return {};
  }
}
