// Macro calls inside expressions.
import { NOTHING, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { readPreamble } from '../items/attributes.js';
import { readBlock } from '../bodies/blocks.js';
import { readArguments } from '../bodies/calls.js';
import type { Cursor } from '../tokens/cursor.js';
import { LIST_MACRO } from '../facts.js';
import type { ListFact } from '../facts.js';
import { lastSegment } from '../paths.js';
import type { Reader } from '../reader.js';
import { DIVERGING_MACROS, SILENT_MACROS } from '../bodies/standard.js';
import { append, readFormat } from '../bodies/texts.js';

export function readMacroCall(reader: Reader, path: string, inside: Cursor, offset: number): Value {
  const name = lastSegment(path);
  switch (name) {
    case 'generate_handler':
      return readList(reader, inside, { of: 'commands' }, offset);
    case 'collect_commands':
      return readList(reader, inside, { of: 'commands', isSpecta: true }, offset);
    case 'collect_events':
      return readList(reader, inside, { of: 'events' }, offset);
    case 'format':
    case 'format_args':
    case 'formatcp':
      return readFormat(reader, inside, offset);
    case 'write': {
      const target = inside.until(',').text();
      inside.next();
      return append(reader, target, readFormat(reader, inside, offset));
    }
    case 'json':
      return readJson(reader, inside);
    case 'stringify':
      return inside.peek().startsWith('$') ? UNKNOWN : inside.text();
    case 'generate_context':
      inside.until('capabilities');
      if (inside.done) return UNKNOWN;
      inside.next();
  }
  // Other macros are followed like functions, which cannot say what a repetition does.
  const repeats = reader.expander.rules.get(name)?.some(({ body }) => body.some((text) => text === '$'));
  const expanded = repeats
    ? reader.expand(name, inside, offset, (body) => readBlock(reader, body))
    : undefined;
  if (expanded !== undefined) return expanded;
  const args = readArguments(reader, inside);
  if (name === 'vec') return { kind: 'array', items: args };
  if (name === 'concat' || name === 'concatcp') return { kind: 'template', parts: args };
  if (DIVERGING_MACROS.has(name)) return NOTHING;
  return SILENT_MACROS.has(name) ? UNKNOWN : reader.call(reader.name(`${path}!`), args, offset);
}

/** Of an object, only the keys are kept. */
function readJson(reader: Reader, inside: Cursor): Value {
  const body = inside.peek() === '{' ? inside.copy().group() : undefined;
  readArguments(reader, inside);
  const fields: ObjectValue['fields'] = [];
  for (; body && !body.done; body.next()) {
    const entry = body.until(',');
    fields.push({ key: (entry.peek(1) === ':' ? entry.string() : undefined) ?? UNKNOWN, value: UNKNOWN });
  }
  return body ? { kind: 'object', fields } : UNKNOWN;
}

function readList(
  reader: Reader,
  inside: Cursor,
  kind: Pick<ListFact, 'of' | 'isSpecta'>,
  offset: number,
): Value {
  const { scope } = reader.context;
  const list: ListFact = {
    ...kind,
    scope,
    entries: [],
    complete: true,
    ...reader.positionAt(offset),
    ...reader.conditional,
  };
  if (readPreamble(inside, true).attributes.some(({ path }) => path === 'plugin')) list.namesPlugin = true;
  for (const entry of inside.split()) {
    const { cfg } = readPreamble(entry);
    const path = entry.path();
    entry.generics();
    if (!path || path.includes('$') || !entry.done) list.complete = false;
    else list.entries.push(cfg.length > 0 ? { path, cfg } : { path });
  }
  const index = reader.facts.lists.push(list) - 1;
  return reader.call({ kind: 'name', name: LIST_MACRO }, [String(index)], offset);
}
