// Which file became which. Git's own detection would run the repository's filters on the working tree.
import { groupBy } from '../support/collections.js';
import type { Pair } from './revisions.js';

/** As in git. */
const LEAST_LIKENESS = 0.5;
/** A line that is in more files tells nothing, and would make the search slow. */
const MOST_FILES_OF_LINE = 100;

/** The old path of each new file that shares most of its text with a file that is gone. Both hold files' lines. */
export function findRenames({ before, after }: Pair<Map<string, string[]>>): Map<string, string> {
  const weightOf = (lines: string[]): number =>
    [...new Set(lines)].reduce((sum, line) => sum + line.length, 0);
  const oldWeights = new Map([...before].map(([path, lines]) => [path, weightOf(lines)]));
  const holders = groupBy(
    [...before].flatMap(([path, lines]) => [...new Set(lines)].map((line) => ({ path, line }))),
    ({ line }) => line,
  );
  const candidates = [...after].flatMap(([to, lines]) => {
    const shared = new Map<string, number>();
    for (const line of new Set(lines)) {
      const files = holders.get(line) ?? [];
      for (const { path } of files.length > MOST_FILES_OF_LINE ? [] : files)
        shared.set(path, (shared.get(path) ?? 0) + line.length);
    }
    const weight = weightOf(lines);
    return [...shared]
      .map(([from, common]) => ({
        from,
        to,
        likeness: common / Math.max(weight, oldWeights.get(from) ?? 0, 1),
      }))
      .filter(({ likeness }) => likeness >= LEAST_LIKENESS);
  });
  const renames = new Map<string, string>();
  const taken = new Set<string>();
  for (const { from, to } of candidates.sort((a, b) => b.likeness - a.likeness)) {
    if (renames.has(to) || taken.has(from)) continue;
    renames.set(to, from);
    taken.add(from);
  }
  return renames;
}
