import { NOTHING, oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { isTestOnly, readPreamble } from '../items/attributes.js';
import type { Cursor } from '../tokens/cursor.js';
import { readExpression, readStatementExpression } from './expressions.js';
import { readItem } from '../items/items.js';
import { bindPattern } from './patterns.js';
import { TAKEN_BY_TYPE } from './standard.js';
import { noteDeclaredRead } from './state.js';
import type { Reader } from '../reader.js';
import { readTypePaths } from '../items/type-paths.js';
import { describeLet, noteVariable } from '../wire/written.js';

/** Reads the statements between braces, and gives the block's value. */
export function readBlock(reader: Reader, cursor: Cursor): Value {
  return reader.variables.scoped(() => {
    // Blocks under different `cfg`s can each be the last one.
    let tails: Value[] = [];
    while (!cursor.done) {
      const preamble = readPreamble(cursor);
      if (readItem(reader, cursor, preamble)) continue;
      const { cfg } = preamble;
      const value = cfg.length > 0 ? readConditional(reader, cursor, cfg) : readStatement(reader, cursor);
      if (cursor.eat(';') || value === undefined) tails = [];
      else tails = cfg.length > 0 ? [...tails.slice(-8), value] : [value];
    }
    return tails.length > 0 ? oneOf(tails) : NOTHING;
  });
}

function readConditional(reader: Reader, cursor: Cursor, cfg: string[]): Value | undefined {
  const { context, variables } = reader;
  if (isTestOnly(cfg)) {
    if (!cursor.eat('{')) cursor.until(';');
    return undefined;
  }
  let value: Value | undefined;
  const changes = { cfg: [...context.cfg, ...cfg], branches: [...context.branches, ...cfg] };
  const read = (): void => {
    value = reader.within(changes, () => readStatement(reader, cursor, true));
  };
  variables.join([variables.branch(read), new Map()]);
  return value;
}

function readStatement(reader: Reader, cursor: Cursor, isConditional = false): Value | undefined {
  if (cursor.peek() === ';') return undefined;
  if (!cursor.eat('let')) return readStatementExpression(reader, cursor);
  const pattern = cursor.until(':', '=', ';');
  const written = cursor.eat(':') ? cursor.typeUntil('=') : undefined;
  const type = written && readTypePaths(written).core;
  const start = cursor.at + 1;
  const sent = describeLet(reader, pattern, written, cursor.copy());
  let value = cursor.eat('=') ? readExpression(reader, cursor) : NOTHING;
  const initializer = cursor.since(start);
  if (written) noteDeclaredRead(reader, value, written);
  if (cursor.eat('else')) readBlock(reader, cursor.group());
  // Where the condition fails, the variable that this one shadows is still seen.
  const name = isConditional ? pattern.peek(pattern.peek() === 'mut' ? 1 : 0) : '';
  const [shadowed, twin] = [reader.variables.valueOf(name), reader.variables.declarationOf(name)];
  if (shadowed !== undefined) value = oneOf([value, shadowed]);
  if (type !== undefined && isTakenByType(reader, value)) value = oneOf([value, UNKNOWN]);
  bindPattern(reader, pattern.copy(), reader.typed(value, type));
  reader.context.locals?.declare(pattern, { type: written, initializer, twin });
  if (!isConditional) noteVariable(reader, pattern, () => sent);
  return undefined;
}

/** In `let app: &AppHandle = STORE.get()`, the variable's type says more than that of the store. */
function isTakenByType({ facts }: Reader, value: Value): boolean {
  const { callee } = (typeof value === 'object' && value.kind === 'call' && facts.calls[value.call]) || {};
  return typeof callee === 'object' && callee.kind === 'member' && TAKEN_BY_TYPE.has(String(callee.key));
}

/** Reads pieces of code of which one runs, or with `exhaustive` false perhaps none. */
export function readBranches(reader: Reader, branches: Iterable<() => Value>, exhaustive: boolean): Value[] {
  const { context, variables, facts } = reader;
  const values: Value[] = [];
  const assigned = [];
  for (const read of branches) {
    const changes = { branches: [...context.branches, String(facts.calls.length)], guarded: true };
    assigned.push(variables.branch(() => values.push(reader.within(changes, () => variables.scoped(read)))));
  }
  variables.join(exhaustive ? assigned : [...assigned, new Map()]);
  return values;
}

export function readMaybe(reader: Reader, read: () => Value): Value {
  return readBranches(reader, [read], false)[0] ?? UNKNOWN;
}
