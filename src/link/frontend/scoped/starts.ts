// Follows a path, a URL or a name to the places where it is as concrete as it gets.
import { groupBy } from '../../../support/collections.js';
import { follow } from '../../values/follow.js';
import type { Reading } from '../../values/follow.js';
import { render, textsOf, withEveryEntry } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import type { Script } from '../project.js';
import type { KnownStart, Values } from './types.js';

export interface Followed extends Values {
  trace: Trace<Script>;
}

export function startOf(parts: Parts): KnownStart {
  const folder = typeof parts[0] === 'object' ? parts[0].folder : undefined;
  const rest = parts.slice(folder ? 1 : 0);
  const [first = ''] = rest;
  const text = typeof first === 'string' ? first : '';
  // An empty text is what a variable holds until it has its value.
  return { folder, text, isWhole: parts.length > 0 && rest.length <= (text ? 1 : 0) };
}

/** A guess is left out: a method that only shares its name takes all sorts of texts. */
export function followStarts(
  start: Trace<Script>,
  reading: Reading<Script>,
  toStart: (parts: Parts) => KnownStart = startOf,
): Followed[] {
  const startsOf = (texts: Parts[]): KnownStart[] => [
    ...new Map(texts.map(toStart).map((one) => [JSON.stringify(one), one])).values(),
  ];
  const arrivals = follow(start, { keyOf: render, ...reading }).filter(({ trace }) => !trace.guess);
  return [...groupBy(arrivals, ({ trace }) => trace)].map(([trace, together]) => ({
    trace,
    values: startsOf(together.map(({ parts }) => parts)),
    alternatives: startsOf(textsOf(withEveryEntry(reading.read(trace)))),
  }));
}
