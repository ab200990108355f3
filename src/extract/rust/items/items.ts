import { UNKNOWN } from '../../values.js';
import { isTestOnly, optionOf, readPreamble, visibilityAt } from './attributes.js';
import type { Preamble } from './attributes.js';
import type { Cursor } from '../tokens/cursor.js';
import { readExpression } from '../bodies/expressions.js';
import type { ModuleFact, Visible } from '../facts.js';
import { readFunction } from './functions.js';
import { readItemMacro, readMacroRules } from '../macros/items.js';
import { nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { readImpl, readTrait, readType } from './type-items.js';
import { readTypePaths } from './type-paths.js';
import { readUse } from './uses.js';

const QUALIFIERS = nameSet('async unsafe default safe auto const extern "');
const NAMED_ITEMS = nameSet('fn mod struct enum union trait type const static');

/** Reads the items of a file, a module, an `impl` or a trait, and passes over whatever else is there. */
export function readItems(reader: Reader, cursor: Cursor): void {
  const cfg = [...reader.context.cfg, ...readPreamble(cursor, true).cfg];
  reader.within({ cfg }, () => {
    while (!cursor.done) {
      const preamble = readPreamble(cursor);
      if (reader.context.inherited)
        preamble.attributes = preamble.attributes.concat(reader.context.inherited.slice(0, 4));
      if (!readItem(reader, cursor, preamble) && !readItemMacro(reader, cursor, preamble)) cursor.next();
    }
  });
}

/** Returns false, without moving, when no item comes next. */
export function readItem(reader: Reader, cursor: Cursor, preamble: Preamble): boolean {
  const start = cursor.at;
  if (cursor.eat('pub') && cursor.peek() === '(') cursor.next();
  while (QUALIFIERS.has(cursor.peek()) && cursor.at < start + 16 && !startsItem(cursor)) cursor.next();
  if (!startsItem(cursor)) {
    cursor.at = start;
    return false;
  }
  const read = (): void => readAfterQualifiers(reader, cursor, preamble, start);
  if (preamble.cfg.length === 0) read();
  else reader.within({ cfg: [...reader.context.cfg, ...preamble.cfg] }, read);
  return true;
}

function startsItem(cursor: Cursor): boolean {
  const [keyword, second] = [cursor.peek(), cursor.peek(1)];
  if (keyword === 'const') return cursor.peek(2) === ':';
  if (keyword === 'macro_rules') return second === '!';
  if (keyword === 'extern') return second === 'crate' || second === '{' || cursor.peek(2) === '{';
  return keyword === 'use' || keyword === 'impl' || (NAMED_ITEMS.has(keyword) && cursor.isWord(1));
}

function readAfterQualifiers(reader: Reader, cursor: Cursor, preamble: Preamble, start: number): void {
  const keyword = cursor.next();
  switch (keyword) {
    case 'fn':
      return readFunction(reader, cursor, preamble, start);
    case 'use':
      return readUse(reader, cursor.until(';'));
    case 'mod':
      return readModule(reader, cursor, preamble, visibilityAt(cursor, start));
    case 'const':
    case 'static':
      return readConstant(reader, cursor);
    case 'impl':
      return readImpl(reader, cursor);
    case 'trait':
      return readTrait(reader, cursor, preamble);
    case 'macro_rules':
      return readMacroRules(reader, cursor);
    case 'extern':
      if (cursor.eat('crate')) return readUse(reader, cursor.until(';'));
      cursor.string();
      return reader.within({ inherited: preamble.attributes }, () => readItems(reader, cursor.group()));
    default:
      return readType(reader, cursor, preamble, keyword);
  }
}

function readModule(reader: Reader, cursor: Cursor, { attributes }: Preamble, visible: Visible): void {
  const name = cursor.word();
  if (cursor.peek() === '{') {
    const scope = reader.newScope(name, optionOf(attributes, 'path', ''), visible);
    reader.within({ scope, impl: undefined }, () => readItems(reader, cursor.group()));
    return;
  }
  const files: ModuleFact['files'] = attributes
    .filter(({ path }) => path === 'path')
    .map(({ options, when }) => ({ path: options[0]?.[1] ?? '', ...(when && { cfg: [when] }) }));
  if (files.every((file) => file.cfg)) files.push({});
  reader.facts.modules.push({ scope: reader.context.scope, name, files, ...visible, ...reader.conditional });
}

function readConstant(reader: Reader, cursor: Cursor): void {
  if (!cursor.eat('mut')) cursor.eat('ref');
  const name = cursor.word();
  cursor.eat(':');
  const { core } = readTypePaths(cursor.typeUntil('='));
  const initializer = cursor.until(';');
  const { scope, impl, cfg } = reader.context;
  if (isTestOnly(cfg)) return;
  const value = initializer.eat('=') ? readExpression(reader, initializer) : UNKNOWN;
  reader.facts.constants.push({
    scope,
    name,
    value: reader.typed(value, core),
    ...(impl !== undefined && reader.context.fn === undefined && { impl }),
  });
}
