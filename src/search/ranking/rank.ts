import type { Document } from '../../model/documents.js';
import { compareText } from '../../support/collections.js';
import { KIND_RANKS, kindRank, MAIN_KINDS } from './kind-order.js';
import { type Match, matchDocuments, TIERS } from './match.js';
import { termsOf, textsIn } from './terms.js';
import { PREFIX, TYPO } from './vocabulary.js';

const NAME_FIELDS = ['name', 'invoke_key', 'warning_type'];
const LONGEST_NAME = 15;
/** Meilisearch reads no more of a query. */
const MAX_WORDS = 10;

/** A document with its score, from 1 for the best possible match down to 0. */
export type Hit = Document & { _rankingScore: number };

/** A penalty, and the most that it can be. */
type Criterion = [penalty: number | boolean, most: number];

/** Each criterion only settles the ties of those before it. */
function criteria({ document, words }: Match, query: string, joined: string, spaced: string): Criterion[] {
  const found = words.filter((word) => word !== undefined);
  const names = textsIn(document, NAME_FIELDS);
  const nameTerms = names.map(termsOf);
  const rank = kindRank(document.kind);
  const tiers = found.reduce((sum, { tier }) => sum + tier, 0);
  return [
    [!nameTerms.some((terms) => terms.join('') === joined), 1],
    [!nameTerms.some((terms) => terms.join(' ') === spaced), 1],
    [words.length - found.length, MAX_WORDS],
    [found.filter(({ closeness }) => closeness === TYPO).length, MAX_WORDS],
    [tiers, MAX_WORDS * TIERS.length],
    [rank >= MAIN_KINDS.length, 1],
    [found.filter(({ closeness }) => closeness === PREFIX).length, MAX_WORDS],
    [Math.min(nameTerms[0]?.length ?? LONGEST_NAME, LONGEST_NAME), LONGEST_NAME],
    [rank, KIND_RANKS],
    [!names.includes(query), 1],
    ['registered' in document && document.registered === false, 1],
  ];
}

/** Reads the penalties as the digits of one fraction, so that the score alone gives the order. */
function scoreOf(all: Criterion[]): number {
  return 1 - all.reduceRight((rest, [penalty, most]) => (Number(penalty) + rest) / (most + 1), 0);
}

function inSourceOrder(a: Document, b: Document): number {
  return (
    compareText(a.repo, b.repo) ||
    compareText(a.source_path ?? '', b.source_path ?? '') ||
    (a.line_start ?? 0) - (b.line_start ?? 0) ||
    compareText(a.id, b.id)
  );
}

/** The best documents for a query, best first. */
export function rank(documents: Document[], query: string, limit: number): Hit[] {
  const words = termsOf(query);
  const [joined, spaced] = [words.join(''), words.join(' ')];
  return matchDocuments(documents, words.slice(0, MAX_WORDS))
    .map((match) => ({
      document: match.document,
      score: scoreOf(criteria(match, query.trim(), joined, spaced)),
    }))
    .sort((a, b) => b.score - a.score || inSourceOrder(a.document, b.document))
    .slice(0, limit)
    .map(({ document, score }) => ({ ...document, _rankingScore: score }));
}
