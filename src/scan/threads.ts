// Workers parse the scripts. This thread does the rest meanwhile, and never loads the compiler.
import fs from 'node:fs';
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Job } from './examine.js';
import type { Packed } from './pack.js';

/** Only the built package has this file. */
const WORKER_FILE = new URL('./scan-worker.js', import.meta.url);
/** With fewer files this thread has too little else to do to repay a worker's start. */
const FEWEST_FILES = 300;
/** Each worker loads and warms up its own compiler, which fewer scripts do not repay. */
const SCRIPTS_PER_WORKER = 500;
/** V8 compiles and collects garbage beside each worker, which keeps another core busy. */
const CORES_PER_WORKER = 2;
/** Each costs about 100 MB. */
const MOST_WORKERS = 3;
const MOST_THREADS_ASKED = 16;
/** The main thread's stack, so that a deeply nested file fares the same on both. */
const RESOURCE_LIMITS = { stackSizeMb: 1.15 };

/** `files` counts all of the repository, and `scripts` those that need parsing. */
export function workersFor(files: number, scripts: number): number {
  if (scripts === 0 || !fs.existsSync(WORKER_FILE)) return 0;
  const asked = Number(process.env.SOURCE_MAP_TAURI_THREADS);
  if (Number.isInteger(asked) && asked > 0) return Math.min(asked, MOST_THREADS_ASKED) - 1;
  if (files < FEWEST_FILES) return 0;
  const useful = Math.max(1, scripts / SCRIPTS_PER_WORKER);
  return Math.floor(Math.min(useful, os.availableParallelism() / CORES_PER_WORKER, MOST_WORKERS));
}

/** A worker. When it fails or cannot start, it answers `undefined`. */
class Helper {
  /** The characters that it has been given. */
  load = 0;
  private readonly waiting: ((facts: Packed | undefined) => void)[] = [];
  private answered = 0;
  private worker: Worker | undefined;

  constructor() {
    try {
      this.worker = new Worker(WORKER_FILE, { resourceLimits: RESOURCE_LIMITS })
        .on('message', (facts: Packed) => this.waiting[this.answered++]?.(facts))
        .on('messageerror', () => this.stop())
        .on('error', () => this.stop())
        .on('exit', () => this.stop());
    } catch {
      this.stop();
    }
  }

  examine(job: Job): Promise<Packed | undefined> {
    this.load += job.text.length;
    return new Promise((resolve) => {
      if (!this.worker) return resolve(undefined);
      this.waiting.push(resolve);
      this.worker.postMessage(job);
    });
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}

export class Workers {
  private readonly helpers: Helper[];

  constructor(count: number) {
    this.helpers = Array.from({ length: count }, () => new Helper());
  }

  /** Undefined when no worker could do it. */
  async examine(job: Job): Promise<Packed | undefined> {
    return this.helpers.toSorted((a, b) => a.load - b.load)[0]?.examine(job);
  }

  stop(): void {
    for (const helper of this.helpers) helper.stop();
  }
}
