// What a key may do. Only a key that manages keys can read that, so each action is tried.
import type { Meilisearch } from 'meilisearch';
import { UPLOAD_ACTIONS, type UploadAction } from './actions.js';
import { ServerError } from './server-error.js';
import type { Server } from './server.js';
import { settingsToSend } from './settings.js';

/** The server checks the key before the body, so a write that is not JSON tells the same and changes nothing. */
const NOT_JSON = { body: '?', contentType: 'application/json' };

const TRIALS: Record<UploadAction | 'search', (client: Meilisearch, index: string) => Promise<unknown>> = {
  search: (client, index) => client.index(index).search('', { limit: 0 }),
  'documents.add': ({ httpRequest }, index) =>
    httpRequest.post({ path: `indexes/${index}/documents`, ...NOT_JSON }),
  'documents.get': (client, index) => client.index(index).getDocuments({ limit: 0 }),
  'documents.delete': ({ httpRequest }, index) =>
    httpRequest.post({ path: `indexes/${index}/documents/delete-batch`, ...NOT_JSON }),
  'indexes.get': (client, index) => client.getRawIndex(index),
  'indexes.create': ({ httpRequest }) => httpRequest.post({ path: 'indexes', ...NOT_JSON }),
  'settings.get': (client, index) => client.index(index).getSettings(),
  'settings.update': ({ httpRequest }, index) =>
    httpRequest.patch({ path: `indexes/${index}/settings`, ...NOT_JSON }),
  'tasks.get': (client, index) => client.tasks.getTasks({ indexUids: [index], limit: 1 }),
};

export interface KeyTrial {
  canSearch: boolean;
  /** It has none of an upload's actions. */
  cannotUpload: boolean;
  /** The actions that it lacks and that the next upload would use. */
  missing: UploadAction[];
  /** One of the server's refusals. */
  refusal?: ServerError;
}

/** An index that exists need not be created, nor its settings updated when they are ours already. */
async function unneededActions(server: Server): Promise<UploadAction[]> {
  const held = await server.attempt((client) => client.index(server.connection.index).getSettings());
  if (held instanceof ServerError) return [];
  return settingsToSend(held) ? ['indexes.create'] : ['indexes.create', 'settings.update'];
}

/** Throws `ServerError` when the server fails, since that says nothing of the key. */
export async function tryKey(server: Server): Promise<KeyTrial> {
  const refusals = new Map<string, ServerError>();
  for (const [action, trial] of Object.entries(TRIALS)) {
    const reply = await server.attempt((client) => trial(client, server.connection.index));
    if (!(reply instanceof ServerError)) continue;
    if (reply.isRefusal) refusals.set(action, reply);
    else if (reply.facts.transient) throw reply;
  }
  const refused = UPLOAD_ACTIONS.filter((action) => refusals.has(action));
  const unneeded = refused.length > 0 ? await unneededActions(server) : [];
  return {
    canSearch: !refusals.has('search'),
    cannotUpload: refused.length === UPLOAD_ACTIONS.length,
    missing: refused.filter((action) => !unneeded.includes(action)),
    refusal: [...refusals.values()][0],
  };
}
