// How closely the terms of a text answer to a query's word.
import { SYNONYMS } from '../../model/search-vocabulary.js';
import { misspells } from '../../support/typos.js';
import { basesOf } from './forms.js';
import type { QueryWord } from './query-words.js';

/** What a match is worth. */
const CLOSENESS = { exact: 1, form: 0.9, synonym: 0.75, typo: 0.75, prefix: 0.7 };

/** Gives 0 for a text that does not hold the word. */
export type WordTest = (terms: string[]) => number;

/** Each distinct term of the documents, with what it may be a form of. */
export type Vocabulary = Map<string, string[]>;

export function vocabularyOf(terms: Iterable<string>): Vocabulary {
  return new Map([...new Set(terms)].map((term) => [term, basesOf(term)]));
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

function closenessOf(
  { text, bases, compounds, synonyms }: QueryWord,
  term: string,
  termBases: string[],
): number {
  if (term === text || compounds.includes(term)) return CLOSENESS.exact;
  const isForm = (base: string): boolean => base === text || bases.includes(base) || compounds.includes(base);
  if (isForm(term) || termBases.some(isForm)) return CLOSENESS.form;
  if (synonyms.includes(term)) return CLOSENESS.synonym;
  return term.startsWith(text) ? CLOSENESS.prefix : 0;
}

function testOf(vocabulary: Vocabulary, judge: (term: string, bases: string[]) => number): WordTest {
  const values = new Map<string, number>();
  for (const [term, bases] of vocabulary) {
    const value = judge(term, bases);
    if (value > 0) values.set(term, value);
  }
  return (terms) => terms.reduce((best, term) => Math.max(best, values.get(term) ?? 0), 0);
}

/** For the word as it is spelt: whole, in another form, by a synonym or as a prefix. */
export function speltTest(word: QueryWord, vocabulary: Vocabulary): WordTest {
  const test = testOf(vocabulary, (term, bases) => closenessOf(word, term, bases));
  return (terms) => (spansTerms(word.text, terms) ? CLOSENESS.exact : test(terms));
}

export function typoTest({ text, bases }: QueryWord, vocabulary: Vocabulary): WordTest {
  // A word that we know is not misspelt.
  if (SYNONYMS.has(text)) return () => 0;
  const tests = [text, ...bases].map(misspells);
  return testOf(vocabulary, (term) => (tests.some((test) => test(term)) ? CLOSENESS.typo : 0));
}
