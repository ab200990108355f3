// Shares batches of files between this thread and workers. Whoever is free takes the next batch.
import fs from 'node:fs';
import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { examineAll, type Examined, type ExamineOptions, type Job } from './examine.js';

/** Only the built package has this file. */
const WORKER_FILE = new URL('./scan-worker.js', import.meta.url);
/** Each thread loads and warms up its own compiler, which fewer files do not repay. */
const FILES_PER_THREAD = 600;
/** V8 compiles and collects garbage beside each thread, which keeps another core busy. */
const CORES_PER_THREAD = 2;
/** Each costs over 100 MB. */
const MOST_THREADS = 3;
const MOST_THREADS_ASKED = 16;
/** A worker has this many batches waiting, as this thread hands out more only between its own. */
const QUEUED_BATCHES = 3;
/** The main thread's stack, so that a deeply nested file fares the same on both. */
const RESOURCE_LIMITS = { stackSizeMb: 1.15 };

export function threadsFor(fileCount: number): number {
  const asked = Number(process.env.SOURCE_MAP_TAURI_THREADS);
  if (Number.isInteger(asked) && asked > 0) return Math.min(asked, MOST_THREADS_ASKED);
  const affordable = Math.min(fileCount / FILES_PER_THREAD, os.availableParallelism() / CORES_PER_THREAD);
  return Math.max(1, Math.min(Math.floor(affordable), MOST_THREADS));
}

/** A worker. When it fails or cannot start, it answers `undefined` and this thread does its batches. */
class Helper {
  private readonly waiting: ((results: Examined[] | undefined) => void)[] = [];
  private worker: Worker | undefined;

  constructor(options: ExamineOptions) {
    try {
      this.worker = new Worker(WORKER_FILE, { workerData: options, resourceLimits: RESOURCE_LIMITS })
        .on('message', (results: Examined[]) => this.waiting.shift()?.(results))
        .on('messageerror', () => this.stop())
        .on('error', () => this.stop())
        .on('exit', () => this.stop());
    } catch {
      this.stop();
    }
  }

  examine(jobs: Job[]): Promise<Examined[] | undefined> {
    return new Promise((resolve) => {
      if (!this.worker) return resolve(undefined);
      this.waiting.push(resolve);
      this.worker.postMessage(jobs);
    });
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}

/** Results arrive in no fixed order. `batches` is read only as fast as they are examined. */
export async function examineOnThreads(
  batches: Iterable<Job[]>,
  threads: number,
  options: ExamineOptions,
  onResult: (result: Examined) => void,
): Promise<void> {
  const helperCount = threads > 1 && fs.existsSync(WORKER_FILE) ? threads - 1 : 0;
  const helpers = Array.from({ length: helperCount }, () => new Helper(options));
  const drain = async (helper?: Helper): Promise<void> => {
    for (const jobs of batches) {
      const results = (await helper?.examine(jobs)) ?? (await examineAll(jobs, options));
      results.forEach(onResult);
      // Lets the workers' answers in.
      if (!helper) await setImmediate();
    }
  };
  try {
    const lanes = helpers.flatMap((helper) => Array.from({ length: QUEUED_BATCHES }, () => drain(helper)));
    await Promise.all([...lanes, drain()]);
  } finally {
    for (const helper of helpers) helper.stop();
  }
}
