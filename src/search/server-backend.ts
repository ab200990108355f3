import type { MultiSearchParams } from 'meilisearch';
import type { Document } from '../model/documents.js';
import type { Backend, Found, Matched } from './backend.js';
import type { Connection } from '../meilisearch/connection.js';
import { allOf } from './filter/parse.js';
import { throwExplained } from './old-servers.js';
import { MAIN_KINDS } from './ranking/kind-order.js';
import { holdsAWord, matchDocuments } from './ranking/match.js';
import { furtherQueries, typedQuery } from './server-queries.js';
import type { QueryWord } from './words/query-words.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import { notMeilisearch, ServerError } from '../meilisearch/server-error.js';
import { type Patience, Server } from '../meilisearch/server.js';

/** Someone is waiting for the answer. */
const PATIENCE: Patience = { timeoutMs: 10_000, retries: 1, backoffMs: 200 };
/** The server knows nothing of kinds, so it is asked for more hits than will be shown. */
const LEAST_CANDIDATES = 100;

interface Answer extends Found {
  query: string;
}

export class ServerBackend implements Backend {
  private readonly server: Server;

  constructor(connection: Connection) {
    this.server = new Server(connection, PATIENCE);
  }

  list(filter: string, limit: number, fields?: string[]): Promise<Found> {
    return this.search('', filter, limit, fields);
  }

  async find(words: QueryWord[], filter: string, limit: number): Promise<Matched> {
    const count = Math.max(limit, LEAST_CANDIDATES);
    const typed = await this.search(typedQuery(words), filter, count);
    const further = await this.searchEach(furtherQueries(words), filter, count);
    // Call sites may have taken every place.
    const crowded = [typed, ...further].filter(({ documents }) => documents.length === count);
    const mainFilter = allOf(filter, `kind IN [${MAIN_KINDS.join(', ')}]`);
    const main = await this.searchEach(
      crowded.map(({ query }) => query),
      mainFilter,
      count,
    );

    const answers = [typed, ...further, ...main];
    // What the server finds for the typed words stays: it may know synonyms of the user's own.
    const asked = new Set(typed.documents.map(({ id }) => id));
    const matches = matchDocuments(
      withUniqueIds(answers.flatMap(({ documents }) => documents)),
      words,
    ).filter((match) => holdsAWord(match) || asked.has(match.document.id));
    return { matches, total: Math.max(matches.length, typed.total) };
  }

  /** Many queries in one request. */
  private async searchEach(queries: string[], filter: string, limit: number): Promise<Answer[]> {
    if (queries.length === 0) return [];
    const { connection } = this.server;
    const common = { indexUid: connection.index, filter: filter || undefined, limit };
    const { results } = await this.server.ask((client) =>
      client.multiSearch<MultiSearchParams, Document>({ queries: queries.map((q) => ({ ...common, q })) }),
    );
    if (!Array.isArray(results)) throw notMeilisearch(connection);
    return queries.map((query, at) => this.answerOf(query, results[at]));
  }

  private async search(query: string, filter: string, limit: number, fields?: string[]): Promise<Answer> {
    const { connection } = this.server;
    const parameters = { filter: filter || undefined, limit, attributesToRetrieve: fields };
    const reply = await this.server.attempt((client) =>
      client.index<Document>(connection.index).search(query, parameters),
    );
    if (reply instanceof ServerError) return throwExplained(reply, filter, this.server);
    return this.answerOf(query, reply);
  }

  private answerOf(
    query: string,
    reply: { hits: Document[]; estimatedTotalHits?: number } | undefined,
  ): Answer {
    if (!Array.isArray(reply?.hits)) throw notMeilisearch(this.server.connection);
    return { query, documents: reply.hits, total: reply.estimatedTotalHits ?? reply.hits.length };
  }
}
