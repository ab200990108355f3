import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeOf, UserError } from '../support/errors.js';
import { pause, whenFree } from './busy-files.js';
import { SCAN_AGAIN, SUMMARY_FILE } from './files.js';

// The lock exists only while finished files are renamed into place. One that stays marks a mixed bundle.
export const LOCK_FILE = '.source-map-tauri.lock';

/** Replacing six files takes less, even when one is busy. */
const STALE_MS = 10_000;
const MAX_READS = 20;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Changes whenever the file is replaced. Undefined if there is none. */
function identityOf(file: string): string | undefined {
  try {
    const { ino, mtimeMs, size } = fs.lstatSync(file);
    return `${ino} ${mtimeMs} ${size}`;
  } catch {
    return undefined;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const stats = fs.lstatSync(lock);
    if (!stats.isFile() || Math.abs(Date.now() - stats.mtimeMs) > STALE_MS) return true;
    const [pid, host] = fs.readFileSync(lock, 'utf8').split(' ');
    return host === os.hostname() && !isRunning(Number(pid));
  } catch {
    return false;
  }
}

function tryCreate(lock: string): boolean {
  try {
    fs.writeFileSync(lock, `${process.pid} ${os.hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    // The disk filled after the file was made.
    if (codeOf(error) === 'ENOSPC') fs.rmSync(lock, { force: true });
    throw error;
  }
}

/** A second lock picks one heir, and takes the first one's place so that the mark never lapses. */
function tryTakeOver(lock: string): boolean {
  const claim = `${lock}.claim`;
  if (!tryCreate(claim)) {
    if (isAbandoned(claim)) fs.rmSync(claim, { force: true });
    return false;
  }
  if (!isAbandoned(lock)) {
    fs.rmSync(claim);
    return false;
  }
  whenFree(() => fs.renameSync(claim, lock));
  return true;
}

function acquire(lock: string): 'fresh' | 'inherited' {
  for (; ; pause()) {
    if (tryCreate(lock)) return 'fresh';
    if (isAbandoned(lock) && tryTakeOver(lock)) return 'inherited';
  }
}

/** Runs `replace` while no other scan does, and `undo` if it fails. The lock stays if the bundle is left mixed. */
export function whileLocked(dir: string, replace: () => void, undo: () => void): void {
  const lock = path.join(dir, LOCK_FILE);
  const wasWhole = acquire(lock) === 'fresh';
  let isWhole = false;
  try {
    replace();
    isWhole = true;
  } catch (error) {
    undo();
    isWhole = wasWhole;
    throw error;
  } finally {
    whenFree(() => (isWhole ? fs.rmSync(lock, { force: true }) : fs.utimesSync(lock, 0, 0)));
  }
}

/** The scan that last wrote here ended before it had replaced every file. */
export class UnfinishedBundle extends UserError {
  constructor(dir: string) {
    super(`The bundle in ${dir} is not whole: a scan was interrupted while writing it.`, SCAN_AGAIN);
  }
}

function waitForWriter(dir: string): void {
  const lock = path.join(dir, LOCK_FILE);
  const deadline = Date.now() + 2 * STALE_MS;
  while (identityOf(lock)) {
    if (isAbandoned(lock) || Date.now() > deadline) throw new UnfinishedBundle(dir);
    pause();
  }
}

/** Runs `read` again if a scan replaced the files meanwhile, so that its result is of one bundle. */
export function readUndisturbed<T>(dir: string, read: () => T): T {
  const summary = path.join(dir, SUMMARY_FILE);
  for (let attempt = 0; attempt < MAX_READS; attempt++) {
    const before = identityOf(summary);
    waitForWriter(dir);
    const isUndisturbed = (): boolean =>
      !identityOf(path.join(dir, LOCK_FILE)) && identityOf(summary) === before;
    try {
      const result = read();
      if (isUndisturbed()) return result;
    } catch (error) {
      if (isUndisturbed()) throw error;
    }
  }
  throw new UserError(`The bundle in ${dir} keeps changing.`, 'Wait for the scans to end, then try again.');
}
