import type { Document } from '../../model/documents.js';
import { SEARCHED_FIELDS } from '../../model/index-settings.js';
import { typoSieve } from './sieve.js';
import { termsOf, textsIn } from './terms.js';
import { type Closeness, EXACT, TYPO, Vocabulary } from './vocabulary.js';

const { names, types, neighbours, details } = SEARCHED_FIELDS;

/** Groups of fields, from the most telling to the least. */
export const TIERS = [names, types, neighbours, details];
const ALL_FIELDS = TIERS.flat();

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

/** For each text that passes the sieve, how closely it holds each word. */
function matchTexts(
  texts: Set<string>,
  words: string[],
  sieve: RegExp,
): Map<string, (Closeness | undefined)[]> {
  const candidates = [...texts]
    .filter((text) => sieve.test(text))
    .map((text) => ({ text, terms: termsOf(text) }));
  const allTerms = new Set(candidates.flatMap(({ terms }) => terms));
  const vocabulary = new Vocabulary([...allTerms].filter((term) => sieve.test(term)));
  const testers = words.map((word, at) => {
    // `web socket` also answers to `websocket`.
    const variants = vocabulary
      .expand(word)
      .set(`${words[at - 1] ?? ''}${word}`, EXACT)
      .set(`${word}${words[at + 1] ?? ''}`, EXACT);
    return (terms: string[]) => closenessOf(word, variants, terms);
  });
  return new Map(candidates.map(({ text, terms }) => [text, testers.map((test) => test(terms))]));
}

/** Finds where each document holds each word. Documents share most texts, so each text is looked at once. */
export function matchDocuments(documents: Document[], words: string[], sieve = typoSieve(words)): Match[] {
  const texts = new Set<string>();
  for (const document of documents) for (const text of textsIn(document, ALL_FIELDS)) texts.add(text);
  const byText = matchTexts(texts, words, sieve);

  return documents.map((document) => {
    const best: Match['words'] = words.map(() => undefined);
    TIERS.forEach((fields, tier) => {
      for (const text of textsIn(document, fields)) {
        byText.get(text)?.forEach((closeness, at) => {
          if (closeness !== undefined && isBetter({ closeness, tier }, best[at]))
            best[at] = { closeness, tier };
        });
      }
    });
    return { document, words: best };
  });
}
