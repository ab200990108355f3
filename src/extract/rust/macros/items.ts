// `macro_rules!` and macro calls among items.
import { readPreamble } from '../items/attributes.js';
import type { Preamble } from '../items/attributes.js';
import { readBlock } from '../bodies/blocks.js';
import { Cursor } from '../tokens/cursor.js';
import type { RustFunction } from '../facts.js';
import { nameOf, readBody } from '../items/functions.js';
import { readItems } from '../items/items.js';
import type { Rule } from './expansion.js';
import { lastSegment } from '../paths.js';
import type { Reader } from '../reader.js';

/** After `macro_rules`. */
export function readMacroRules(reader: Reader, cursor: Cursor): void {
  cursor.eat('!');
  const name = cursor.word();
  const rules: Rule[] = [];
  for (const list = cursor.group(); list.isGroup(); list.eat(';')) {
    const matcher = list.group();
    list.eat('=>');
    rules.push(readRule(reader, name, matcher, list.group()));
  }
  reader.expander.rules.set(name, rules);
}

/** A rule also becomes a function, so that what it forwards can be followed from any file. */
function readRule(reader: Reader, name: string, matcher: Cursor, body: Cursor): Rule {
  const { functions, calls } = reader.facts;
  const [firstFunction, firstCall] = [functions.length, calls.length];
  const parameters = matcher
    .copy()
    .split()
    .map((part) => ({
      pattern: part.until(':'),
      type: new Cursor(part.tokens, part.end, part.end),
      conditional: false,
    }));
  const fact: RustFunction = {
    name: `${name}!`,
    ...reader.positionAt(matcher.offset),
    scope: reader.context.scope,
    parameters: parameters.map(({ pattern }) => nameOf(pattern)),
  };
  const context = { scope: reader.newScope(), variables: reader.newVariables(), branches: [] };
  fact.returns = reader.within(context, () =>
    readBody(reader, fact, parameters, () => readBlock(reader, body.copy())),
  );
  const [ownFunctions, ownCalls] = [functions.slice(firstFunction), calls.slice(firstCall)];
  const retire = (): void => {
    for (const own of ownFunctions.splice(0)) delete own.declaration;
    for (const own of ownCalls.splice(0)) reader.incidental.add(own);
  };
  return { matcher, body, retire };
}

/** Returns false, without moving, when no macro call comes next. */
export function readItemMacro(reader: Reader, cursor: Cursor, preamble: Preamble): boolean {
  if (!cursor.isWord()) return false;
  const { offset } = cursor;
  const name = lastSegment(cursor.path());
  // Whatever else starts with a path is no item either.
  if (!cursor.eat('!')) return true;
  const inside = cursor.group();
  reader.within({ cfg: [...reader.context.cfg, ...preamble.cfg] }, () => {
    const path = name === 'include' ? inside.string() : undefined;
    const { scope } = reader.context;
    const read = (items: Cursor): true => {
      readItems(reader, items);
      return true;
    };
    if (path !== undefined) reader.facts.modules.push({ scope, files: [{ path }], ...reader.conditional });
    else if (name === 'cfg_if') readCfgIf(reader, inside);
    // Many macros, such as `lazy_static!`, take items and give them back.
    else if (!reader.expand(name, inside, offset, read)) read(inside);
  });
  return true;
}

function readCfgIf(reader: Reader, cursor: Cursor): void {
  const failed: string[] = [];
  while (!cursor.done) {
    cursor.until('#', '{');
    const { cfg } = readPreamble(cursor);
    if (cursor.peek() !== '{') return;
    reader.within({ cfg: [...reader.context.cfg, ...failed, ...cfg] }, () =>
      readItems(reader, cursor.group()),
    );
    if (failed.length < 16) failed.push(`not(all(${cfg.join(', ')}))`);
  }
}
