import type { Switches } from '../privacy/hit.js';
import { redactText } from '../privacy/redact.js';
import { UserError } from '../support/errors.js';
import type { Backend } from './backend.js';
import { parseEndpointQuery } from './endpoint-query.js';
import { conditionsOf, mentionsEdges } from './filter/evaluate.js';
import { allOf, MAX_NESTING, parseFilter } from './filter/parse.js';
import { quote } from '../meilisearch/filter-values.js';
import { findFlows } from './find-flows.js';
import { foldHits } from './fold.js';
import { type Hit, rank } from './ranking/rank.js';
import { wordsOf } from './words/query-words.js';
import { redactDocuments } from '../privacy/redact-documents.js';

const DEFAULT_LIMIT = 10;

export interface Query {
  /** Words or an endpoint. An empty query lists what the filter matches. */
  query?: string;
  /** In Meilisearch's syntax. */
  filter?: string;
  kind?: string;
  repo?: string;
  /** The most hits; 10 unless given. */
  limit?: number;
}

/** The shape of Meilisearch's response, from either back end. */
export interface SearchResponse {
  hits: Hit[];
  query: string;
  processingTimeMs: number;
  limit: number;
  offset: number;
  estimatedTotalHits: number;
}

function filterOf({ filter = '', kind, repo }: Query): string {
  // Parsed alone first, so that an error points into the user's own text and no parenthesis reaches out of it.
  parseFilter(filter, MAX_NESTING);
  return allOf(filter, kind && `kind = ${quote(kind)}`, repo && `repo = ${quote(repo)}`);
}

async function findHits(
  backend: Backend,
  query: string,
  filter: string,
  limit: number,
  folds: boolean,
): Promise<{ hits: Hit[]; total: number }> {
  const endpoint = parseEndpointQuery(query);
  const flows = endpoint ? await findFlows(backend, endpoint, filter) : [];
  if (flows.length > 0) return { hits: flows.slice(0, limit), total: flows.length };

  const words = wordsOf(query);
  if (words.length === 0) {
    const { documents, total } = await backend.list(filter, limit);
    return { hits: documents.map((document) => ({ ...document, _rankingScore: 1 })), total };
  }
  // An edge only repeats the names of its two ends.
  const withoutEdges = mentionsEdges(parseFilter(filter)) ? undefined : 'kind != edge';
  const { matches, total } = await backend.find(words, allOf(filter, withoutEdges), limit);
  const ranked = rank(matches, words, query);
  // Whoever asks for a kind wants each document of it.
  const namesKind = conditionsOf(parseFilter(filter)).some(({ field }) => field === 'kind');
  const hits = folds && !namesKind ? foldHits(ranked) : ranked;
  return { hits: hits.slice(0, limit), total: total - ranked.length + hits.length };
}

/** `folds` makes one hit of a command, its flow and its calls. */
export async function runQuery(
  backend: Backend,
  request: Query,
  settings: Switches,
  { folds = false } = {},
): Promise<SearchResponse> {
  const { query = '', limit = DEFAULT_LIMIT } = request;
  if (!Number.isSafeInteger(limit) || limit < 0)
    throw new UserError('The limit is not a whole number of 0 or more.');
  const start = performance.now();
  const { hits, total } = await findHits(backend, query, filterOf(request), limit, folds);
  return {
    hits: redactDocuments(hits, settings),
    query: redactText(query, settings),
    processingTimeMs: Math.round(performance.now() - start),
    limit,
    offset: 0,
    estimatedTotalHits: total,
  };
}
