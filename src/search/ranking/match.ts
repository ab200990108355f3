import type { Document } from '../../model/documents.js';
import { SEARCHED_FIELDS } from '../../model/index-settings.js';
import { addTo, getOrCreate } from '../../support/collections.js';
import { termsOf, textsIn } from './terms.js';
import { type Closeness, EXACT, TYPO, Vocabulary } from './vocabulary.js';

const { names, types, neighbours, details } = SEARCHED_FIELDS;

/** Groups of fields, from the most telling to the least. */
export const TIERS = [names, types, neighbours, details];

interface WordMatch {
  closeness: Closeness;
  tier: number;
}

export interface Match {
  document: Document;
  /** The best match of each of the query's words, if it has one. */
  words: (WordMatch | undefined)[];
}

interface Place {
  match: Match;
  tier: number;
}

function isBetter(match: WordMatch, best: WordMatch | undefined): boolean {
  if (!best) return true;
  const order = Number(match.closeness === TYPO) - Number(best.closeness === TYPO);
  return (order || match.tier - best.tier || match.closeness - best.closeness) < 0;
}

/** `websocket` answers to `WebSocket`. */
function spansTerms(word: string, terms: string[]): boolean {
  const spellsRest = (next: number, at: number): boolean => {
    const term = terms[next];
    return (
      at === word.length ||
      (term !== undefined && word.startsWith(term, at) && spellsRest(next + 1, at + term.length))
    );
  };
  return terms.some((_, start) => spellsRest(start, 0));
}

function closenessOf(word: string, variants: Map<string, Closeness>, terms: string[]): Closeness | undefined {
  let best: Closeness | undefined;
  for (const term of terms) {
    const closeness = variants.get(term);
    if (closeness !== undefined && (best === undefined || closeness < best)) best = closeness;
  }
  return best !== EXACT && spansTerms(word, terms) ? EXACT : best;
}

/** For each word, a test of how closely a text's terms answer to it. */
function testsFor(words: string[], terms: string[]): ((terms: string[]) => Closeness | undefined)[] {
  const vocabulary = new Vocabulary(terms);
  return words.map((word, at) => {
    // `web socket` also answers to `websocket`.
    const variants = vocabulary
      .expand(word)
      .set(`${words[at - 1] ?? ''}${word}`, EXACT)
      .set(`${word}${words[at + 1] ?? ''}`, EXACT);
    return (textTerms) => closenessOf(word, variants, textTerms);
  });
}

/** Documents share most texts, so each distinct one is listed once, with the places where it stands. */
function placesByText(matches: Match[]): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const match of matches) {
    for (const [tier, fields] of TIERS.entries()) {
      const place = { match, tier };
      for (const text of textsIn(match.document, fields)) addTo(places, text, place);
    }
  }
  return places;
}

/** Finds where each document holds each word. */
export function matchDocuments(documents: Document[], words: string[]): Match[] {
  const matches: Match[] = documents.map((document) => ({ document, words: words.map(() => undefined) }));
  const texts = [...placesByText(matches)].map(([text, places]) => ({ terms: termsOf(text), places }));
  const allTerms = new Set(texts.flatMap(({ terms }) => terms));

  testsFor(words, [...allTerms]).forEach((test, at) => {
    for (const { terms, places } of texts) {
      const closeness = test(terms);
      if (closeness === undefined) continue;
      for (const { match, tier } of places) {
        if (isBetter({ closeness, tier }, match.words[at])) match.words[at] = { closeness, tier };
      }
    }
  });
  return matches;
}

/** A test for the documents that hold a word, whole or as a prefix, with no typo. It stops at the first place. */
export function holdsAsSpelt(word: string): (document: Document) => boolean {
  const verdicts = new Map<string, boolean>();
  const isAmong = (terms: string[]): boolean =>
    terms.some((term) => term.startsWith(word)) || spansTerms(word, terms);
  const isIn = (text: string): boolean => getOrCreate(verdicts, text, () => isAmong(termsOf(text)));
  return (document) => TIERS.some((fields) => textsIn(document, fields).some(isIn));
}
