// Tells that something may have changed in some folders. It does not say what, since no system does so reliably.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../support/errors.js';

/** A checkout or a save is many events. They are over after this pause, or are cut off at the limit. */
const QUIET_MS = 30;
const LONGEST_BURST_MS = 1000;
/** Network drives and the mounts of containers send no events. */
const POLL_MS = 5000;
const POLL_WITHOUT_EVENTS_MS = 1000;

export class FolderEvents {
  private readonly watchers: fs.FSWatcher[] = [];
  private pollMs = POLL_MS;
  private count = 0;
  private wake = new AbortController();

  /** The paths are absolute. Folders are watched and not files, so that a file which is replaced is not lost. */
  constructor(folders: string[]) {
    const onEvent = (): void => {
      this.count++;
      this.wake.abort();
    };
    for (const folder of folders) {
      try {
        this.watchers.push(fs.watch(folder, onEvent).on('error', onEvent));
      } catch (error) {
        // The system's limit of watches is reached.
        if (!['ENOENT', 'ENOTDIR', 'EACCES'].includes(codeOf(error) ?? ''))
          this.pollMs = POLL_WITHOUT_EVENTS_MS;
      }
    }
  }

  /** Ends after the next burst of events, after a while without any, or on the signal. */
  async next(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const stop = (): void => this.wake.abort();
    signal.addEventListener('abort', stop);
    await setTimeout(this.pollMs, undefined, { signal: this.wake.signal }).catch(() => undefined);
    signal.removeEventListener('abort', stop);
    for (const end = Date.now() + LONGEST_BURST_MS; this.count > 0 && Date.now() < end;) {
      this.count = 0;
      await setTimeout(QUIET_MS);
    }
    this.wake = new AbortController();
  }

  close(): void {
    for (const watcher of this.watchers) watcher.close();
  }
}
