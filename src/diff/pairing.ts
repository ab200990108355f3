import { groupBy } from '../support/collections.js';
import type { Pair } from './revisions.js';

/** What a thing is known by. Undefined if it cannot be known in this way. */
export type KeyOf<T> = (thing: T, side: keyof Pair<T>) => string | undefined;

export interface Pairing<T> {
  kept: Pair<T>[];
  /** Those with no partner, in their order. */
  left: Pair<T[]>;
}

/** Pairs the things of two sides by each key in turn, so the most exact key comes first. */
export function pairUp<T>(sides: Pair<T[]>, keys: KeyOf<T>[]): Pairing<T> {
  const kept: Pair<T>[] = [];
  const [older, newer] = [new Set(sides.before), new Set(sides.after)];
  for (const keyOf of keys) {
    if (older.size === 0 || newer.size === 0) break;
    const waiting = groupBy([...older].reverse(), (thing) => keyOf(thing, 'before'));
    waiting.delete(undefined);
    for (const after of newer) {
      const before = waiting.get(keyOf(after, 'after'))?.pop();
      if (before === undefined) continue;
      kept.push({ before, after });
      older.delete(before);
      newer.delete(after);
    }
  }
  return { kept, left: { before: [...older], after: [...newer] } };
}
