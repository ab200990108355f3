import { INDEX_SETTINGS } from '../model/index-settings.js';
import { isObject } from '../support/json.js';
import { ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';
import { awaitQueue, awaitSuccess, enqueue } from './tasks.js';

/** The server reads these back in an order of its own. */
const UNORDERED = new Set(['filterableAttributes', 'sortableAttributes']);

/** Whether the server has every wanted value. Settings that we do not name are the user's. */
function agrees(held: unknown, wanted: unknown, name = ''): boolean {
  if (isObject(wanted)) {
    return isObject(held) && Object.entries(wanted).every(([key, value]) => agrees(held[key], value, key));
  }
  const comparable = (value: unknown): string =>
    JSON.stringify(Array.isArray(value) && UNORDERED.has(name) ? value.toSorted() : value);
  return comparable(held) === comparable(wanted);
}

async function ensureIndex(server: Server): Promise<void> {
  const { index } = server.connection;
  const info = await server
    .ask((client) => client.getRawIndex(index))
    .catch((error: unknown) => {
      if (error instanceof ServerError && error.facts.code === 'index_not_found') return undefined;
      throw error;
    });
  if (!info) {
    const task = await enqueue(server, (client) => client.createIndex(index, { primaryKey: 'id' }));
    // Another repository's upload may have been quicker.
    return awaitSuccess(server, task, 'index_already_exists');
  }
  if ((info.primaryKey ?? 'id') !== 'id') {
    throw new ServerError(
      `The index ${index} has a primary key other than id, so it holds something else.`,
      'Name another index with --index.',
    );
  }
  await awaitQueue(server);
}

/** Leaves the index there, idle and with our settings. They are sent only when they differ, since that reindexes. */
export async function prepareIndex(server: Server): Promise<void> {
  const { index } = server.connection;
  await ensureIndex(server);
  if (agrees(await server.ask((client) => client.index(index).getSettings()), INDEX_SETTINGS)) return;
  await awaitSuccess(
    server,
    await enqueue(server, (client) => client.index(index).updateSettings(INDEX_SETTINGS)),
  );
}
