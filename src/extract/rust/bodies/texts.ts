// Strings, and the macros that build them.
import { UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { namesEmittedBy } from '../../script-text.js';
import { SCRIPT_EMIT } from '../facts.js';
import type { Cursor } from '../tokens/cursor.js';
import { STRING } from '../tokens/tokenize.js';
import { readExpression } from './expressions.js';
import type { Reader } from '../reader.js';

/** Longer strings are messages, queries and scripts. */
const MAX_LENGTH = 200;
const PLACEHOLDER = /\{\{|\}\}|\{([^{}]*)\}/g;
const UP_TO_QUERY = /^(?:https?:\/\/|(?:\{\w*\})?\/)[^\s?]*\?/;

/** A URL may be long for its query alone, which the map does not need. */
function shortened(text: string): string {
  return text.length > MAX_LENGTH ? (UP_TO_QUERY.exec(text)?.[0] ?? text) : text;
}

export function textValue(whole: string): Value {
  const text = shortened(whole);
  return text.length > MAX_LENGTH || text.includes('\n') ? UNKNOWN : text;
}

export function readString(reader: Reader, cursor: Cursor): Value {
  const { offset } = cursor;
  const text = cursor.string() ?? '';
  noteScript(reader, [text], offset);
  return textValue(text);
}

function noteScript(reader: Reader, parts: Value[], offset: number): void {
  for (const name of namesEmittedBy(parts)) reader.call({ kind: 'name', name: SCRIPT_EMIT }, [name], offset);
}

export function isText(value: Value): boolean {
  return typeof value === 'string' || value.kind === 'template';
}

/** Adds to the text in a variable, and gives the whole. */
export function append(reader: Reader, variable: string, text: Value): Value {
  const { variables } = reader;
  variables.assign(variable, { kind: 'template', parts: [variables.valueOf(variable) ?? UNKNOWN, text] });
  return variables.valueOf(variable) ?? UNKNOWN;
}

/** Reads the arguments of `format!`. */
export function readFormat(reader: Reader, cursor: Cursor, offset: number): Value {
  const written = cursor.peek() === STRING ? cursor.string() : readExpression(reader, cursor);
  const values = new Map<string, Value>();
  while (cursor.eat(',') && !cursor.done) {
    const name = cursor.peek(1) === '=' ? cursor.word() : undefined;
    const value = readExpression(reader, cursor);
    values.set(name ?? String(values.size), value);
  }
  if (typeof written !== 'string') return UNKNOWN;
  const format = shortened(written);

  const parts: Value[] = [];
  let [from, position] = [0, 0];
  for (const { 0: match, 1: inside, index } of format.matchAll(PLACEHOLDER)) {
    parts.push(format.slice(from, index));
    from = index + match.length;
    if (inside === undefined) {
      parts.push(match.charAt(0));
      continue;
    }
    const [name = '', style] = inside.split(':');
    const key = name || String(position++);
    const value = values.get(key) ?? reader.variables.valueOf(key) ?? reader.name(key);
    // A style such as `{:?}` or `{:02}` is read as a method of that name.
    parts.push(
      style ? reader.call({ kind: 'member', of: value, key: `:${style}` }, [], offset, true) : value,
    );
  }
  parts.push(format.slice(from));
  noteScript(reader, parts, offset);
  if (textValue(format) === UNKNOWN) return UNKNOWN;
  return { kind: 'template', parts: parts.filter((part) => part !== '') };
}
