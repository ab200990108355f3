// TypeScript's own generic types and operators, and what `map` and `filter` make of a list.
import type { Place } from '../../../model/basics.js';
import { alternativesOf, isBlank, resolved } from '../../../shapes/inspect.js';
import { deferred, listOf, literalOf, mapOf, unionOf } from '../../../shapes/make.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Field, Shape } from '../../../shapes/shape.js';
import { memberOf } from './data.js';
import { holds, received } from './held.js';

/** Undefined unless it is a choice of fixed keys. */
function keysIn(shape: Shape): string[] | undefined {
  const options = alternativesOf(shape);
  const keys = options.flatMap((option) => (option.kind === 'literal' ? String(option.value) : []));
  return keys.length === options.length ? keys : undefined;
}

function withFields(type: Shape, change: (fields: Field[]) => Field[]): Shape {
  const object = resolved(type);
  return object.kind === 'object' ? { ...object, fields: change(object.fields) } : OPAQUE;
}

function typeOf(name: string, [type = OPAQUE, other = OPAQUE]: Shape[], place: Place): Shape {
  const keys = keysIn(name === 'Record' ? type : other);
  const isListed = (key: string): boolean => keys?.includes(key) === (name === 'Pick' || name === 'Extract');
  switch (name) {
    case 'Partial':
    case 'Required': {
      const presence = name === 'Partial' ? 'optional' : 'required';
      return withFields(type, (fields) => fields.map((field) => ({ ...field, presence })));
    }
    case 'Pick':
    case 'Omit':
      return keys ? withFields(type, (fields) => fields.filter(({ key }) => isListed(key))) : OPAQUE;
    case 'Exclude':
    case 'Extract': {
      const isOfKeys = keys && keysIn(type);
      const kept = alternativesOf(type).filter(
        (one) => one.kind === 'literal' && isListed(String(one.value)),
      );
      return isOfKeys && kept.length > 0 ? unionOf(kept) : OPAQUE;
    }
    case 'NonNullable':
      return unionOf(alternativesOf(type).filter((option) => !isBlank(option)));
    case 'Record': {
      const fields = keys?.map((key): Field => ({ key, shape: other, presence: 'required', place }));
      return fields ? { kind: 'object', fields, isDeclared: true, place } : mapOf(other);
    }
    case 'keyof': {
      const object = resolved(type);
      return object.kind === 'object' && !object.rest
        ? unionOf(object.fields.map(({ key }) => literalOf(key)))
        : OPAQUE;
    }
    case 'index':
      if (keys) return unionOf(keys.map((key) => memberOf(type, key)));
      return resolved(other).kind === 'number' ? unionOf(itemsOf(type)) : OPAQUE;
    default:
      return OPAQUE;
  }
}

function itemsOf(type: Shape): Shape[] {
  const list = resolved(type);
  return list.kind === 'tuple' ? list.items : [list.kind === 'list' ? list.item : OPAQUE];
}

export function utilityShape(name: string, args: Shape[], place: Place): Shape {
  if (name !== 'map' && name !== 'filter') return deferred(() => typeOf(name, args, place));
  const [list = OPAQUE, result = OPAQUE] = args;
  if (name === 'filter' && holds(list, 'received')) return received(list.arrivals, list.declared);
  // Streams and other objects have methods of these names too.
  const isList = ['list', 'tuple'].includes(resolved(holds(list, 'received') ? list.declared : list).kind);
  return isList ? listOf(name === 'map' ? result : memberOf(list)) : OPAQUE;
}
