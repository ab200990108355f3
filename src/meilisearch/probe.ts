import { neededActions, type UploadAction } from './actions.js';
import type { Connection } from './connection.js';
import { tryKey } from './key-trial.js';
import { notMeilisearch, safeReason, ServerError } from './server-error.js';
import { type Patience, Server } from './server.js';
import { assertNewEnough, versionOf } from './version.js';

const PATIENCE: Patience = { timeoutMs: 2000, retries: 0, backoffMs: 0 };

export interface ServerProbe {
  url: string;
  index: string;
  /** Meilisearch's own reply. Absent when the server cannot be reached. */
  health?: { status: string };
  version?: string;
  /**
   * `works`: it can upload. `incomplete`: it has only some of an upload's actions.
   * `missing`: the server wants a key and none was sent. Absent when the server cannot be reached.
   */
  key?: 'works' | 'incomplete' | 'search_only' | 'not_needed' | 'missing' | 'rejected';
  missingActions?: UploadAction[];
  problem?: string;
  remedy?: string;
}

async function judgeKey(server: Server): Promise<Partial<ServerProbe>> {
  const { key, index } = server.connection;
  const { canSearch, cannotUpload, missing, refusal } = await tryKey(server);
  if (missing.length === 0) return { key: key ? 'works' : 'not_needed' };
  if (!key || (cannotUpload && !canSearch)) {
    return { key: key ? 'rejected' : 'missing', problem: refusal?.message, remedy: refusal?.remedy };
  }
  if (cannotUpload) return { key: 'search_only', missingActions: missing };
  return {
    key: 'incomplete',
    missingActions: missing,
    problem: `The key cannot upload to the index ${index}: it lacks ${missing.join(', ')}.`,
    remedy: `Create a key that has them. ${neededActions(index)}`,
  };
}

/** Asks for the server's health and version, and tries the key. A server's failure is reported, not thrown. */
export async function probeServer(connection: Connection): Promise<ServerProbe> {
  const probe: ServerProbe = { url: connection.url, index: connection.index };
  const server = new Server(connection, PATIENCE);
  try {
    const { status } = await server.ask((client) => client.health());
    if (typeof status !== 'string') throw notMeilisearch(connection);
    probe.health = { status: safeReason(status, connection) };
    probe.version = await versionOf(server);
    assertNewEnough(probe.version, server);
    return { ...probe, ...(await judgeKey(server)) };
  } catch (error) {
    if (!(error instanceof ServerError)) throw error;
    return { ...probe, problem: error.message, remedy: error.remedy };
  }
}
