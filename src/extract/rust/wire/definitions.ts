// Reads a struct, an enum or an alias as serde's derive sees it.
import type { Attribute } from '../facts.js';
import { docComments, isTestOnly, readPreamble } from '../items/attributes.js';
import type { Preamble } from '../items/attributes.js';
import { lastSegment } from '../paths.js';
import type { Reader } from '../reader.js';
import type { Cursor } from '../tokens/cursor.js';
import type { WireField, WireFields, WireType, WireVariant } from './facts.js';

function derivesSerde({ path, options }: Attribute): boolean {
  return path === 'derive' && options.some(([name]) => /^(?:Des|S)erialize/.test(lastSegment(name)));
}

/** From the type's name. Undefined for a type that serde knows only through hand-written code, if at all. */
export function readWireType(
  reader: Reader,
  cursor: Cursor,
  preamble: Preamble,
  keyword: string,
): WireType | undefined {
  const deriveAt = preamble.attributes.findLastIndex(derivesSerde);
  if (deriveAt < 0 && keyword !== 'type') return undefined;
  const position = reader.positionAt(cursor.offset);
  cursor.next();
  const type: WireType = {
    ...position,
    ...commentsOf(cursor, preamble),
    parameters: readTypeParameters(cursor.generics()),
    macros: preamble.attributes.slice(0, Math.max(0, deriveAt)).map(({ path }) => path),
    form: 'unit',
    fields: [],
  };
  if (keyword === 'type') {
    cursor.typeUntil('=');
    cursor.eat('=');
    return { ...type, target: cursor.until(';').text() };
  }
  if (cursor.peek() !== '(') cursor.typeUntil('{');
  if (keyword === 'enum') return { ...type, variants: readVariants(reader, cursor.group()) };
  return { ...type, ...readFields(reader, cursor) };
}

function readTypeParameters(list: Cursor): WireType['parameters'] {
  return list.split().flatMap((parameter): WireType['parameters'] => {
    if (parameter.peek().startsWith("'")) return [];
    parameter.eat('const');
    const name = parameter.word();
    parameter.typeUntil('=');
    return [parameter.eat('=') ? [name, parameter.text()] : [name]];
  });
}

function commentsOf(cursor: Cursor, preamble: Preamble): { comments?: string[] } {
  const comments = docComments(cursor, preamble);
  return comments.length > 0 ? { comments } : {};
}

function readMember(reader: Reader, cursor: Cursor): Omit<WireField, 'name' | 'type'> | undefined {
  const preamble = readPreamble(cursor);
  if (cursor.done || isTestOnly(preamble.cfg)) return undefined;
  const attributes = preamble.attributes.filter(({ path }) => lastSegment(path).startsWith('serde'));
  return {
    ...reader.positionAt(cursor.offset),
    ...commentsOf(cursor, preamble),
    ...(attributes.length > 0 && { attributes }),
    ...(preamble.cfg.some((predicate) => predicate !== 'not(test)') && { conditional: true }),
  };
}

function readFields(reader: Reader, cursor: Cursor): WireFields {
  const form = cursor.peek() === '{' ? 'struct' : cursor.peek() === '(' ? 'tuple' : 'unit';
  const fields: WireField[] = [];
  for (const field of cursor.group().split()) {
    const member = readMember(reader, field);
    if (!member) continue;
    const isRestricted = field.peek(1) === '(' && /^(?:crate|super|self|in)$/.test(field.peek(2));
    if (field.eat('pub') && isRestricted) field.next();
    const name = form === 'struct' ? field.word() : String(fields.length);
    field.eat(':');
    fields.push({ ...member, name, type: field.text() });
  }
  return { form, fields };
}

function readVariants(reader: Reader, body: Cursor): WireVariant[] {
  const variants: WireVariant[] = [];
  for (; !body.done; body.next()) {
    const cursor = body.until(',');
    const member = readMember(reader, cursor);
    if (!member) continue;
    const variant: WireVariant = { ...member, name: cursor.word(), ...readFields(reader, cursor) };
    if (cursor.eat('=')) variant.discriminant = cursor.text();
    variants.push(variant);
  }
  return variants;
}
