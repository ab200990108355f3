// What a page holds besides plain data. As data each of these is opaque, or left out.
import type { ChannelTerm, TermId } from '../../../extract/frontend/terms/facts.js';
import { alternativesOf, isBlank, partsOf, resolved } from '../../../shapes/inspect.js';
import { doubted, unionOf } from '../../../shapes/make.js';
import { OPAQUE, UNDEFINED } from '../../../shapes/shape.js';
import type { Deferred, Shape } from '../../../shapes/shape.js';
import type { Script } from '../../frontend/project.js';
import type { Arrival } from './arrivals.js';
import type { Frame } from './frames.js';

/** A value that comes from Rust. `declared` is what the page takes it for. */
export interface Received extends Deferred {
  holds: 'received';
  arrivals: Arrival[];
  declared: Shape;
}

export interface Callable extends Deferred {
  holds: 'function';
  script: Script;
  id: TermId;
  /** The frame in which it was made. */
  frame?: Frame;
}

export interface Box extends Deferred {
  holds: 'box';
  key: string;
  content: Shape;
}

export interface Channel extends Deferred {
  holds: 'channel';
  script: Script;
  term: ChannelTerm;
  frame?: Frame;
}

type Held = Received | Callable | Box | Channel;
type Parts<K extends Held['holds']> = Omit<Extract<Held, { holds: K }>, keyof Deferred | 'holds'>;

const opaque = (): Shape => OPAQUE;
const leftOut = (): Shape => UNDEFINED;

export function hold<K extends Held['holds']>(holds: K, parts: Parts<K>): Shape {
  return { kind: 'deferred', resolve: holds === 'function' ? leftOut : opaque, holds, ...parts } as Deferred;
}

export function holds<K extends Held['holds']>(shape: Shape, kind: K): shape is Extract<Held, { holds: K }> {
  return shape.kind === 'deferred' && (shape as Held).holds === kind;
}

export function isHeld(shape: Shape): boolean {
  return shape.kind === 'deferred' && 'holds' in shape;
}

const MAX_NESTING = 3;

/** Whether it is received, or is a literal with such a part. Declared types are not opened. */
export function holdsReceived(shape: Shape, depth = 0): boolean {
  if (holds(shape, 'received')) return true;
  if (depth > MAX_NESTING || (shape.kind === 'deferred' && shape.isClaimed)) return false;
  const parts = holds(shape, 'box') ? [shape.content] : partsOf(shape);
  return parts.some((part) => holdsReceived(part, depth + 1));
}

/** A place that may hold more values than this tells nothing of any one of them. */
const MAX_ARRIVALS = 8;

export function received(arrivals: Arrival[], declared: Shape): Shape {
  const isKnown = arrivals.length > 0 && arrivals.length <= MAX_ARRIVALS;
  return isKnown
    ? hold('received', { arrivals, declared })
    : doubted(declared, { isClaimed: true, mayChange: true });
}

/** Null, `[]` and the like, which stand in until a value arrives or where none does. */
export function isPlaceholder(shape: Shape): boolean {
  if (isHeld(shape)) return false;
  const one = resolved(shape);
  if (one.kind === 'literal') return !one.value;
  return alternativesOf(one).every(isBlank) || (one.kind === 'tuple' && one.items.length === 0);
}

/** One of several values. It counts as received only if nothing else can be there. */
export function either(shapes: Shape[]): Shape {
  const [first = OPAQUE, second] = shapes;
  if (!second) return first;
  const arrived = shapes.filter((shape) => holds(shape, 'received'));
  if (arrived.length === 0) return unionOf(shapes);
  if (!shapes.every((shape) => holds(shape, 'received') || isPlaceholder(shape))) return OPAQUE;
  return received(
    [...new Set(arrived.flatMap(({ arrivals }) => arrivals))],
    unionOf(arrived.map(({ declared }) => declared)),
  );
}
