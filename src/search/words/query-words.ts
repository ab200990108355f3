import { ACTION_WORDS, FILLER_WORDS, SYNONYMS } from '../../model/search-vocabulary.js';
import { basesOf } from './forms.js';
import { termsOf } from './terms.js';

/** Meilisearch reads no more of a query. */
const MOST_WORDS = 10;

/** A word of a query, and what it may stand for. */
export interface QueryWord {
  text: string;
  /** What it may be a plural or a verb form of. */
  bases: string[];
  /** It and a neighbour as one word: `log in` also answers to `login`. */
  compounds: string[];
  synonyms: string[];
  isAction: boolean;
}

function wordAt(terms: string[], at: number): QueryWord {
  const [before, text = '', after] = [terms[at - 1], terms[at], terms[at + 1]];
  const bases = basesOf(text);
  const compounds = [before && before + text, after && text + after].filter((one) => one !== undefined);
  // `setting` is a thing, whatever it is a form of.
  const meanings = SYNONYMS.has(text) ? [text] : bases;
  return {
    text,
    bases,
    compounds,
    synonyms: [...meanings, ...compounds].flatMap((one) => SYNONYMS.get(one) ?? []),
    isAction: meanings.some((one) => ACTION_WORDS.has(one)),
  };
}

/** The words that say something, each once. A query of nothing but filler words keeps them. */
export function wordsOf(query: string): QueryWord[] {
  const terms = termsOf(query);
  const distinct = [...new Set(terms)];
  const telling = distinct.filter((term) => !FILLER_WORDS.includes(term));
  return (telling.length > 0 ? telling : distinct)
    .slice(0, MOST_WORDS)
    .map((term) => wordAt(terms, terms.indexOf(term)));
}
