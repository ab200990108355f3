// How the page builds objects, and takes values apart.
import { alternativesOf, fieldOf, isBlank, isUnknown, resolved } from '../../../shapes/inspect.js';
import { doubted, listOf, unionOf } from '../../../shapes/make.js';
import { NUMBER, OPAQUE, UNDEFINED } from '../../../shapes/shape.js';
import type { Doubts, Field, ObjectShape, Shape } from '../../../shapes/shape.js';
import { partOf } from './arrivals.js';
import { either, holds, isHeld, received } from './held.js';

const MAX_WRAPPINGS = 64;

/** The doubts about a value hold for its parts too. */
export function inheriting(whole: Shape, part: Shape, more: Doubts = {}): Shape {
  if (isHeld(part)) return part;
  const doubts = { ...more };
  for (let steps = 0; whole.kind === 'deferred' && steps < MAX_WRAPPINGS; steps++, whole = whole.resolve()) {
    if (whole.isClaimed) doubts.isClaimed = true;
    if (whole.mayChange) doubts.mayChange = true;
  }
  return doubts.isClaimed || doubts.mayChange || doubts.isNarrowed ? doubted(part, doubts) : part;
}

/** The member under a key, or with no key any item. */
export function memberOf(owner: Shape, key?: string): Shape {
  if (owner === OPAQUE) return owner;
  if (holds(owner, 'box')) return owner.key === key ? owner.content : OPAQUE;
  if (holds(owner, 'received')) {
    const parts = owner.arrivals.flatMap((arrival) => partOf(arrival, key) ?? []);
    return received(parts.length === owner.arrivals.length ? parts : [], memberOf(owner.declared, key));
  }
  const options = alternativesOf(owner).filter((option) => !isBlank(option));
  const parts = options.flatMap((option): Shape[] => {
    if (option.kind === 'object') {
      const field = key === undefined ? undefined : fieldOf(option, key);
      if (field) return field.presence === 'required' ? [field.shape] : [field.shape, UNDEFINED];
      return option.rest ? [option.rest] : options.length > 1 && key !== undefined ? [] : [OPAQUE];
    }
    if (key === 'length') return [isUnknown(option) ? OPAQUE : NUMBER];
    if (key !== undefined && !/^\d+$/.test(key)) return [OPAQUE];
    if (option.kind === 'tuple')
      return key === undefined ? option.items : [option.items[Number(key)] ?? OPAQUE];
    return [option.kind === 'list' ? option.item : OPAQUE];
  });
  return inheriting(owner, either(parts), { isNarrowed: options.length > 1 || key === undefined });
}

/** `{ ...object, ...spread }`, or a type with one more base. */
export function withSpread(object: ObjectShape, spread: Shape): ObjectShape {
  const all = alternativesOf(spread);
  const options = all.filter((option) => !isBlank(option));
  const objects = options.filter((option) => option.kind === 'object');
  // Whatever is not known may replace any field before it.
  const isOpen = objects.length < options.length || objects.some(({ rest }) => rest);
  const fields = new Map(
    object.fields.map((field) => [
      field.key,
      isOpen && !object.isDeclared ? { ...field, shape: OPAQUE } : field,
    ]),
  );
  for (const field of objects.flatMap((option) => option.fields)) {
    const isSure = all.length === 1 && field.presence === 'required';
    const before = isSure ? undefined : fields.get(field.key);
    const shape = inheriting(spread, before ? unionOf([before.shape, field.shape]) : field.shape, {
      isNarrowed: before !== undefined,
    });
    fields.set(field.key, {
      ...field,
      shape,
      presence: isSure ? 'required' : (before?.presence ?? (all.length === 1 ? field.presence : 'optional')),
    });
  }
  const isDeclared = object.isDeclared || objects.some((option) => option.isDeclared);
  return { ...object, fields: [...fields.values()], rest: isOpen ? OPAQUE : object.rest, isDeclared };
}

export function withField(object: ObjectShape, field: Field): void {
  const at = object.fields.findIndex(({ key }) => key === field.key);
  object.fields[at < 0 ? object.fields.length : at] = field;
}

/** After writes into it, a value is sure to keep only its kind. */
export function afterChanges(shape: Shape): Shape {
  if (isHeld(shape)) return shape;
  const one = resolved(shape);
  if (one.kind === 'list' || one.kind === 'tuple') return inheriting(shape, listOf(OPAQUE));
  return one.kind === 'object' ? inheriting(shape, { kind: 'object', fields: [], rest: OPAQUE }) : OPAQUE;
}
