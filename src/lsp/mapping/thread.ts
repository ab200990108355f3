// A large app's map is seconds of work with no pause. It is made in a thread, so that the server can answer meanwhile.
import { type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import { describeFault } from '../faults.js';
import { CHANGED_ON_DISK, type MapAnswer, type MapOptions, type MapRequest } from './messages.js';

interface Start {
  rootToMap: string;
  options: MapOptions;
}

/** The main thread's stack, so that a deeply nested file fares as it does in `check`. */
const RESOURCE_LIMITS = { stackSizeMb: 1.15 };

export class MappingThread {
  private worker: Worker | undefined;
  private settle: ((answer: MapAnswer) => void) | undefined;

  constructor(
    private readonly start: Start,
    private readonly onChangeOnDisk: () => void,
  ) {}

  /** One request at a time. A thread that has died is replaced. */
  ask(request: MapRequest): Promise<MapAnswer> {
    return new Promise((resolve) => {
      this.settle = resolve;
      (this.worker ??= this.startWorker()).postMessage(request);
    });
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.settle?.({ kind: 'no app' });
  }

  private startWorker(): Worker {
    const options = { workerData: this.start, resourceLimits: RESOURCE_LIMITS, stdout: true };
    const worker = new Worker(new URL(import.meta.url), options);
    // Standard output is the protocol's.
    worker.stdout.pipe(process.stderr, { end: false });
    return worker
      .on('message', (message: MapAnswer | typeof CHANGED_ON_DISK) =>
        message === CHANGED_ON_DISK ? this.onChangeOnDisk() : this.settle?.(message),
      )
      .on('error', (error) => {
        this.worker = undefined;
        this.settle?.({ kind: 'failed', fault: { message: describeFault(error) } });
      });
  }
}

async function serve(port: MessagePort, { rootToMap, options }: Start): Promise<void> {
  const { Mapper } = await import('./mapper.js');
  const mapper = new Mapper(rootToMap, options, () => port.postMessage(CHANGED_ON_DISK));
  port.on('message', async (request: MapRequest) => {
    port.postMessage(await mapper.answer(request));
    await mapper.watchDisk();
  });
}

// The thread starts in this same file.
if (parentPort && (workerData as Partial<Start> | undefined)?.rootToMap)
  void serve(parentPort, workerData as Start);
