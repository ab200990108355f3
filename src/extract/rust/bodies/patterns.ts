import { oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import type { Cursor } from '../tokens/cursor.js';
import { isCapitalized, nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { STRING } from '../tokens/tokenize.js';

const MODIFIERS = nameSet('& && mut ref box |');
const WRAPPING_VARIANTS = nameSet('Some Ok Err None');

/** Declares the variables of a pattern as parts of a value. */
export function bindPattern(reader: Reader, cursor: Cursor, value: Value): void {
  while (MODIFIERS.has(cursor.peek()) || cursor.peek().startsWith("'")) cursor.next();
  const path = cursor.path();
  const bracket = cursor.peek();
  if (!cursor.isGroup()) {
    if (isVariable(path) && path !== '_') reader.variables.declare(path, value);
    return;
  }
  const inside = cursor.group();
  if (WRAPPING_VARIANTS.has(path)) return bindPattern(reader, inside, path === 'Err' ? UNKNOWN : value);
  const whole = value === UNKNOWN ? value : reader.bind('', value);
  let isCounted = true;
  inside.split().forEach((part, index) => {
    if (part.peek() === '..') isCounted = false;
    const key = bracket === '{' ? fieldName(part) : String(index);
    bindPattern(reader, part, isCounted && whole !== UNKNOWN ? { kind: 'member', of: whole, key } : UNKNOWN);
  });
}

function fieldName(part: Cursor): string {
  while (MODIFIERS.has(part.peek())) part.next();
  if (part.peek(1) !== ':') return part.copy().word();
  const name = part.word();
  part.next();
  return name;
}

/** What a subject must equal to match: no `pattern` if anything does, undefined if that is not so simple. */
export function readSelector(reader: Reader, cursor: Cursor): { pattern?: Value } | undefined {
  const options: Value[] = [];
  for (const alternative of cursor.split('|')) {
    alternative.eat('&');
    const option = alternative.string();
    const path = option === undefined ? alternative.path() : '';
    if (isVariable(path) && alternative.done) return {};
    const isRefutable = alternative.some((text) => isCapitalized(text) || text === STRING || text === '0');
    if (isRefutable || WRAPPING_VARIANTS.has(path) || (option === undefined && !path)) return undefined;
    options.push(option ?? reader.name(path));
  }
  return { pattern: oneOf(options) };
}

function isVariable(path: string): boolean {
  return path !== '' && path !== 'true' && path !== 'false' && !isCapitalized(path) && !path.includes(':');
}
