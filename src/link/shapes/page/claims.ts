// Where a received value meets a declared type, each field of the type is taken to stand for what Rust sends there.
import type { Place } from '../../../model/basics.js';
import { alternativesOf, fieldOf, isBlank, isUnknown, resolved } from '../../../shapes/inspect.js';
import { doubted, unionOf } from '../../../shapes/make.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Concrete, Field, ObjectShape, Shape } from '../../../shapes/shape.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import type { Receiver } from '../types.js';
import { knownAlternatives, partOf } from './arrivals.js';
import type { Arrival } from './arrivals.js';
import { memberOf } from './data.js';
import { either, holds, isHeld, isPlaceholder, received } from './held.js';

export interface Claim {
  field: Field;
  owner: ObjectShape;
  /** What is sent for the owner. */
  arrival: Arrival;
}

const MAX_DEPTH = 8;
const MAX_NESTING = 3;

export function identityOf({ place, key }: Field): string {
  return `${place?.path}:${place?.line}:${place?.column} ${key}`;
}

function literalsOf(shape: Shape | undefined): unknown[] | undefined {
  const options = shape ? alternativesOf(shape) : [];
  const values = options.flatMap((option) => (option.kind === 'literal' ? [option.value] : []));
  return values.length > 0 && values.length === options.length ? values : undefined;
}

/** Both have a tag, such as `type: 'saved'`, and agree on it. */
function shareTag(declared: ObjectShape, sent: Concrete): boolean {
  return declared.fields.some(({ key, shape }) => {
    const others = sent.kind === 'object' ? literalsOf(fieldOf(sent, key)?.shape) : undefined;
    return others?.length === 1 && literalsOf(shape)?.includes(others[0]);
  });
}

export class Claims {
  /** By the identity of the declared field. */
  readonly byField = new Map<string, Claim[]>();
  /** Each declared type with what is sent for it. */
  readonly pairs: { declared: Shape; arrival: Arrival }[] = [];
  /** By the identity of a declared field, where a literal under that type gives it a value. */
  readonly givenAt = new Map<string, Place>();
  private readonly seen = new Map<Receiver, Map<Concrete, Set<Concrete>>>();

  /** A value under an annotation: the value where it is known, and elsewhere the type. */
  assume(value: Shape, type: Shape, depth = 0): Shape {
    if (type === OPAQUE || value === OPAQUE)
      return value === OPAQUE ? doubted(type, { isClaimed: true }) : value;
    if (holds(value, 'received')) {
      if (isUnknown(resolved(type))) return value;
      for (const arrival of value.arrivals) this.claim(type, arrival, 0);
      return received(value.arrivals, type);
    }
    if (isHeld(value) || depth > MAX_NESTING) return value;
    if (
      value.kind === 'deferred' &&
      value.isNarrowed &&
      !value.isClaimed &&
      value.resolve().kind === 'union'
    ) {
      const options = this.assume(value.resolve(), type, depth);
      return isHeld(options) ? options : doubted(options, value);
    }
    const inner = (part: Shape, key?: string): Shape => this.assume(part, memberOf(type, key), depth + 1);
    switch (value.kind) {
      case 'union':
        return either(value.options.map((option) => this.assume(option, type, depth + 1)));
      case 'tuple':
        return { ...value, items: value.items.map((item, index) => inner(item, String(index))) };
      case 'list':
        return { ...value, item: inner(value.item) };
      case 'object':
        this.noteGiven(value, type);
        return {
          ...value,
          fields: value.fields.map((one) => ({ ...one, shape: inner(one.shape, one.key) })),
        };
      default:
        return isUnknown(resolved(value)) ? doubted(type, { isClaimed: true }) : value;
    }
  }

  private noteGiven({ fields, rest, isDeclared }: ObjectShape, type: Shape): void {
    // What is added to a copy of an unknown value is most often for the page's own use.
    for (const option of rest ? [] : alternativesOf(type)) {
      for (const { key, shape, place } of fields) {
        const declared = option.kind === 'object' ? fieldOf(option, key) : undefined;
        if (declared && place && !isDeclared && !isPlaceholder(shape))
          getOrCreate(this.givenAt, identityOf(declared), () => place);
      }
    }
  }

  private claim(declared: Shape, arrival: Arrival | undefined, depth: number): void {
    if (!arrival || depth > MAX_DEPTH || !this.isNew(resolved(declared), arrival)) return;
    this.pairs.push({ declared, arrival });
    const options = alternativesOf(declared).filter((option) => !isBlank(option));
    const sent = knownAlternatives(arrival);
    for (const option of options) {
      if (option.kind === 'list') this.claim(option.item, partOf(arrival), depth + 1);
      if (option.kind === 'tuple')
        option.items.forEach((item, index) => this.claim(item, partOf(arrival, String(index)), depth + 1));
      // Where no object arrives, the page's values of this type must come from elsewhere.
      if (option.kind !== 'object' || sent?.every(({ kind }) => kind !== 'object')) continue;
      if (option.rest) this.claim(option.rest, partOf(arrival), depth + 1);
      // Of several declared forms, only a tag tells which is meant for what.
      const meant = options.length > 1 ? sent?.filter((one) => shareTag(option, one)) : undefined;
      if (meant?.length === 0) continue;
      const own = meant ? { ...arrival, shape: unionOf(meant) } : arrival;
      for (const field of option.fields) {
        addTo(this.byField, identityOf(field), { field, owner: option, arrival: own });
        this.claim(field.shape, partOf(own, field.key), depth + 1);
      }
    }
  }

  private isNew(declared: Concrete, { receiver, shape }: Arrival): boolean {
    const byType = getOrCreate(this.seen, receiver, () => new Map<Concrete, Set<Concrete>>());
    const sent = getOrCreate(byType, declared, () => new Set<Concrete>());
    return sent.size < sent.add(resolved(shape)).size;
  }
}
