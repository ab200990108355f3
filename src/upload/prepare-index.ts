import { ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';
import { settingsToSend } from '../meilisearch/settings.js';
import { assertNewEnough, versionOf } from '../meilisearch/version.js';
import { awaitQueue, awaitSuccess, enqueue } from './tasks.js';

async function ensureIndex(server: Server): Promise<void> {
  const { index } = server.connection;
  const info = await server.attempt((client) => client.getRawIndex(index));
  if (info instanceof ServerError) {
    if (info.facts.code !== 'index_not_found') throw info;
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
  assertNewEnough(await versionOf(server), server);
  await ensureIndex(server);
  const settings = settingsToSend(await server.ask((client) => client.index(index).getSettings()));
  if (!settings) return;
  await awaitSuccess(server, await enqueue(server, (client) => client.index(index).updateSettings(settings)));
}
