import { distance } from 'fastest-levenshtein';
import { splitWords } from '../support/words.js';

const SHORTEST_WITH_TYPO = 5;

/** The candidate that differs only in case and separators, as `seed_count` does from `seedCount`. */
export function respelling(name: string, candidates: string[]): string | undefined {
  const letters = splitWords(name).join('');
  return candidates.find((other) => letters && other !== name && splitWords(other).join('') === letters);
}

/** How likely it is that two names mean one thing, from 0 to 1. */
function likeness(name: string, other: string): number {
  const [words, others] = [splitWords(name), splitWords(other)];
  if (name.length >= SHORTEST_WITH_TYPO && distance(words.join(''), others.join('')) <= 1) return 1;
  if (words.at(-1) !== others.at(-1)) return 0;
  return words.filter((word) => others.includes(word)).length / Math.max(words.length, others.length);
}

/** The candidate that was probably meant: the same letters, one typo, or half of the words and the last one. */
export function likelySpelling(name: string, candidates: string[]): string | undefined {
  const [best, second] = candidates
    .map((other) => ({ other, score: likeness(name, other) }))
    .filter(({ other, score }) => other !== name && score >= 0.5)
    .sort((a, b) => b.score - a.score);
  return respelling(name, candidates) ?? (best?.score === second?.score ? undefined : best?.other);
}
