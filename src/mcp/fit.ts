// Keeps an answer short enough for a model. Sizes are in bytes, which follow tokens more closely than characters do.
import { UserError } from '../support/errors.js';
import { plural } from '../support/terminal.js';

/** About three thousand tokens. */
export const MOST_BYTES = 10_000;
/** What an answer's lists may take. The rest is for its first and last lines. */
export const ROOM = 8000;
const LONGEST_LINE = 700;

export function sizeOf(text: string): number {
  return Buffer.byteLength(text) + 1;
}

export function clipped(line: string, bytes = LONGEST_LINE): string {
  if (Buffer.byteLength(line) <= bytes) return line;
  const kept = line.slice(0, new TextEncoder().encodeInto(line, new Uint8Array(bytes)).read);
  return `${kept}… (${plural(line.length - kept.length, 'more character')})`;
}

/** The first items that fit, and at least one. */
export function firstWithin(items: string[], bytes: number): string[] {
  const over = items.findIndex((item) => (bytes -= sizeOf(item)) < 0);
  return over < 0 ? items : items.slice(0, Math.max(1, over));
}

/** A text cut to whole lines, with a count of the others. */
export function cutTo(text: string, bytes: number): string {
  const lines = text.split('\n').map((line) => clipped(line));
  const kept = firstWithin(lines, bytes);
  const rest = lines.length - kept.length;
  return [...kept, ...(rest > 0 ? [`  … ${plural(rest, 'more line')}`] : [])].join('\n');
}

/** The last guard, for any answer or error. */
export function bounded(text: string): string {
  return sizeOf(text) <= MOST_BYTES ? text : cutTo(text, MOST_BYTES - 50);
}

export interface Paging {
  offset?: number;
  /** What the items are, in the plural. */
  noun: string;
  /** How else to get fewer. */
  narrow?: string;
  /** How many there are, if the items are only the first. */
  total?: number;
}

/** The items from the offset on that fit, and a sentence on how to get the rest, if there is any. */
export function pageOf(
  items: string[],
  { offset = 0, noun, narrow, total = items.length }: Paging,
): { shown: string[]; rest: string[] } {
  if (offset > 0 && offset >= total)
    throw new UserError(
      `The offset ${offset} is past the end: the number of ${noun} is ${total}.`,
      'Give a lower one, or none.',
    );
  const shown = firstWithin(items.slice(offset), ROOM);
  const end = offset + shown.length;
  if (end >= total) return { shown, rest: [] };
  const ways = `For the next, repeat the call with "offset": ${end}.${narrow ? ` ${narrow}` : ''}`;
  return { shown, rest: [`Cut: ${total - end} more of ${total} ${noun}. ${ways}`] };
}

/** A heading with its indented details, small enough to leave room for others. */
export function entryText(heading: string, details: string[]): string {
  return cutTo([heading, ...details].join('\n  '), ROOM / 4);
}

/** Such as "a 3, b 1", the most frequent first. */
export function tally(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return clipped(
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .map(([name, count]) => `${name} ${count}`)
      .join(', '),
  );
}
