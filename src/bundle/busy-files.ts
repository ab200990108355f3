import { codeOf } from '../support/errors.js';

const POLL_MS = 10;
const PATIENCE_MS = 1000;
/** What Windows answers while a reader or a virus scanner has the file open. */
const BUSY_CODES = new Set(['EPERM', 'EACCES', 'EBUSY']);

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
}

/** Tries a change to a file until no other program holds the file, or the deadline has passed. */
export function whenFree(change: () => void, deadline = Date.now() + PATIENCE_MS): void {
  for (;;) {
    try {
      return change();
    } catch (error) {
      if (!BUSY_CODES.has(codeOf(error) ?? '') || Date.now() > deadline) throw error;
      pause();
    }
  }
}
