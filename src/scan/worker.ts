// The entry point of a worker thread: batches of files in, their results out, in the same order.
import { parentPort, workerData } from 'node:worker_threads';
import { examineAll, type ExamineOptions, type Job } from './examine.js';

let previous = Promise.resolve();
parentPort?.on('message', (jobs: Job[]) => {
  previous = previous.then(async () =>
    parentPort?.postMessage(await examineAll(jobs, workerData as ExamineOptions)),
  );
});
