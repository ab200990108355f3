import { diffLines } from 'diff';
import type { Span } from './syntax/tokens.js';

/** Beyond this many changed lines, all between the first change and the last counts as new. */
const MOST_CHANGED_LINES = 200;

/** A stretch that two texts share, and where it starts in each. */
interface Run {
  before: number;
  after: number;
  length: number;
}

function runsOf(before: string, after: string): Run[] {
  if (before === after) return [{ before: 0, after: 0, length: before.length }];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const middleOf = (text: string): string => text.slice(head, text.length - tail);
  const changes = diffLines(middleOf(before), middleOf(after), { maxEditLength: MOST_CHANGED_LINES }) ?? [];

  const runs = [{ before: 0, after: 0, length: head }];
  const at = { before: head, after: head };
  for (const { value, added, removed } of changes) {
    if (!added && !removed) runs.push({ ...at, length: value.length });
    if (!added) at.before += value.length;
    if (!removed) at.after += value.length;
  }
  return [...runs, { before: before.length - tail, after: after.length - tail, length: tail }];
}

/** Carries spans from the text that was mapped to the text that the editor has now. */
export class Shift {
  private readonly runs: Run[];

  constructor(before: string, after: string) {
    this.runs = runsOf(before, after);
  }

  /** Undefined where the span itself was edited. */
  forward({ start, end }: Span): Span | undefined {
    const run = this.runs.find(({ before, length }) => before <= start && end <= before + length);
    return run && { start: start - run.before + run.after, end: end - run.before + run.after };
  }

  /** Whether a span of the present text was there before. */
  isKept({ start, end }: Span): boolean {
    return this.runs.some(({ after, length }) => after <= start && end <= after + length);
  }
}
