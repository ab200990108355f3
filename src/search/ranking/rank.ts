import type { Document } from '../../model/documents.js';
import { compareText } from '../../support/collections.js';
import type { QueryWord } from '../words/query-words.js';
import { termsOf, textsIn } from '../words/terms.js';
import { KIND_RANKS, kindRank, kindWeight } from './kind-order.js';
import type { Match } from './match.js';

const NAME_FIELDS = ['name', 'invoke_key', 'warning_type'];
/** In `delete account`, the account tells more. */
const ACTION_WEIGHT = 0.6;
/** How much of a document's relevance is lost when the query covers none of its name. */
const COVERAGE_WEIGHT = 0.2;
const NAMED_KIND_BONUS = 0.25;
const RELEVANCE_STEPS = 10_000;

/** A document with its score, from 1 for the best possible match down to 0. */
export type Hit = Document & { _rankingScore: number };

/** A penalty, and the most that it can be. */
type Criterion = [penalty: number | boolean, most: number];

/** `upload permission` asks for a `tauri_permission`. */
function namesKind(words: QueryWord[], kind: string): boolean {
  const noun = kind.slice(kind.lastIndexOf('_') + 1);
  return words.length > 1 && words.some(({ text, bases }) => text === noun || bases.includes(noun));
}

/** From 0 to 1. It depends on no other document, so a bundle and an index of many repositories agree on it. */
function relevance({ document, values, wordsInName }: Match, words: QueryWord[], nameLength: number): number {
  const weights = words.map(({ isAction }) => (isAction ? ACTION_WEIGHT : 1));
  const sum = (numbers: number[]): number => numbers.reduce((total, one) => total + one, 0);
  const matched = sum(weights.map((weight, at) => weight * (values[at] ?? 0))) / sum(weights);
  const coverage = Math.min(wordsInName / Math.max(nameLength, 1), 1);
  const bonus = namesKind(words, document.kind) ? NAMED_KIND_BONUS : 0;
  const ofKind = Math.min(kindWeight(document.kind) + bonus, 1);
  return matched * (1 - COVERAGE_WEIGHT * (1 - coverage)) * ofKind;
}

/** Each criterion only settles the ties of those before it. */
function criteria(match: Match, words: QueryWord[], query: string, terms: string[]): Criterion[] {
  const { document } = match;
  const names = textsIn(document, NAME_FIELDS);
  const nameTerms = names.map(termsOf);
  const isWholeName = (gap: string): boolean => nameTerms.some((own) => own.join(gap) === terms.join(gap));
  const shortfall = 1 - relevance(match, words, nameTerms[0]?.length ?? 0);
  return [
    [!isWholeName(''), 1],
    [!isWholeName(' '), 1],
    [isWholeName('') ? 0 : Math.round(shortfall * RELEVANCE_STEPS), RELEVANCE_STEPS],
    [kindRank(document.kind), KIND_RANKS],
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

/** The matches of a query's words, best first. */
export function rank(matches: Match[], words: QueryWord[], query: string): Hit[] {
  const terms = termsOf(query);
  return matches
    .map((match) => ({
      ...match.document,
      _rankingScore: scoreOf(criteria(match, words, query.trim(), terms)),
    }))
    .sort((a, b) => b._rankingScore - a._rankingScore || inSourceOrder(a, b));
}
