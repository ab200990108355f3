// The entry point of a worker thread: files in, their packed facts out, in the same order.
import { parentPort } from 'node:worker_threads';
import { examine, type Job } from './examine.js';
import { pack } from './pack.js';

// The compiler loads while the first files are read.
let previous: Promise<unknown> = import('../extract/frontend/script/extract.js');
parentPort?.on('message', (job: Job) => {
  previous = previous.then(async () => parentPort?.postMessage(pack(await examine(job))));
});
