import type { Document } from '../../model/documents.js';
import { SEARCHED_FIELDS } from '../../model/index-settings.js';
import { getOrCreate } from '../../support/collections.js';
import { termsOf, textsIn } from './terms.js';
import { type Closeness, EXACT, TYPO, Vocabulary } from './vocabulary.js';

const { names, types, neighbours, details } = SEARCHED_FIELDS;

/** Groups of fields, from the most telling to the least. */
export const TIERS = [names, types, neighbours, details];

/** Meilisearch reads no more of a query. */
export const MAX_WORDS = 10;

export interface WordMatch {
  closeness: Closeness;
  tier: number;
}

export interface Match {
  document: Document;
  /** The best match of each of the query's words, if it has one. */
  words: (WordMatch | undefined)[];
}

function isBetter(match: WordMatch, best: WordMatch | undefined): boolean {
  if (!best) return true;
  const order = Number(match.closeness === TYPO) - Number(best.closeness === TYPO);
  return (order || match.tier - best.tier || match.closeness - best.closeness) < 0;
}

/** `websocket` answers to `WebSocket`. */
function spansTerms(word: string, terms: string[]): boolean {
  return terms.some((_, start) => {
    let [at, end] = [0, start];
    for (let term; (term = terms[end]) !== undefined && word.startsWith(term, at); end++) at += term.length;
    return at === word.length;
  });
}

/** For each word, the terms that answer to it. `web socket` also answers to `websocket`. */
function expandAll(words: string[], vocabulary: Vocabulary): Map<string, Closeness>[] {
  return words.map((word, at) =>
    vocabulary
      .expand(word)
      .set(`${words[at - 1] ?? ''}${word}`, EXACT)
      .set(`${word}${words[at + 1] ?? ''}`, EXACT),
  );
}

function closenessOf(word: string, variants: Map<string, Closeness>, terms: string[]): Closeness | undefined {
  let best: Closeness | undefined;
  for (const term of terms) {
    const closeness = variants.get(term);
    if (closeness !== undefined && (best === undefined || closeness < best)) best = closeness;
  }
  return best !== EXACT && spansTerms(word, terms) ? EXACT : best;
}

/** Finds where each document holds each word. Documents share most texts, so each text is looked at once. */
export function matchDocuments(documents: Document[], queryWords: string[]): Match[] {
  const words = queryWords.slice(0, MAX_WORDS);
  const termsByText = new Map<string, string[]>();
  const termLists = documents.map((document) =>
    TIERS.map((fields) =>
      textsIn(document, fields).map((text) => getOrCreate(termsByText, text, () => termsOf(text))),
    ),
  );
  const variants = expandAll(words, new Vocabulary([...termsByText.values()].flat()));
  const answers = words.map((word, at) => {
    const byTerms = new Map<string[], Closeness | undefined>();
    for (const terms of termsByText.values())
      byTerms.set(terms, closenessOf(word, variants[at] ?? new Map(), terms));
    return byTerms;
  });

  return documents.map((document, position) => ({
    document,
    words: answers.map((byTerms) => {
      let best: WordMatch | undefined;
      termLists[position]?.forEach((lists, tier) => {
        for (const terms of lists) {
          const closeness = byTerms.get(terms);
          if (closeness !== undefined && isBetter({ closeness, tier }, best)) best = { closeness, tier };
        }
      });
      return best;
    }),
  }));
}
