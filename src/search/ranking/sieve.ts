// Patterns that pass every text in which a word can match, and few others. Only those texts are split into terms.
// A word has only letters or digits, so it needs no escaping.
import { swaps, typosAllowed } from './vocabulary.js';

const LONGEST_PROBE = 24;

/** `savenote` is also in `save_note`. */
function asSpelt(word: string): string {
  return [...word].slice(0, LONGEST_PROBE).join('[\\W_]?');
}

function withOneTypo(word: string): string[] {
  const edits = Array.from({ length: word.length }, (_, at) => [word.slice(0, at), word.slice(at + 1)]);
  return edits.map((sides) => sides.filter(Boolean).join('.{0,2}'));
}

/** Of two typos, one half of the word has one at most. */
function misspelt(word: string): string[] {
  const typos = typosAllowed(word);
  const half = Math.ceil(word.length / 2);
  const parts = typos === 0 ? [] : typos === 1 ? [word] : [word.slice(0, half), word.slice(half)];
  return [...parts.flatMap(withOneTypo), ...swaps(word)];
}

export function spellingSieve(word: string): RegExp {
  return new RegExp(asSpelt(word), 'i');
}

export function typoSieve(words: string[]): RegExp {
  return new RegExp(words.flatMap((word) => [asSpelt(word), ...misspelt(word)]).join('|'), 'i');
}
