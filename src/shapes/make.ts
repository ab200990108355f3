import { NULL, OPAQUE } from './shape.js';
import type { Concrete, Deferred, Doubts, Field, ObjectShape, Shape } from './shape.js';

/** A generic type that holds itself with other arguments makes a new shape at each level. */
const MAX_NESTING = 60;
let nesting = 0;

/** A shape that needs itself before it is complete, as `type A = A` does, is opaque there. */
export function deferred(compute: () => Shape): Deferred {
  let shape: Shape | undefined;
  const resolve = (): Shape => {
    if (shape) return shape;
    if (nesting >= MAX_NESTING) return OPAQUE;
    shape = OPAQUE;
    nesting++;
    try {
      return (shape = compute());
    } finally {
      nesting--;
    }
  };
  return { kind: 'deferred', resolve };
}

export function doubted(shape: Shape, { isClaimed, isNarrowed, mayChange }: Doubts): Shape {
  return shape === OPAQUE
    ? shape
    : { kind: 'deferred', resolve: () => shape, isClaimed, isNarrowed, mayChange };
}

export function literalOf(value: string | number | boolean): Concrete {
  return { kind: 'literal', value };
}

export function listOf(item: Shape): Concrete {
  return { kind: 'list', item };
}

export function mapOf(rest: Shape, restKey?: Shape): ObjectShape {
  return { kind: 'object', fields: [], rest, restKey };
}

export function unionOf(shapes: Shape[]): Shape {
  const options = [...new Set(shapes)];
  return options.length === 1 && options[0] ? options[0] : { kind: 'union', options };
}

export function optionOf(shape: Shape): Concrete {
  return { kind: 'union', options: [shape, NULL], isOption: true };
}

export function requiredField(key: string, shape: Shape): Field {
  return { key, shape, presence: 'required' };
}

export function objectOf(fields: Record<string, Shape>): ObjectShape {
  return { kind: 'object', fields: Object.entries(fields).map(([key, shape]) => requiredField(key, shape)) };
}
