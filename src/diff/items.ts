// Compares named things by their aspects. A thing's place is no aspect, so a move is no change.
import type { Place } from '../model/basics.js';
import { compareText, sortedUnique } from '../support/collections.js';
import type { Redact } from './maps.js';
import { type KeyOf, pairUp } from './pairing.js';
import type { Pair } from './revisions.js';
import type { Detail, ItemEntry } from './types.js';

export interface Item {
  name: string;
  /** Tells namesakes apart, as the commands of two apps. */
  owner?: string;
  place?: Partial<Place>;
  /** One that is undefined does not apply. */
  aspects: [aspect: string, value: string | undefined][];
  /** The named types that it uses, however deeply. */
  types?: string[];
}

export interface Comparison {
  subject: ItemEntry['subject'];
  redact: Redact;
  /** The named types that have changed. */
  changedTypes?: ReadonlySet<string>;
  /** Leaves out the details that are no change. */
  sift?(details: Detail[], items: Pair<Item>): Detail[];
}

/** The values that the parts of one thing have, such as the twins of a command. */
export function anyOf(values: (string | undefined)[], joint = ', '): string | undefined {
  return sortedUnique(values.filter((value) => value !== undefined)).join(joint) || undefined;
}

/** A variable's name in a path or an event's name is no part of it. */
export function withoutVariables(name: string): string {
  return name.replace(/\{[^{}]*\}/g, '{}');
}

function detailsOf({ before, after }: Partial<Pair<Item>>): Detail[] {
  const [older, newer] = [new Map(before?.aspects), new Map(after?.aspects)];
  return [...new Set([...newer.keys(), ...older.keys()])]
    .map((aspect) => ({ aspect, before: older.get(aspect), after: newer.get(aspect) }))
    .filter((detail) => detail.before !== detail.after);
}

export function compareItems(sides: Pair<Item[]>, comparison: Comparison): ItemEntry[] {
  const { subject, redact, changedTypes, sift = (details): Detail[] => details } = comparison;
  const entry = (change: ItemEntry['change'], { name, place }: Item, details: Detail[]): ItemEntry => ({
    ...{ subject, change, name, widens: false },
    ...{ source_path: place?.path, line_start: place?.line, details },
  });
  // A value that only one side knows to be sensitive would otherwise differ from its own mask.
  const redacted = (items: Item[]): Item[] => items.map((item) => redact(item, item.place?.path));
  const name: KeyOf<Item> = (item) => withoutVariables(item.name);
  const { kept, left } = pairUp({ before: redacted(sides.before), after: redacted(sides.after) }, [
    (item, side) => `${name(item, side)}\n${item.owner}`,
    (item, side) => `${name(item, side)}\n${JSON.stringify(item.aspects)}`,
    name,
  ]);
  const changed = kept.flatMap((items) => {
    const { before, after } = items;
    const types = after.types?.filter((type) => changedTypes?.has(type) && before.types?.includes(type));
    const details = sift(detailsOf(items), items);
    if (types?.length) details.push({ aspect: 'changed types', after: anyOf(types) });
    return details.length > 0 ? entry('changed', after, details) : [];
  });
  return [
    left.after.map((after) => entry('added', after, detailsOf({ after }))),
    left.before.map((before) => entry('removed', before, detailsOf({ before }))),
    changed,
  ].flatMap((entries) => entries.sort((a, b) => compareText(a.name, b.name)));
}
