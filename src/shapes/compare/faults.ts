// What a comparison finds, and serde's words for it.
import type { Place } from '../../model/basics.js';
import { jsonKindOf } from '../inspect.js';
import type { Concrete, Doubts, Field, ObjectShape, Shape } from '../shape.js';

/** Where a comparison stands. */
export interface Spot extends Doubts {
  /** Within the value, such as `plan.rows[].id`. */
  path: string;
  /** The innermost field or type around it, on each side. */
  rustPlace?: Place;
  pagePlace?: Place;
  /** Serde has copied the value first, as for an untagged or flattened type. The copy is read by other rules. */
  isBuffered?: boolean;
  /** The page's type here is a union, and serde takes another of its options. */
  isOneOption?: boolean;
  depth: number;
}

export interface Refusal extends Spot {
  kind: 'refused';
  /** Serde refuses every value of the shape, and not only some. */
  always: boolean;
  /** Serde's message. */
  message: string;
  sent: Concrete;
  wanted?: Concrete;
  /** The key that is missing from `sent`. */
  missing?: string;
  rename?: { from: string; to: string };
}

/** A key that serde reads past. */
export interface Dropped extends Spot {
  kind: 'dropped';
  field: Field;
  owner: ObjectShape;
  /** The field of Rust's that it was probably meant for. */
  meant?: string;
  /** The fields of Rust's that get no value. */
  unsent: Field[];
}

export type Fault = Refusal | Dropped;

export type Compare = (sent: Shape, wanted: Shape, spot: Spot) => Fault[];

export function refusal(spot: Spot, sent: Concrete, message: string, more: Partial<Refusal> = {}): Fault[] {
  return [{ ...spot, kind: 'refused', always: true, message, sent, ...more }];
}

export function isCertain(fault: Fault): fault is Refusal {
  return fault.kind === 'refused' && fault.always;
}

/** The faults of a part that a value need not have. */
export function sometimes(faults: Fault[]): Fault[] {
  return faults.map((fault) => (isCertain(fault) ? { ...fault, always: false } : fault));
}

/** `step` is a key, an index, or empty for any item. */
export function pathTo(path: string, step: string | number): string {
  if (typeof step === 'number' || step === '') return `${path}[${step}]`;
  return path ? `${path}.${step}` : step;
}

export function within(spot: Spot, step: string | number): Spot {
  return { ...spot, path: pathTo(spot.path, step), depth: spot.depth + 1, isNarrowed: false };
}

/** JSON.stringify writes larger numbers with an exponent, and serde_json reads those beyond 64 bits as floats. */
export function isJsonInteger(value: number): boolean {
  return Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 64;
}

/** A longer text or number may be private, so it is not quoted. */
const QUOTABLE = /^(?:-?[\d.]{0,5}|true|false)$/;
const NAME_LIKE = /^[\w-]{0,32}$/;

export function describeSent(sent: Concrete): string {
  if (sent.kind !== 'literal') {
    const kind = jsonKindOf(sent);
    return kind === 'list' ? 'sequence' : kind === 'object' ? 'map' : (kind ?? 'value');
  }
  const { value } = sent;
  const kind = typeof value !== 'number' ? typeof value : isJsonInteger(value) ? 'integer' : 'floating point';
  if (!QUOTABLE.test(String(value))) return kind;
  return typeof value === 'string' ? `string "${value}"` : `${kind} \`${value}\``;
}

const EXPECTED = {
  null: 'unit',
  boolean: 'a boolean',
  string: 'a string',
  list: 'a sequence',
  object: 'a map',
};

export function expectedBy(wanted: Concrete): string {
  const own = 'expected' in wanted ? wanted.expected : undefined;
  return own ?? EXPECTED[wanted.kind as keyof typeof EXPECTED] ?? wanted.kind;
}

export function invalidType(
  spot: Spot,
  sent: Concrete,
  wanted: Concrete,
  expected = expectedBy(wanted),
): Fault[] {
  return refusal(spot, sent, `invalid type: ${describeSent(sent)}, expected ${expected}`, { wanted });
}

const MOST_NAMES = 8;

export function unknownName(what: 'field' | 'variant', name: string, known: string[]): string {
  const quoted = known.slice(0, MOST_NAMES).map((one) => `\`${one}\``);
  const choice = known.length > 2 ? `one of ${quoted.join(', ')}` : quoted.join(' or ');
  const tail = known.length === 0 ? `there are no ${what}s` : `expected ${choice}`;
  return `unknown ${what} \`${NAME_LIKE.test(name) ? name : '…'}\`, ${tail}${known.length > MOST_NAMES ? ', …' : ''}`;
}
