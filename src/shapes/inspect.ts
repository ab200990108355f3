// Questions about one shape.
import { oncePerObject } from '../support/once.js';
import { literalOf, requiredField } from './make.js';
import { NULL, OPAQUE, STRING } from './shape.js';
import type { Concrete, EnumShape, Field, ObjectShape, Shape, Variant } from './shape.js';

/** What one JSON value can be: no union, and no enum. */
export type Alternative = Exclude<Concrete, { kind: 'union' | 'enum' }>;

const MAX_STEPS = 64;
const MAX_ALTERNATIVES = 1000;

export function resolved(shape: Shape): Concrete {
  for (let steps = 0; shape.kind === 'deferred'; steps++)
    shape = steps < MAX_STEPS ? shape.resolve() : OPAQUE;
  return shape;
}

export function isUnknown({ kind }: Concrete): boolean {
  return kind === 'opaque' || kind === 'any' || kind === 'parameter' || kind === 'channel';
}

export function mayBeAbsent({ presence, shape }: Field): boolean {
  if (presence !== 'byType') return presence !== 'required';
  const type = resolved(shape);
  return type.kind === 'opaque' || (type.kind === 'union' && type.isOption === true);
}

export function fieldOf({ fields }: ObjectShape, key: string): Field | undefined {
  return fields.find((field) => field.key === key);
}

/** The JSON that stands for a variant. */
export function formOf({ tagging, isInput }: EnumShape, variant: Variant): Shape {
  const { data, name } = variant;
  if (variant.isUntagged || tagging.style === 'untagged') return data ?? NULL;
  const label = variant.isFallback ? STRING : literalOf(name);
  if (!('tag' in tagging)) return data ? { kind: 'object', fields: [requiredField(name, data)] } : label;
  const fields = [requiredField(tagging.tag, label)];
  if (data && tagging.style === 'adjacent')
    fields.push({ key: tagging.content, shape: data, presence: isInput ? 'byType' : 'required' });
  if (!data || tagging.style === 'adjacent') return { kind: 'object', fields };
  return data.kind === 'object'
    ? { ...data, fields: [...fields, ...data.fields] }
    : { kind: 'object', fields, merged: [data] };
}

/** An object with flattened enums is one object for each of their variants. */
function withoutMerged(object: ObjectShape, open: Set<Shape>): ObjectShape[] {
  let objects: ObjectShape[] = [{ ...object, merged: undefined }];
  for (const part of object.merged ?? []) {
    const parts = collect(part, open);
    const choices = parts.length * objects.length > MAX_ALTERNATIVES ? [OPAQUE] : parts;
    objects = objects.flatMap((base) =>
      choices.map((choice): ObjectShape => {
        if (choice.kind === 'null') return base;
        if (choice.kind !== 'object') return { ...base, rest: OPAQUE };
        const place = base.place ?? choice.place;
        return { ...base, place, fields: [...base.fields, ...choice.fields], rest: choice.rest ?? base.rest };
      }),
    );
  }
  return objects;
}

function collect(outer: Shape, open: Set<Shape>): Alternative[] {
  const shape = resolved(outer);
  if (shape.kind !== 'union' && shape.kind !== 'enum' && !(shape.kind === 'object' && shape.merged))
    return [shape];
  if (open.has(shape) || open.size > MAX_STEPS) return [{ kind: 'opaque' }];
  open.add(shape);
  const found =
    shape.kind === 'object'
      ? withoutMerged(shape, open)
      : (shape.kind === 'union' ? shape.options : shape.variants.map((one) => formOf(shape, one))).flatMap(
          (option) => collect(option, open),
        );
  open.delete(shape);
  return found.length > MAX_ALTERNATIVES ? [{ kind: 'opaque' }] : [...new Set(found)];
}

const alternativesOfConcrete = oncePerObject((shape: Concrete) => collect(shape, new Set()));

export function alternativesOf(shape: Shape): Alternative[] {
  return alternativesOfConcrete(resolved(shape));
}

export type JsonKind = 'undefined' | 'null' | 'boolean' | 'string' | 'number' | 'list' | 'object';

/** Undefined when it may be any. */
export function jsonKindOf(shape: Concrete): JsonKind | undefined {
  switch (shape.kind) {
    case 'literal':
      return typeof shape.value as 'string' | 'number' | 'boolean';
    case 'tuple':
      return 'list';
    case 'undefined':
    case 'null':
    case 'boolean':
    case 'string':
    case 'number':
    case 'list':
    case 'object':
      return shape.kind;
    default:
      return undefined;
  }
}

export function isBlank({ kind }: Concrete): boolean {
  return kind === 'null' || kind === 'undefined';
}

/** The kinds that it is known to have, besides null and undefined. */
export function kindsOf(shape: Shape): JsonKind[] {
  return [
    ...new Set(
      alternativesOf(shape).flatMap((option) => (isBlank(option) ? [] : (jsonKindOf(option) ?? []))),
    ),
  ];
}

/** Whether some part of the shapes, however deep, could not be read. */
export function hasOpaquePart(shapes: Shape[]): boolean {
  const pending = new Set(shapes);
  for (const shape of pending) {
    if (shape.kind === 'opaque') return true;
    if (shape.kind === 'deferred' && shape.named) pending.add(shape.named.declaration.body());
    for (const part of partsOf(shape)) pending.add(part);
  }
  return false;
}

/** The shapes that stand directly in a shape. A named type has only its arguments. */
export function partsOf(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'deferred':
      return shape.named ? shape.named.args : [shape.resolve()];
    case 'list':
      return [shape.item];
    case 'tuple':
      return shape.items;
    case 'union':
      return shape.options;
    case 'channel':
      return [shape.message];
    case 'enum':
      return shape.variants.flatMap(({ data }) => data ?? []);
    case 'object':
      return [shape.fields.map((field) => field.shape), shape.merged ?? [], shape.rest ?? []].flat();
    default:
      return [];
  }
}
