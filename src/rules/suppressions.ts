import type { Place } from '../model/basics.js';
import { type IgnoreComment, isIgnored } from '../support/ignore-comments.js';

export interface IgnoreComments {
  /** Those of the scanned files. */
  byPath: ReadonlyMap<string, readonly IgnoreComment[]>;
  /** Also for a file that only Tauri's config leads to. */
  of(path: string): readonly IgnoreComment[];
}

export const NO_COMMENTS: IgnoreComments = { byPath: new Map(), of: () => [] };

/** Applies ignore comments, and remembers which of them silenced something. */
export class Suppressions {
  private readonly used = new Map<IgnoreComment, string[]>();

  constructor(
    readonly comments: IgnoreComments,
    readonly ruleNames: readonly string[],
  ) {}

  silences({ path, line }: Pick<Place, 'path'> & Partial<Place>, rule: string): boolean {
    const covering = line ? this.comments.of(path).filter((one) => isIgnored([one], line, rule)) : [];
    for (const comment of covering) this.used.set(comment, [...(this.used.get(comment) ?? []), rule]);
    return covering.length > 0;
  }

  hasSilenced(comment: IgnoreComment, rule: string): boolean {
    return this.used.get(comment)?.includes(rule) ?? false;
  }
}
