// What a variable holds, and what tests leave of a value.
import { USE } from '../../../extract/frontend/terms/facts.js';
import type { Used, VariableTerm } from '../../../extract/frontend/terms/facts.js';
import { alternativesOf, isBlank, resolved } from '../../../shapes/inspect.js';
import { doubted, unionOf } from '../../../shapes/make.js';
import { OPAQUE, UNDEFINED } from '../../../shapes/shape.js';
import type { Shape } from '../../../shapes/shape.js';
import { without } from './arrivals.js';
import type { Claims } from './claims.js';
import { afterChanges, inheriting } from './data.js';
import { either, holds, isHeld, isPlaceholder, received } from './held.js';

export function variableShape(claims: Claims, term: VariableTerm, given: Shape[], type: Shape): Shape {
  const { uses = 0, state } = term;
  const values = given.map((value) => claims.assume(value, type));
  const [only = OPAQUE] = values;
  const declared = doubted(type, {
    isClaimed: true,
    isNarrowed: values.length > 1 && !state,
    mayChange: state === 'bound' || (values.length > 1 && !state),
  });
  const arrived = values.filter((value) => holds(value, 'received'));
  if (arrived.length > 0) return either(type !== OPAQUE && state ? arrived : values);
  if (values.length === 1 && (!state || isHeld(only))) return changed(only, uses, declared);
  if (type !== OPAQUE || state || values.length === 0 || values.some(isHeld)) return declared;
  return uses & USE.changed ? OPAQUE : doubted(unionOf(values), { isNarrowed: true, mayChange: true });
}

function changed(value: Shape, uses: number, declared: Shape): Shape {
  if (isHeld(value) || !(uses & (USE.changed | USE.handedAgain))) return value;
  if (uses & USE.changed)
    return declared === OPAQUE ? afterChanges(value) : doubted(declared, { mayChange: true });
  const canChange = alternativesOf(value).some(
    ({ kind }) => kind === 'object' || kind === 'list' || kind === 'tuple',
  );
  return canChange ? doubted(value, { mayChange: true }) : value;
}

/** Tests count wherever in the file they stand. */
export function afterTests(shape: Shape, { uses = 0, compared }: Used): Shape {
  if (shape === OPAQUE || !(uses & (USE.tested | USE.testedForUndefined))) return shape;
  if (holds(shape, 'received')) {
    if (uses & USE.testedForType) return OPAQUE;
    const arrivals = shape.arrivals.map((arrival) =>
      without(arrival, (option) => (uses & USE.tested ? isBlank(option) : option.kind === 'undefined')),
    );
    return received(arrivals, shape.declared);
  }
  if (isHeld(shape) || shape.kind === 'object' || shape.kind === 'tuple') return shape;
  if (shape.kind === 'union' && shape.options.every(({ kind }) => kind === 'object')) return shape;
  // The test may keep this very value from being sent.
  const isRuledOut =
    uses & USE.testedForType || isPlaceholder(shape) || (compared && resolved(shape).kind === 'literal');
  return isRuledOut ? OPAQUE : doubted(shape, { isNarrowed: true });
}

/** `value ?? otherwise`, or `value || otherwise`. */
export function orElse(value: Shape, otherwise: Shape): Shape {
  if (holds(value, 'received')) return either([afterTests(value, { uses: USE.tested }), otherwise]);
  if (isHeld(value)) return value;
  if (value === UNDEFINED) return otherwise;
  const all = alternativesOf(value);
  const present = all.filter((option) => !isBlank(option));
  if (present.length === all.length && all.every(({ kind }) => kind === 'object' || kind === 'tuple'))
    return value;
  return present.length > 0
    ? either([inheriting(value, unionOf(present), { isNarrowed: true }), otherwise])
    : otherwise;
}
