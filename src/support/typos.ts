import { distance } from 'fastest-levenshtein';
import { TYPO_WORD_SIZES } from '../model/search-vocabulary.js';

/** Longer runs of letters are hashes and the like. */
const LONGEST_WORD = 64;

function typosAllowed({ length }: string): number {
  if (length < TYPO_WORD_SIZES.oneTypo || length > LONGEST_WORD) return 0;
  return length < TYPO_WORD_SIZES.twoTypos ? 1 : 2;
}

function swapsOf(word: string): string[] {
  const swap = (at: number): string =>
    word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
  return Array.from({ length: word.length - 1 }, (_, at) => swap(at));
}

/**
 * A test for the terms that a word may misspell, counted as Meilisearch does:
 * two neighbours that change places are one typo, and a wrong first letter is two.
 */
export function misspells(word: string): (term: string) => boolean {
  const allowed = typosAllowed(word);
  if (allowed === 0) return () => false;
  const swaps = swapsOf(word);
  return (term) => {
    const left = term[0] === word[0] ? allowed : allowed - 1;
    if (left === 0 || Math.abs(term.length - word.length) > left) return false;
    return distance(word, term) <= left || swaps.some((swapped) => distance(swapped, term) < left);
  };
}
