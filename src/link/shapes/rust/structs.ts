// The shape that serde's derive gives the fields of a struct or a variant.
import { fieldKey } from '../../../extract/rust/wire/casing.js';
import type { WireField, WireFields } from '../../../extract/rust/wire/facts.js';
import type { Attribute } from '../../../extract/rust/facts.js';
import type { Place, Position } from '../../../model/basics.js';
import { resolved } from '../../../shapes/inspect.js';
import { deferred } from '../../../shapes/make.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Direction, Field, ObjectShape, Shape } from '../../../shapes/shape.js';
import type { SerdeOptions } from './attributes.js';

/** What the reading of one type's members needs. */
export interface Derive {
  direction: Direction;
  /** It has serde_with's `skip_serializing_none`. */
  skipsNone: boolean;
  optionsOf(attributes: Attribute[] | undefined): SerdeOptions;
  shapeOf(type: string): Shape;
  placeOf(position: Position): Place;
}

export interface Container {
  /** Such as `struct Pet`, for serde's messages. */
  title: string;
  style: string | undefined;
  hasDefault: boolean;
  refusesUnknown: boolean;
  place: Place;
}

function valueShape(derive: Derive, field: WireField): Shape {
  const options = derive.optionsOf(field.attributes);
  return options.isCustom || options.areGenerated || options.areUnsure ? OPAQUE : derive.shapeOf(field.type);
}

/** The one field that a `transparent` type stands for. */
export function transparentShape(derive: Derive, { fields }: WireFields): Shape {
  const [only, other] = fields.filter(
    ({ attributes, type }) => !derive.optionsOf(attributes).isSkipped && !type.includes('PhantomData'),
  );
  return only && !other ? valueShape(derive, only) : OPAQUE;
}

export function fieldsShape(derive: Derive, body: WireFields, container: Container): Shape {
  const { form, fields } = body;
  if (form === 'unit') return { kind: 'null', expected: `unit ${container.title}` };
  if (form === 'struct') return objectShape(derive, fields, container);
  const isPlain = ({ attributes, conditional }: WireField): boolean => {
    const options = derive.optionsOf(attributes);
    return !conditional && !options.isSkipped && !options.has('default', 'skip_serializing_if');
  };
  if (!fields.every(isPlain) || container.hasDefault) return OPAQUE;
  const items = fields.map((field) => valueShape(derive, field));
  if (items.length === 1 && items[0]) return items[0];
  return { kind: 'tuple', items, expected: `tuple ${container.title}` };
}

/** Unlike an alias, a newtype of an `Option` needs its key. */
export function withKeyRequired(shape: Shape): Shape {
  const inner = resolved(shape);
  if (inner.kind !== 'union' || !inner.isOption) return shape;
  return { ...inner, isOption: 'wrapped' };
}

function presenceOf(derive: Derive, field: WireField, container: Container): Field['presence'] {
  const options = derive.optionsOf(field.attributes);
  if (field.conditional || options.areUnsure) return 'unsure';
  if (derive.direction === 'output') {
    const isSkippedNone = derive.skipsNone && /^(?:\w+::)*Option</.test(field.type);
    return options.has('skip_serializing_if') || isSkippedNone ? 'optional' : 'required';
  }
  if (container.hasDefault || options.has('default') || options.areGenerated) return 'optional';
  return options.isCustom ? 'required' : 'byType';
}

/** A `None` that is skipped never arrives as null. */
function withoutNone(shape: Shape): Shape {
  return deferred(() => {
    const inner = resolved(shape);
    return inner.kind === 'union' && inner.isOption ? (inner.options[0] ?? shape) : shape;
  });
}

function objectShape(derive: Derive, fields: WireField[], container: Container): ObjectShape {
  const { title, style, place } = container;
  const object: ObjectShape = { kind: 'object', fields: [], expected: title, place };
  const isInput = derive.direction === 'input';
  for (const field of fields) {
    const options = derive.optionsOf(field.attributes);
    // Its key may be another one, or none.
    if (options.areUnsure) flatten(object, OPAQUE, isInput);
    if (options.isSkipped) {
      if (isInput) (object.skipped ??= []).push(options.value('rename') ?? fieldKey(field.name, style));
      continue;
    }
    const shape = valueShape(derive, field);
    if (options.has('flatten')) {
      flatten(object, field.conditional ? OPAQUE : shape, isInput);
      continue;
    }
    const presence = presenceOf(derive, field, container);
    object.fields.push({
      key: options.value('rename') ?? fieldKey(field.name, style),
      shape: !isInput && presence === 'optional' && skipsNone(options) ? withoutNone(shape) : shape,
      presence,
      aliases: isInput ? options.all('alias') : [],
      place: derive.placeOf(field),
      comments: field.comments,
    });
  }
  return { ...object, refusesUnknown: isInput && container.refusesUnknown && !object.merged };
}

function skipsNone(options: SerdeOptions): boolean {
  return options.value('skip_serializing_if')?.endsWith('is_none') ?? true;
}

function flatten(object: ObjectShape, shape: Shape, isInput: boolean): void {
  // With any flattened field a struct no longer takes a list, which `merged` stands for even when empty.
  const merged = (object.merged ??= []);
  const outer = resolved(shape);
  const isOption = outer.kind === 'union' && Boolean(outer.isOption);
  const inner = isOption && outer.options[0] ? resolved(outer.options[0]) : outer;
  if (inner.kind !== 'object') return void merged.push(shape);
  const loosened = (field: Field): Field => ({ ...field, presence: 'optional', isLenient: isInput });
  object.fields.push(...(isOption ? inner.fields.map(loosened) : inner.fields));
  object.skipped = [...(object.skipped ?? []), ...(inner.skipped ?? [])];
  merged.push(...(inner.merged ?? []));
  if (inner.rest) object.rest = isOption ? OPAQUE : inner.rest;
}
