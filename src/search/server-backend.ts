import type { Document } from '../model/documents.js';
import type { Backend, Found } from './backend.js';
import type { Connection } from '../meilisearch/connection.js';
import { allOf } from './filter/parse.js';
import { throwExplained } from './old-servers.js';
import { MAIN_KINDS } from './ranking/kind-order.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import { notMeilisearch, ServerError } from '../meilisearch/server-error.js';
import { type Patience, Server } from '../meilisearch/server.js';

/** Someone is waiting for the answer. */
const PATIENCE: Patience = { timeoutMs: 10_000, retries: 1, backoffMs: 200 };
/** The server knows nothing of kinds, so it is asked for more hits than will be shown. */
const LEAST_CANDIDATES = 100;

export class ServerBackend implements Backend {
  private readonly server: Server;

  constructor(connection: Connection) {
    this.server = new Server(connection, PATIENCE);
  }

  list(filter: string, limit: number, fields?: string[]): Promise<Found> {
    return this.search('', filter, limit, fields);
  }

  async find(words: string[], filter: string, limit: number): Promise<Found> {
    const [query, count] = [words.join(' '), Math.max(limit, LEAST_CANDIDATES)];
    const any = await this.search(query, filter, count);
    if (any.documents.length < count) return any;
    // Call sites may have taken every place.
    const main = await this.search(query, allOf(filter, `kind IN [${MAIN_KINDS.join(', ')}]`), count);
    return { documents: withUniqueIds([...any.documents, ...main.documents]), total: any.total };
  }

  private async search(query: string, filter: string, limit: number, fields?: string[]): Promise<Found> {
    const { connection } = this.server;
    const parameters = { filter: filter || undefined, limit, attributesToRetrieve: fields };
    const reply = await this.server.attempt((client) =>
      client.index<Document>(connection.index).search(query, parameters),
    );
    if (reply instanceof ServerError) return throwExplained(reply, filter, this.server);
    const { hits, estimatedTotalHits } = reply;
    if (!Array.isArray(hits)) throw notMeilisearch(connection);
    return { documents: hits, total: estimatedTotalHits };
  }
}
