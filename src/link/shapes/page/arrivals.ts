// The parts of what Rust sends, as the page takes them apart.
import { pathTo } from '../../../shapes/compare/faults.js';
import { alternativesOf, fieldOf, isBlank, isUnknown, jsonKindOf } from '../../../shapes/inspect.js';
import type { Alternative } from '../../../shapes/inspect.js';
import { unionOf } from '../../../shapes/make.js';
import { UNDEFINED } from '../../../shapes/shape.js';
import type { Place } from '../../../model/basics.js';
import type { Shape } from '../../../shapes/shape.js';
import type { Receiver } from '../types.js';

export interface Arrival {
  receiver: Receiver;
  /** What is sent at this path. */
  shape: Shape;
  path: string;
  /** The field that holds it. */
  place?: Place;
}

const MAX_PATH_LENGTH = 120;
const PROTOTYPES: Record<string, object> = {
  string: Object(''),
  number: Object(0),
  boolean: Object(true),
  list: [],
  object: {},
};

/** Undefined when some of it is not known. */
export function knownAlternatives({ shape }: Arrival): Alternative[] | undefined {
  const options = alternativesOf(shape);
  return options.length === 0 || options.some(isUnknown) ? undefined : options;
}

function mayHave(option: Alternative, key: string): boolean {
  const kind = jsonKindOf(option) ?? '';
  if (key in (PROTOTYPES[kind] ?? {})) return true;
  if (option.kind !== 'object') return /^\d+$/.test(key) && (kind === 'list' || kind === 'string');
  return option.isDeclared === true || option.rest !== undefined || fieldOf(option, key) !== undefined;
}

/** No value that can arrive has this member. */
export function lacks(arrival: Arrival, key: string): boolean {
  return knownAlternatives(arrival)?.every((option) => isBlank(option) || !mayHave(option, key)) ?? false;
}

function itemsOf(option: Alternative): Shape[] {
  if (option.kind === 'object') return option.rest && option.fields.length === 0 ? [option.rest] : [];
  return option.kind === 'list' ? [option.item] : option.kind === 'tuple' ? option.items : [];
}

/** The member under a key, or with no key any item. Of several variants, the page may have picked any that has it. */
export function partOf(arrival: Arrival, key?: string): Arrival | undefined {
  const options = knownAlternatives(arrival);
  if (!options || arrival.path.length > MAX_PATH_LENGTH) return undefined;
  let place: Place | undefined;
  const shapes = options.flatMap((option): Shape[] => {
    if (key === undefined) return itemsOf(option);
    if (option.kind === 'tuple') return option.items.slice(Number(key), Number(key) + 1);
    const field = option.kind === 'object' ? fieldOf(option, key) : undefined;
    if (!field) return option.kind === 'object' || /^\d+$/.test(key) ? itemsOf(option) : [];
    place ??= field.place;
    return field.presence === 'optional' ? [field.shape, UNDEFINED] : [field.shape];
  });
  if (shapes.length === 0 || (key !== undefined && key in {})) return undefined;
  const path = pathTo(arrival.path, key === undefined || /^\d+$/.test(key) ? '' : key);
  return { receiver: arrival.receiver, shape: unionOf(shapes), path, place: place ?? arrival.place };
}

export function without(arrival: Arrival, isRuledOut: (option: Alternative) => boolean): Arrival {
  const options = alternativesOf(arrival.shape);
  const left = options.filter((option) => !isRuledOut(option));
  return left.length === options.length || left.length === 0 ? arrival : { ...arrival, shape: unionOf(left) };
}
