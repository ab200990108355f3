import type { Document } from '../../model/documents.js';
import { SEARCHED_FIELDS } from '../../model/index-settings.js';
import { addTo } from '../../support/collections.js';
import { speltTest, typoTest, vocabularyOf, type WordTest } from '../words/closeness.js';
import type { QueryWord } from '../words/query-words.js';
import { termsOf, textsIn } from '../words/terms.js';

const { names, types, neighbours, descriptions, details } = SEARCHED_FIELDS;

/** Groups of fields, and what a word is worth there. */
const TIERS: [fields: readonly string[], weight: number][] = [
  [names, 1],
  [types, 0.7],
  [neighbours, 0.6],
  [descriptions, 0.5],
  [details, 0.25],
];

export interface Match {
  document: Document;
  /** For each of the query's words, its best match: from 0 for none to 1 for the word itself in the name. */
  values: number[];
  /** How many of the words are in its name. */
  wordsInName: number;
}

interface Text {
  terms: string[];
  places: { match: Match; weight: number }[];
}

/** Documents share most texts, so each distinct one is listed once, with the places where it stands. */
function textsOf(matches: Match[]): Text[] {
  const placesByText = new Map<string, Text['places']>();
  for (const match of matches) {
    for (const [fields, weight] of TIERS) {
      const place = { match, weight };
      for (const text of textsIn(match.document, fields)) addTo(placesByText, text, place);
    }
  }
  return [...placesByText].map(([text, places]) => ({ terms: termsOf(text), places }));
}

/** Notes the matches of the word at a position. False if there is none. */
function mark(texts: Text[], test: WordTest, at: number): boolean {
  const named = new Set<Match>();
  let isFound = false;
  for (const { terms, places } of texts) {
    const closeness = test(terms);
    if (closeness === 0) continue;
    isFound = true;
    for (const { match, weight } of places) {
      match.values[at] = Math.max(match.values[at] ?? 0, closeness * weight);
      if (weight === 1) named.add(match);
    }
  }
  for (const match of named) match.wordsInName++;
  return isFound;
}

/** Finds how well each document holds each word. A typo is assumed only when none has the word as it is spelt. */
export function matchDocuments(documents: Document[], words: QueryWord[]): Match[] {
  const matches = documents.map((document) => ({ document, values: words.map(() => 0), wordsInName: 0 }));
  const texts = textsOf(matches);
  const vocabulary = vocabularyOf(texts.flatMap(({ terms }) => terms));
  words.forEach((word, at) => {
    if (!mark(texts, speltTest(word, vocabulary), at)) mark(texts, typoTest(word, vocabulary), at);
  });
  return matches;
}

export function holdsAWord({ values }: Match): boolean {
  return values.some((value) => value > 0);
}
