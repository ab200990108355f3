import { isTestOnly, readPreamble } from './attributes.js';
import type { Preamble } from './attributes.js';
import type { Cursor } from '../tokens/cursor.js';
import type { Attribute, ImplFact, TypeFact } from '../facts.js';
import { readItems } from './items.js';
import { lastSegment, nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { readTypePaths } from './type-paths.js';
import { readWrittenType } from '../typing/written.js';
import { readWireType } from '../wire/definitions.js';

/** The attributes that decide how a type is named or received, or what it embeds. */
const TELLING = nameSet('derive serde strum tauri_specta procedures iden sea_orm display error folder');

/** Reads a struct, enum, union or alias, from its name. */
export function readType(reader: Reader, cursor: Cursor, preamble: Preamble, keyword: string): void {
  const kind = keyword === 'enum' ? 'enum' : keyword === 'type' ? 'alias' : 'struct';
  const wire = readWireType(reader, cursor.copy(), preamble, keyword);
  const type: TypeFact = { scope: reader.context.scope, name: cursor.word(), kind, ...telling(preamble) };
  if (wire) type.wire = wire;
  const generics = cursor.generics();
  if (kind === 'alias') {
    cursor.typeUntil('=');
    cursor.eat('=');
    const target = cursor.until(';');
    const declared = generics.split();
    const parameters = declared.map((generic) => generic.peek());
    const defaults = declared.flatMap((generic) => {
      generic.typeUntil('=');
      return generic.eat('=') ? readWrittenType(generic) : [];
    });
    type.target = readTypePaths(target);
    type.aliased = {
      type: readWrittenType(target),
      parameters: parameters.filter((name) => !name.startsWith("'")),
      ...(defaults.length > 0 && { defaults }),
    };
  } else {
    if (cursor.peek() !== '(') cursor.typeUntil('{');
    if (kind === 'enum') type.variants = readVariants(cursor.group());
    else readFields(cursor.group(), type);
  }
  const isAssociated = reader.context.impl !== undefined && reader.context.fn === undefined;
  if (!isAssociated && !isTestOnly(reader.context.cfg)) reader.facts.types.push(type);
}

export function readTrait(reader: Reader, cursor: Cursor, preamble: Preamble): void {
  const { scope } = reader.context;
  const name = cursor.word();
  cursor.typeUntil('{');
  reader.facts.types.push({ scope, name, kind: 'trait', ...telling(preamble) });
  readMembers(reader, cursor.group(), { scope, type: name });
}

export function readImpl(reader: Reader, cursor: Cursor): void {
  cursor.generics();
  const head = cursor.typeUntil('for', 'where', '{');
  const first = readTypePaths(head);
  const second = cursor.eat('for') ? readTypePaths(cursor.typeUntil('where', '{')) : undefined;
  cursor.typeUntil('{');
  const { core, outer } = second ?? first;
  const impl: ImplFact = { scope: reader.context.scope, type: core ?? outer ?? '' };
  if (second && first.outer) impl.trait = first.outer;
  const argument = head.path() === 'From' ? readTypePaths(head.generics()).core : undefined;
  if (argument) impl.argument = argument;
  readMembers(reader, cursor.group(), impl);
}

function readMembers(reader: Reader, body: Cursor, fact: ImplFact): void {
  if (isTestOnly(reader.context.cfg)) return;
  const impl = reader.facts.impls.push(fact) - 1;
  reader.within({ impl, fn: undefined }, () => readItems(reader, body));
}

function telling(preamble: Preamble): { attributes?: Attribute[] } {
  const attributes = preamble.attributes.filter(({ path }) => TELLING.has(lastSegment(path)));
  return attributes.length > 0 ? { attributes } : {};
}

function readFields(body: Cursor, type: TypeFact): void {
  type.fields = [];
  for (const [index, field] of body.split().entries()) {
    const { attributes } = telling(readPreamble(field));
    if (field.eat('pub') && field.peek() === '(') field.next();
    const name = field.peek(1) === ':' ? field.word() : String(index);
    field.eat(':');
    const { core } = readTypePaths(field);
    if (core !== undefined) type.fields.push([name, core]);
    (type.fieldTypes ??= []).push([name, readWrittenType(field)]);
    if (attributes) (type.fieldAttributes ??= []).push([name, attributes]);
  }
}

function readVariants(body: Cursor): NonNullable<TypeFact['variants']> {
  const variants: NonNullable<TypeFact['variants']> = [];
  for (; !body.done; body.next()) {
    const variant = body.until(',');
    const preamble = readPreamble(variant);
    if (variant.isWord()) variants.push({ name: variant.word(), ...telling(preamble) });
  }
  return variants;
}
