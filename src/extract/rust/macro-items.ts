// `macro_rules!` and macro calls among items.
import { readPreamble } from './attributes.js';
import type { Preamble } from './attributes.js';
import { readBlock } from './blocks.js';
import { Cursor } from './cursor.js';
import type { RustFunction } from './facts.js';
import { nameOf, readBody } from './functions.js';
import { readItems } from './items.js';
import { lastSegment } from './paths.js';
import type { Reader } from './reader.js';

/** After `macro_rules`. Each rule becomes a function, so that what it forwards can be followed from any file. */
export function readMacroRules(reader: Reader, cursor: Cursor): void {
  cursor.eat('!');
  const name = `${cursor.word()}!`;
  const rules = cursor.group();
  while (rules.isGroup()) {
    const position = reader.positionAt(rules.offset);
    const matcher = rules.group();
    rules.eat('=>');
    const body = rules.group();
    rules.eat(';');
    const parameters = matcher.split().map((part) => ({
      pattern: part.until(':'),
      type: new Cursor(part.tokens, part.end, part.end),
      conditional: false,
    }));
    const fact: RustFunction = {
      name,
      ...position,
      scope: reader.context.scope,
      parameters: parameters.map(({ pattern }) => nameOf(pattern)),
    };
    const context = { scope: reader.newScope(), variables: reader.newVariables(), branches: [] };
    fact.returns = reader.within(context, () =>
      readBody(reader, fact, parameters, () => readBlock(reader, body)),
    );
  }
}

/** Returns false, without moving, when no macro call comes next. */
export function readItemMacro(reader: Reader, cursor: Cursor, preamble: Preamble): boolean {
  if (!cursor.isWord()) return false;
  const name = lastSegment(cursor.path());
  // Whatever else starts with a path is no item either.
  if (!cursor.eat('!')) return true;
  const inside = cursor.group();
  reader.within({ cfg: [...reader.context.cfg, ...preamble.cfg] }, () => {
    const path = name === 'include' ? inside.string() : undefined;
    const { scope } = reader.context;
    if (path !== undefined) reader.facts.modules.push({ scope, files: [{ path }], ...reader.conditional });
    else if (name === 'cfg_if') readCfgIf(reader, inside);
    // Many macros, such as `lazy_static!`, take items and give them back.
    else readItems(reader, inside);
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
