import { type DiffOptions, diffSources } from '../diff/diff.js';
import { openRange, parseRange } from '../diff/revisions.js';

/** Compares what the words of the `diff` command name. */
export function diffRefs(
  ref: string,
  other: string | undefined,
  options: DiffOptions,
): ReturnType<typeof diffSources> {
  return diffSources(openRange(options.root ?? '.', parseRange(ref, other)), options);
}
