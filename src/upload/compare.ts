import { isDeepStrictEqual } from 'node:util';
import type { DocumentGroup } from '../bundle/files.js';
import type { Document } from '../model/documents.js';
import { quote } from '../meilisearch/filter-values.js';
import { notMeilisearch, ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';
import { UPGRADE_THE_SERVER } from '../meilisearch/version.js';

const PAGE_SIZE = 2000;

/** What an upload replaces: the documents of these types in these repositories. */
export interface Scope {
  repos: string[];
  groups: DocumentGroup[];
}

interface Difference {
  /** New or changed. */
  toSend: Document[];
  staleIds: string[];
}

function groupOf({ kind }: Document): DocumentGroup {
  return kind === 'edge' ? 'edges' : kind === 'warning' ? 'warnings' : 'artifacts';
}

/** Every scan has a new timestamp, which alone is no reason to send a document. */
function isSame(stored: Document, current: Document): boolean {
  return isDeepStrictEqual({ ...stored, updated_at: '' }, { ...current, updated_at: '' });
}

/** With a key that may not read the version, this is the first sign of an old server: it has no such route. */
function explained(error: ServerError): ServerError {
  if (error.facts.status !== 405) return error;
  return new ServerError(
    `${error.message}\nIt is too old to list documents by a filter.`,
    UPGRADE_THE_SERVER,
  );
}

async function* storedDocuments(server: Server, repo: string): AsyncGenerator<Document> {
  const { connection } = server;
  for (let offset = 0, total = 1; offset < total;) {
    const page = await server.attempt((client) =>
      client
        .index<Document>(connection.index)
        .getDocuments({ filter: `repo = ${quote(repo)}`, offset, limit: PAGE_SIZE }),
    );
    if (page instanceof ServerError) throw explained(page);
    if (!Array.isArray(page.results)) throw notMeilisearch(connection);
    if (page.results.length === 0) return;
    // The filter ignores letter case and outer spaces, so it also finds other repositories.
    yield* page.results.filter((document) => document.repo === repo);
    [offset, total] = [offset + page.results.length, page.total];
  }
}

/** Compares with what the index really holds, so no record of earlier uploads is kept, and none can be wrong. */
export async function compareWithIndex(
  server: Server,
  documents: Document[],
  scope: Scope,
): Promise<Difference> {
  const current = new Map(documents.map((document) => [document.id, document]));
  const unchanged = new Set<string>();
  const staleIds: string[] = [];
  for (const repo of scope.repos) {
    for await (const stored of storedDocuments(server, repo)) {
      const document = current.get(stored.id);
      if (document && isSame(stored, document)) unchanged.add(stored.id);
      if (!document && scope.groups.includes(groupOf(stored))) staleIds.push(stored.id);
    }
  }
  return { toSend: documents.filter(({ id }) => !unchanged.has(id)), staleIds };
}
