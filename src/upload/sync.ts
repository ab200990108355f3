import type { EnqueuedTask, Index } from 'meilisearch';
import type { Document } from '../model/documents.js';
import { plural } from '../support/terminal.js';
import { ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';
import { batchesOf } from './batches.js';
import { compareWithIndex, type Scope } from './compare.js';
import { prepareIndex } from './prepare-index.js';
import { awaitSuccess, enqueue } from './tasks.js';

/** Far below the server's default limit of 100 MB, and little enough for a slow line within the time-out. */
const MOST_BATCH_BYTES = 8 * 1024 * 1024;

export interface SyncOptions {
  batchSize: number;
  /** Also wait for the tasks on which no later step depends. */
  wait: boolean;
  onProgress?: (text: string) => void;
}

export interface SyncCounts {
  sent: number;
  unchanged: number;
  removed: number;
}

type Write = (index: Index, batch: string[]) => Promise<EnqueuedTask>;

const add: Write = (index, lines) =>
  index.addDocumentsFromString(`${lines.join('\n')}\n`, 'application/x-ndjson', { primaryKey: 'id' });
const remove: Write = (index, ids) => index.deleteDocuments(ids);

/** Halves a batch for as long as the server, or a proxy before it, finds it too large. */
async function sendBatch(server: Server, batch: string[], write: Write): Promise<number[]> {
  try {
    return [await enqueue(server, (client) => write(client.index(server.connection.index), batch))];
  } catch (error) {
    if (!(error instanceof ServerError) || error.facts.status !== 413 || batch.length === 1) throw error;
    const half = Math.ceil(batch.length / 2);
    const first = await sendBatch(server, batch.slice(0, half), write);
    return [...first, ...(await sendBatch(server, batch.slice(half), write))];
  }
}

/** Makes the index hold exactly these documents within the scope. It is safe to interrupt and to repeat. */
export async function syncIndex(
  server: Server,
  documents: Document[],
  scope: Scope,
  { batchSize, wait, onProgress }: SyncOptions,
): Promise<SyncCounts> {
  async function send(verb: string, items: string[], write: Write, mustSucceed: boolean): Promise<void> {
    const tasks: number[] = [];
    let done = 0;
    for (const batch of batchesOf(items, batchSize, MOST_BATCH_BYTES)) {
      onProgress?.(`${verb} ${(done += batch.length)} of ${plural(items.length, 'document')}`);
      tasks.push(...(await sendBatch(server, batch, write)));
    }
    if (!mustSucceed) return;
    for (const [at, task] of tasks.entries()) {
      onProgress?.(`Waiting for Meilisearch: batch ${at + 1} of ${tasks.length}`);
      await awaitSuccess(server, task);
    }
  }

  onProgress?.('Preparing the index');
  await prepareIndex(server);
  onProgress?.('Comparing the bundle with the index');
  const { toSend, staleIds } = await compareWithIndex(server, documents, scope);
  const lines = toSend.map((document) => JSON.stringify(document));
  // A deletion that is queued behind a failed batch still runs, so it is not sent until every batch is in.
  await send('Sending', lines, add, wait || staleIds.length > 0);
  await send('Removing', staleIds, remove, wait);
  return { sent: toSend.length, unchanged: documents.length - toSend.length, removed: staleIds.length };
}
