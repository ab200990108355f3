// Moves a staged bundle into place, and puts the previous one back if that fails.
import fs from 'node:fs';
import path from 'node:path';
import { whenFree } from './busy-files.js';
import { SUMMARY_FILE } from './files.js';
import { whileLocked } from './lock.js';

/** For all files together. Moving and undoing must both end before the lock lapses. */
const PATIENCE_MS = 3000;

/** Keeps a copy of each file that it replaces. Files are replaced, never absent, for those who read only one. */
class Swap {
  private readonly changed = new Set<string>();

  constructor(
    private readonly staging: string,
    private readonly dir: string,
  ) {}

  /** The summary goes first and comes back last, so even a copy without the lock shows a mix. */
  apply(names: string[]): void {
    const deadline = Date.now() + PATIENCE_MS;
    for (const name of names.filter((one) => fs.existsSync(this.placeOf(one)))) {
      whenFree(() => fs.copyFileSync(this.placeOf(name), this.copyOf(name)), deadline);
    }
    whenFree(() => fs.rmSync(this.placeOf(SUMMARY_FILE), { force: true }), deadline);
    this.changed.add(SUMMARY_FILE);
    for (const name of [...names.filter((one) => one !== SUMMARY_FILE), SUMMARY_FILE]) {
      whenFree(() => fs.renameSync(path.join(this.staging, name), this.placeOf(name)), deadline);
      this.changed.add(name);
    }
  }

  /** It copies, since renaming has just failed. */
  undo(): void {
    const deadline = Date.now() + PATIENCE_MS;
    for (const name of [...this.changed].reverse()) {
      const [copy, place] = [this.copyOf(name), this.placeOf(name)];
      whenFree(
        () => (fs.existsSync(copy) ? fs.copyFileSync(copy, place) : fs.rmSync(place, { force: true })),
        deadline,
      );
    }
  }

  private placeOf(name: string): string {
    return path.join(this.dir, name);
  }

  private copyOf(name: string): string {
    return path.join(this.staging, `previous-${name}`);
  }
}

export function swapIn(staging: string, dir: string, names: string[]): void {
  const swap = new Swap(staging, dir);
  whileLocked(
    dir,
    () => swap.apply(names),
    () => swap.undo(),
  );
}
