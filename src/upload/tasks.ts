import { setTimeout as sleep } from 'node:timers/promises';
import type { EnqueuedTask, Meilisearch, Task } from 'meilisearch';
import { notMeilisearch, safeReason, ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';

const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 1000;
const LONGEST_WAIT_MINUTES = 30;
const RUN_AGAIN = 'Nothing current was removed. Run the upload again to complete it.';

/** Sends a write, and returns the number of its task. */
export async function enqueue(
  server: Server,
  write: (client: Meilisearch) => Promise<EnqueuedTask>,
): Promise<number> {
  const { taskUid } = await server.ask(write);
  if (typeof taskUid !== 'number') throw notMeilisearch(server.connection);
  return taskUid;
}

/** The client's own wait would give up at the first failed poll. */
async function endOf(server: Server, uid: number): Promise<Task> {
  const deadline = Date.now() + LONGEST_WAIT_MINUTES * 60_000;
  for (let pause = FIRST_PAUSE_MS; Date.now() < deadline; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    const task = await server.ask((client) => client.tasks.getTask(uid));
    if (task.status !== 'enqueued' && task.status !== 'processing') return task;
    await sleep(pause);
  }
  throw new ServerError(
    `Meilisearch has not finished task ${uid} in ${LONGEST_WAIT_MINUTES} minutes.`,
    RUN_AGAIN,
  );
}

/** Waits for a task, and throws Meilisearch's reason unless it succeeded or failed with the `harmless` code. */
export async function awaitSuccess(server: Server, uid: number, harmless?: string): Promise<void> {
  const { status, error } = await endOf(server, uid);
  if (status === 'succeeded' || (error && error.code === harmless)) return;
  const reason = safeReason(
    error ? `${error.message} (${error.code})` : `it was ${status}`,
    server.connection,
  );
  throw new ServerError(`Meilisearch's task ${uid} failed: ${reason}`, RUN_AGAIN);
}

/** What an earlier upload left in the queue would change the index after it has been compared with the bundle. */
export async function awaitQueue(server: Server): Promise<void> {
  const { index } = server.connection;
  const { results } = await server.ask((client) =>
    client.tasks.getTasks({ indexUids: [index], statuses: ['enqueued', 'processing'], limit: 1 }),
  );
  // The newest is listed first, and ends last.
  if (results?.[0]) await endOf(server, results[0].uid);
}
