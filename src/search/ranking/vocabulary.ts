import MiniSearch from 'minisearch';
import { INDEX_SETTINGS } from '../../model/index-settings.js';

/** How closely a term answers a query's word, from best to worst. */
export const EXACT = 0;
export const PREFIX = 1;
export const TYPO = 2;
export type Closeness = typeof EXACT | typeof PREFIX | typeof TYPO;

const { oneTypo, twoTypos } = INDEX_SETTINGS.typoTolerance.minWordSizeForTypos;
/** Longer runs of letters are hashes and the like, and costly to compare. */
const LONGEST_WORD = 64;

function typosAllowed({ length }: string): number {
  if (length < oneTypo || length > LONGEST_WORD) return 0;
  return length < twoTypos ? 1 : 2;
}

/** Two neighbours changing places is one typo to Meilisearch, and two to the edit distance. */
function swaps(word: string): string[] {
  if (typosAllowed(word) === 0) return [];
  const swap = (at: number): string =>
    word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
  return Array.from({ length: word.length - 1 }, (_, at) => swap(at));
}

/** An index of distinct terms, which is far quicker to build than one of the documents that hold them. */
export class Vocabulary {
  private readonly index = new MiniSearch<{ id: string }>({ fields: ['id'], tokenize: (term) => [term] });

  constructor(terms: string[]) {
    for (const id of terms) this.index.add({ id });
  }

  /** The terms that a word may stand for. */
  expand(word: string): Map<string, Closeness> {
    const fuzzy = typosAllowed(word);
    const results = this.index.search({
      queries: [{ queries: [word], prefix: true, fuzzy }, ...swaps(word)],
    });
    return new Map(
      results.map(({ id }: { id: string }) => [
        id,
        id === word ? EXACT : id.startsWith(word) ? PREFIX : TYPO,
      ]),
    );
  }
}
