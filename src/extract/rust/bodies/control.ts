// `if`, `match`, loops and closures.
import { NOTHING, oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { readPreamble } from '../items/attributes.js';
import { readBlock, readBranches, readMaybe } from './blocks.js';
import type { Cursor } from '../tokens/cursor.js';
import { readCondition, readExpression, readStatementExpression } from './expressions.js';
import type { RustFunction } from '../facts.js';
import { nameOf, readBody, readParameters } from '../items/functions.js';
import type { Parameter } from '../items/functions.js';
import { bindPattern, readSelector } from './patterns.js';
import type { Reader } from '../reader.js';
import { readBodyHandedOver, readDeferred } from './timing.js';
import { clientMethodIn } from './urls.js';
import { readTypePaths } from '../items/type-paths.js';

/** After `if`. */
export function readIf(reader: Reader, cursor: Cursor): Value {
  // After `if cfg!(windows)`, code runs on the same platforms as under `#[cfg(windows)]`.
  let { cfg } = reader.context;
  const block = (own: string[]): Value =>
    reader.within({ cfg: own }, () => readBlock(reader, cursor.group()));
  const guarded = (): Value => {
    const [predicate, before] = [cfgTestedBy(cursor.copy()), cfg];
    readCondition(reader, cursor);
    if (predicate) cfg = [...before, `not(${predicate})`];
    return block(predicate ? [...before, predicate] : before);
  };
  function* branches(): Generator<() => Value> {
    do {
      yield guarded;
      if (!cursor.eat('else')) return yield () => NOTHING;
    } while (cursor.eat('if'));
    yield () => block(cfg);
  }
  return oneOf([...new Set(readBranches(reader, branches(), true))]);
}

/** The predicate of a condition that is nothing but `cfg!(…)`, or its opposite. */
function cfgTestedBy(condition: Cursor): string | undefined {
  const isNegated = condition.eat('!');
  if (!condition.eat('cfg') || !condition.eat('!')) return undefined;
  const predicate = condition.group().text();
  if (condition.peek() !== '{') return undefined;
  return isNegated ? `not(${predicate})` : predicate;
}

/** After `match`. */
export function readMatch(reader: Reader, cursor: Cursor): Value {
  const ahead = cursor.peek() === '&' || cursor.peek() === '*' ? 1 : 0;
  const variable = cursor.peek(ahead + 1) === '{' ? cursor.peek(ahead) : '';
  const start = cursor.at;
  const subject = reader.bind('', readCondition(reader, cursor));
  const initializer = cursor.since(start);
  const body = cursor.group();
  const selectors: ({ pattern?: Value } | undefined)[] = [];
  const arm = (): Value => {
    const { cfg } = readPreamble(body);
    const pattern = body.until('=>', 'if');
    const selector = readSelector(reader, pattern.copy());
    // Inside an arm, a variable that is matched is known to be that arm's variant.
    if (selector?.pattern !== undefined && reader.variables.valueOf(variable) !== undefined)
      reader.variables.narrow(variable, selector.pattern);
    bindPattern(reader, pattern.copy(), subject);
    reader.context.locals?.declare(pattern, { initializer });
    const isGuarded = body.eat('if');
    if (isGuarded) readExpression(reader, body.until('=>'));
    selectors.push(isGuarded || cfg.length > 0 ? undefined : selector);
    body.next();
    const value = body.peek() === '{' ? readStatementExpression(reader, body) : readExpression(reader, body);
    body.eat(',');
    return value;
  };
  function* arms(): Generator<() => Value> {
    while (!body.done) yield arm;
  }
  const values = readBranches(reader, arms(), true);
  const distinct = [...new Set(values)];
  if (selectors.includes(undefined) || distinct.length < 2) return oneOf(distinct);
  return { kind: 'match', subject, arms: values.map((value, index) => ({ ...selectors[index], value })) };
}

/** After `for`, `while` or `loop`. */
export function readLoop(reader: Reader, cursor: Cursor, keyword: string): Value {
  return readMaybe(reader, () => {
    if (keyword === 'for') {
      const pattern = cursor.until('in', ';');
      cursor.next();
      bindPattern(reader, pattern, { kind: 'element', of: readCondition(reader, cursor) });
    } else if (keyword === 'while') {
      readCondition(reader, cursor);
    }
    readBlock(reader, cursor.group());
    return UNKNOWN;
  });
}

export function startsClosure(cursor: Cursor): boolean {
  let ahead = cursor.peek() === 'async' ? 1 : 0;
  if (cursor.peek(ahead) === 'move') ahead++;
  return cursor.peek(ahead) === '|' || cursor.peek(ahead) === '||';
}

/** A closure that is kept or returned, and so may be called by name. */
export function readClosure(reader: Reader, cursor: Cursor): Value {
  const position = reader.positionAt(cursor.offset);
  const parameters = readClosureHead(cursor);
  const { scope, fn: parent } = reader.context;
  const fact: RustFunction = {
    ...position,
    scope,
    parameters: parameters.map(({ pattern }) => nameOf(pattern)),
  };
  if (parent !== undefined) fact.parent = parent;
  const fn = reader.facts.functions.length;
  fact.returns = readMaybe(reader, () =>
    readDeferred(reader, () => readBody(reader, fact, parameters, () => readExpression(reader, cursor))),
  );
  return { kind: 'function', fn };
}

interface Callback {
  result: Value;
  /** What the closure stands for as a value, which is seldom known. */
  itself: Value;
}

/** A closure that is handed straight to a call counts as part of the function around it. */
export function readCallback(reader: Reader, cursor: Cursor, argument: Value): Callback {
  const parameters = readClosureHead(cursor);
  const returns: Value[] = [];
  const firstCall = reader.facts.calls.length;
  let locals: (Value | undefined)[] = [];
  const last = readMaybe(reader, () => {
    parameters.forEach(({ pattern, type }, index) =>
      bindPattern(
        reader,
        pattern.copy(),
        reader.typed(index === 0 ? argument : UNKNOWN, readTypePaths(type).core),
      ),
    );
    if (parameters.length === 2)
      locals = parameters.map(({ pattern }) => reader.variables.valueOf(nameOf(pattern)));
    return readBodyHandedOver(reader, () => reader.within({ returns }, () => readExpression(reader, cursor)));
  });
  return { result: oneOf([...returns, last]), itself: clientMethodIn(reader, firstCall, locals) };
}

function readClosureHead(cursor: Cursor): Parameter[] {
  cursor.until('|', '||');
  const hasParameters = cursor.next() === '|';
  const parameters = hasParameters ? readParameters(cursor.until('|', ';')) : [];
  if (hasParameters) cursor.next();
  if (cursor.eat('->')) cursor.typeUntil('{');
  return parameters;
}
