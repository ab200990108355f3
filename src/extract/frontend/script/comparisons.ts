// A wrapper that tests the name it is given may not pass that name on.
import type { Value } from '../../values.js';
import type { Context } from './context.js';

export function noteComparison(context: Context, subject: Value, other?: Value): void {
  const fn = context.fn.index;
  if (fn !== undefined && typeof subject !== 'string') context.facts.comparisons.push({ fn, subject, other });
}

export function noteEquality(context: Context, left: Value, right: Value): void {
  noteComparison(context, left, right);
  noteComparison(context, right, left);
}

export function noteTestingMethod(context: Context, name: string, receiver: Value, [first]: Value[]): void {
  if (first === undefined) return;
  if (name === 'startsWith' || name === 'endsWith') noteComparison(context, receiver);
  else if (name === 'includes') noteComparison(context, first, { kind: 'element', of: receiver });
}
