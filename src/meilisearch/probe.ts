import type { Meilisearch } from 'meilisearch';
import type { Connection } from './connection.js';
import { notMeilisearch, safeReason, ServerError } from './server-error.js';
import { type Patience, Server } from './server.js';

const PATIENCE: Patience = { timeoutMs: 2000, retries: 0, backoffMs: 0 };

export interface ServerProbe {
  url: string;
  index: string;
  /** Meilisearch's own reply. Absent when the server cannot be reached. */
  health?: { status: string };
  version?: string;
  /** `missing`: the server wants a key and none was sent. Absent when the server cannot be reached. */
  key?: 'works' | 'search_only' | 'not_needed' | 'missing' | 'rejected';
  problem?: string;
  remedy?: string;
}

function attempt<T>(server: Server, request: (client: Meilisearch) => Promise<T>): Promise<T | ServerError> {
  return server.ask(request).catch((error: unknown) => {
    if (error instanceof ServerError) return error;
    throw error;
  });
}

function isRefusal({ facts }: ServerError): boolean {
  return facts.status === 401 || facts.status === 403;
}

function trouble({ message, remedy }: ServerError): Partial<ServerProbe> {
  return { problem: message, remedy };
}

async function probeKey(server: Server): Promise<Partial<ServerProbe>> {
  const { connection } = server;
  const version = await attempt(server, (client) => client.getVersion());
  if (!(version instanceof ServerError)) {
    const key = connection.key ? 'works' : 'not_needed';
    return { version: safeReason(String(version.pkgVersion), connection), key };
  }
  if (!isRefusal(version)) return trouble(version);
  if (!connection.key) return { key: 'missing', ...trouble(version) };
  // A search key gets the same refusal as a wrong one, until it searches.
  const found = await attempt(server, (client) => client.index(connection.index).search('', { limit: 0 }));
  const rejected = found instanceof ServerError && isRefusal(found);
  return rejected ? { key: 'rejected', ...trouble(found) } : { key: 'search_only' };
}

/** Asks for the server's health and version, and tries the key. A server's failure is reported, not thrown. */
export async function probeServer(connection: Connection): Promise<ServerProbe> {
  const { url, index } = connection;
  const server = new Server(connection, PATIENCE);
  const health = await attempt(server, (client) => client.health());
  if (health instanceof ServerError) return { url, index, ...trouble(health) };
  if (typeof health.status !== 'string') return { url, index, ...trouble(notMeilisearch(connection)) };
  return {
    url,
    index,
    health: { status: safeReason(health.status, connection) },
    ...(await probeKey(server)),
  };
}
