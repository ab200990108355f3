// A forgiving reader of expressions. It ignores precedence, since only names and texts matter, and always advances.
import { NOTHING, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { readPreamble } from '../items/attributes.js';
import { readBlock } from './blocks.js';
import { readArguments, readFunctionCall, readMethodCall, readStructLiteral } from './calls.js';
import { decodeString } from '../tokens/characters.js';
import { readClosure, readIf, readLoop, readMatch, startsClosure } from './control.js';
import { Cursor } from '../tokens/cursor.js';
import { SET_LABEL } from '../facts.js';
import { readMacroCall } from '../macros/calls.js';
import { isCapitalized, lastSegment, nameSet } from '../paths.js';
import { bindPattern } from './patterns.js';
import type { Reader } from '../reader.js';
import { isText, readString, textValue } from './texts.js';
import { readBodyHandedOver } from './timing.js';
import { STRING } from '../tokens/tokenize.js';
import { readTypePaths } from '../items/type-paths.js';

const MAX_DEPTH = 160;
/** In tokens. */
const MAX_QUALIFIER = 48;
const PREFIXES = nameSet('& && * ! - mut .. =');
const OPERATORS = nameSet('+ - * / % ^ & | && || == != < > <= .. = +=');
const BLOCK_STARTS = nameSet('{ if match for while loop unsafe');
const ENDS = new Set(['', ',', ';', '=>']);

export function readExpression(reader: Reader, cursor: Cursor): Value {
  return readOperations(reader, cursor, true);
}

/** Before a block, where a brace does not open a struct literal. */
export function readCondition(reader: Reader, cursor: Cursor): Value {
  return readOperations(reader, cursor, false);
}

/** As a statement, an expression that ends in a block is over at its closing brace. */
export function readStatementExpression(reader: Reader, cursor: Cursor): Value {
  if (!BLOCK_STARTS.has(cursor.peek())) return readExpression(reader, cursor);
  const value = readPrimary(reader, cursor, true);
  return cursor.peek() === '.' || cursor.peek() === '?' ? readSuffixes(reader, cursor, value) : value;
}

function readOperations(reader: Reader, cursor: Cursor, structs: boolean): Value {
  if (cursor.peek(2) === 'label' && cursor.peek(1) === '.' && cursor.peek(3) === '=')
    return readLabel(reader, cursor);
  const target = cursor.peek();
  const assignment = cursor.isWord() && (cursor.peek(1) === '=' || cursor.peek(1) === '+=') && cursor.peek(1);
  if (assignment) cursor.at += 2;
  const first = readOperand(reader, cursor, structs);
  let value = first;
  if (OPERATORS.has(cursor.peek())) {
    const parts = [first];
    let isSum = true;
    while (OPERATORS.has(cursor.peek())) {
      isSum = cursor.next() === '+' && isSum;
      const isOpenRange = ENDS.has(cursor.peek()) || (!structs && cursor.peek() === '{');
      if (!isOpenRange && cursor.peek() !== '>' && cursor.peek() !== '<')
        parts.push(readOperand(reader, cursor, structs));
    }
    value = isSum && parts.some(isText) ? { kind: 'template', parts } : UNKNOWN;
  }
  if (!assignment) return value;
  const before = reader.variables.valueOf(target) ?? UNKNOWN;
  reader.variables.assign(target, assignment === '=' ? value : { kind: 'template', parts: [before, value] });
  return NOTHING;
}

/** `config.label = …` is the only assignment to a field that matters. */
function readLabel(reader: Reader, cursor: Cursor): Value {
  const { offset } = cursor;
  cursor.until('=');
  reader.call({ kind: 'name', name: SET_LABEL }, [readOperand(reader, cursor, true)], offset);
  return NOTHING;
}

function readOperand(reader: Reader, cursor: Cursor, structs: boolean): Value {
  while (PREFIXES.has(cursor.peek())) cursor.next();
  const value = readSuffixes(reader, cursor, readPrimary(reader, cursor, structs));
  while (cursor.eat('as')) {
    while (PREFIXES.has(cursor.peek()) || cursor.peek() === 'const') cursor.next();
    cursor.path();
  }
  return value;
}

function readSuffixes(reader: Reader, cursor: Cursor, start: Value): Value {
  for (let value = start; ;) {
    const { offset } = cursor;
    switch (cursor.peek()) {
      case '?':
        cursor.next();
        break;
      case '(':
        value = reader.call(value, readArguments(reader, cursor.group()), offset);
        break;
      case '[':
        readArguments(reader, cursor.group());
        value = { kind: 'element', of: value };
        break;
      case '.':
        cursor.next();
        if (cursor.peek(1) === '(' || cursor.peek(1) === '::') value = readMethodCall(reader, cursor, value);
        else if (!cursor.eat('await')) value = readField(cursor, value);
        break;
      default:
        return value;
    }
  }
}

function readField(cursor: Cursor, of: Value): Value {
  const key = cursor.peek() === '0' ? cursor.literal() : cursor.word();
  return { kind: 'member', of, key };
}

function readPrimary(reader: Reader, cursor: Cursor, structs: boolean): Value {
  if (reader.depth >= MAX_DEPTH) {
    cursor.next();
    return UNKNOWN;
  }
  reader.depth++;
  const value = startsClosure(cursor) ? readClosure(reader, cursor) : readAtom(reader, cursor, structs);
  reader.depth--;
  return value;
}

function readAtom(reader: Reader, cursor: Cursor, structs: boolean): Value {
  const text = cursor.peek();
  switch (text) {
    case STRING:
      return readString(reader, cursor);
    case "'":
      return textValue(decodeString(`"${cursor.literal().slice(1, -1)}"`));
    case '{':
      return readBlock(reader, cursor.group());
    case '(':
    case '[':
      return readSequence(reader, cursor.group(), text === '(');
    case '#':
      if (readPreamble(cursor).docsAt.length === 1) cursor.next();
      return readOperand(reader, cursor, structs);
    case '<':
      return readQualifiedPath(reader, cursor, structs);
  }
  if (!cursor.isWord() && text !== '::') {
    cursor.next();
    // A loop's label.
    return text.startsWith("'") && cursor.eat(':') ? readPrimary(reader, cursor, structs) : UNKNOWN;
  }
  return readKeyword(reader, cursor, structs) ?? readPath(reader, cursor, structs);
}

function readKeyword(reader: Reader, cursor: Cursor, structs: boolean): Value | undefined {
  const keyword = cursor.next();
  switch (keyword) {
    case 'if':
      return readIf(reader, cursor);
    case 'match':
      return readMatch(reader, cursor);
    case 'for':
    case 'while':
    case 'loop':
      return readLoop(reader, cursor, keyword);
    case 'async':
      return readBodyHandedOver(reader, () =>
        reader.within({ returns: [] }, () => readPrimary(reader, cursor, structs)),
      );
    case 'unsafe':
    case 'move':
    case 'const':
      return reader.within({ returns: keyword === 'unsafe' ? reader.context.returns : [] }, () =>
        readPrimary(reader, cursor, structs),
      );
    case 'let': {
      const pattern = cursor.until('=', ';');
      const start = cursor.at + 1;
      bindPattern(reader, pattern.copy(), readOperand(reader, cursor, false));
      reader.context.locals?.declare(pattern, { initializer: cursor.since(start) });
      return UNKNOWN;
    }
    case 'return':
      if (!ENDS.has(cursor.peek())) reader.context.returns.push(readExpression(reader, cursor));
      return NOTHING;
    case 'break':
    case 'continue':
      if (!ENDS.has(cursor.peek())) readExpression(reader, cursor);
      return NOTHING;
    case 'None':
      if (cursor.eat('::')) cursor.generics();
      return NOTHING;
    case 'true':
    case 'false':
      return UNKNOWN;
  }
  cursor.at--;
  return undefined;
}

/** `<Type as Trait>::item`. Any other `<` here opens a tag in a macro such as `view!`. */
function readQualifiedPath(reader: Reader, cursor: Cursor, structs: boolean): Value {
  const ahead = new Cursor(cursor.tokens, cursor.at, Math.min(cursor.end, cursor.at + MAX_QUALIFIER));
  const { outer } = readTypePaths(ahead.generics());
  const isPath = ahead.peek() === '::';
  cursor.at = isPath ? ahead.at : cursor.at + 1;
  return isPath ? readPath(reader, cursor, structs, `${outer ?? '_'}::`) : UNKNOWN;
}

function readPath(reader: Reader, cursor: Cursor, structs: boolean, prefix = ''): Value {
  const { offset, at } = cursor;
  const path = prefix + cursor.path();
  if (cursor.at === at) cursor.next();
  const next = cursor.peek();
  if (next === '!' && cursor.isGroup(1)) {
    cursor.next();
    return readMacroCall(reader, path, cursor.group(), offset);
  }
  const variable = reader.variables.valueOf(path);
  if (variable !== undefined) {
    reader.context.locals?.mention(cursor, at, path);
    return variable;
  }
  if (next === '(') return readFunctionCall(reader, path, cursor.group(), offset);
  const key = lastSegment(path);
  const generic = reader.variables.valueOf(path.slice(0, -key.length));
  if (generic !== undefined) return { kind: 'member', of: generic, key };
  if (!isCapitalized(key)) reader.namedValues.add(key);
  const isStruct = next === '{' && structs && isCapitalized(key);
  return isStruct ? readStructLiteral(reader, path, cursor.group(), offset) : reader.name(path);
}

function readSequence(reader: Reader, inside: Cursor, isRound: boolean): Value {
  const items = readArguments(reader, inside, { closures: 'kept' });
  if (isRound && items.length < 2) return items[0] ?? UNKNOWN;
  return { kind: 'array', items };
}
