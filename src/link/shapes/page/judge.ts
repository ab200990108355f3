// Whether what Rust sends bears one use of it.
import { USE } from '../../../extract/frontend/terms/facts.js';
import type { Used } from '../../../extract/frontend/terms/facts.js';
import { pathTo } from '../../../shapes/compare/faults.js';
import { alternativesOf, fieldOf, isBlank, isUnknown, jsonKindOf } from '../../../shapes/inspect.js';
import type { Alternative } from '../../../shapes/inspect.js';
import type { Shape } from '../../../shapes/shape.js';
import { likelySpelling, respelling } from '../../../shapes/spelling.js';
import type { Line, Misuse } from '../types.js';
import { knownAlternatives, lacks } from './arrivals.js';
import type { Arrival } from './arrivals.js';

const SCALARS = new Set(['string', 'number', 'boolean']);

function about(
  { receiver, path, shape, place }: Arrival,
  usedAt: Line,
): Pick<Misuse, 'receiver' | 'path' | 'sent' | 'usedAt' | 'sentAt'> {
  return { receiver, path, sent: shape, usedAt, sentAt: place };
}

export function missingMember(
  owner: Arrival,
  key: string,
  declared: Shape,
  usedAt: Line,
): (Misuse & { kind: 'missing' }) | undefined {
  if (!lacks(owner, key)) return undefined;
  const objects = alternativesOf(owner.shape).filter((option) => option.kind === 'object');
  const isDeclared = (other: string): boolean =>
    alternativesOf(declared).some((option) => option.kind === 'object' && fieldOf(option, other));
  const fields = objects.flatMap((object) => object.fields);
  const keys = [...new Set(fields.map((field) => field.key))];
  const meant =
    respelling(key, keys) ??
    likelySpelling(
      key,
      keys.filter((other) => !isDeclared(other)),
    );
  const sentAt = fields.find((field) => field.key === meant)?.place ?? objects[0]?.place ?? owner.place;
  return { ...about(owner, usedAt), kind: 'missing', key, meant, sentAt, path: pathTo(owner.path, key) };
}

/** Texts and numbers stand in for each other in most uses, so only a use that one of them lacks counts. */
function isOtherKind(sent: Alternative[], declared: Alternative[]): boolean {
  const kindsOf = (options: Alternative[]): string[] =>
    options
      .filter((option) => !isBlank(option))
      .map((option) => jsonKindOf(option) ?? '')
      .map((kind) => (SCALARS.has(kind) ? 'scalar' : kind));
  const [sentKinds, declaredKinds] = [kindsOf(sent), kindsOf(declared)];
  if (declared.some(isUnknown) || declaredKinds.length === 0) return false;
  return sentKinds.length > 0
    ? !sentKinds.some((kind) => declaredKinds.includes(kind))
    : !declared.some(isBlank);
}

/** Giving a list where an object is declared, or a null, may do no harm. Showing an object as a text does. */
function otherKindIn({ shape, path, receiver }: Arrival, declared: Shape, uses: number): Shape | undefined {
  const types = alternativesOf(declared);
  const isScalar = (options: Alternative[]): boolean =>
    options.some((one) => SCALARS.has(jsonKindOf(one) ?? ''));
  // Each emit of an event is a sender of its own.
  const sources =
    receiver.what === 'event' && path === '' && shape.kind === 'union' ? shape.options : [shape];
  return sources.find((source) => {
    const sent = alternativesOf(source);
    const isNothing = sent.every(isBlank);
    if (sent.some(isUnknown) || (isNothing && sources.length > 1) || !isOtherKind(sent, types)) return false;
    if (uses & (USE.opened | USE.tested | USE.consumed)) return true;
    return (uses & USE.handed) !== 0 && !isNothing && isScalar(sent) !== isScalar(types);
  });
}

export function misuseOfValue(
  arrival: Arrival,
  declared: Shape,
  { uses = 0, compared = [] }: Used,
  usedAt: Line,
): Misuse | undefined {
  const sent = knownAlternatives(arrival);
  const other = otherKindIn(arrival, declared, uses);
  if (other) return { ...about(arrival, usedAt), kind: 'otherKind', sent: other, declared };
  if (!sent) return undefined;
  const types = alternativesOf(declared);

  const testedForUndefined = (uses & USE.testedForUndefined) !== 0;
  // Where the type admits it, the compiler has asked for a test already.
  const slipsThrough = ({ kind }: Alternative): boolean =>
    (kind === 'null' || (kind === 'undefined' && !testedForUndefined)) &&
    !types.some(
      (type) =>
        type.kind === 'null' || (type.kind === 'undefined' && !(testedForUndefined && kind === 'null')),
    );
  if (uses & USE.opened && !(uses & USE.tested) && sent.some(slipsThrough))
    return { ...about(arrival, usedAt), kind: 'blank', testedForUndefined };

  const present = sent.filter((option) => !isBlank(option));
  const texts = present.flatMap((option) =>
    option.kind === 'literal' && typeof option.value === 'string' ? option.value : [],
  );
  for (const text of present.some(({ kind }) => kind === 'string') ? [] : compared) {
    const meant = texts.includes(text) ? undefined : respelling(text, texts);
    if (meant && !compared.includes(meant))
      return { ...about(arrival, usedAt), kind: 'neverEqual', text, meant };
  }
  return undefined;
}
