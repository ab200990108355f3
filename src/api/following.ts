// A map that several questions and watches share. Whichever of them sees a change, the watches learn of it.
import path from 'node:path';
import { BufferedSource } from '../file-source/buffers.js';
import { FolderSource } from '../file-source/folder.js';
import type { Snapshot } from '../scan/pipeline.js';
import { LiveMap } from '../scan/scan.js';
import { changesOnDisk } from '../scan/watch.js';
import { UserError } from '../support/errors.js';
import { realPath, relativeTo, staysInside } from '../support/real-path.js';
import { loadSettings } from '../workspace/settings.js';
import type { ProjectOptions } from './types.js';

export class FollowedMap {
  readonly root: string;
  private readonly source: BufferedSource;
  /** With absolute paths, since the process may change its working folder. */
  readonly options: ProjectOptions;
  /** Undefined once it is closed. */
  private map: LiveMap | undefined;
  private newest: Promise<Snapshot> | undefined;
  private readonly waits = new Set<AbortController>();

  constructor(options: ProjectOptions) {
    const { root = '.', config, cache = true, onProgress } = options;
    this.source = new BufferedSource(new FolderSource(root));
    this.root = this.source.root;
    this.options = { ...options, root: this.root, config: config && path.resolve(config) };
    this.map = new LiveMap(this.source, () => loadSettings(this.options, this.source), {
      cache: cache && 'read-only',
      onProgress,
    });
  }

  /** The real path of a file that is named from the root. Throws `UserError` if it leads outside. */
  within(given: string): string {
    const file = path.resolve(this.root, given);
    if (!given.includes('\0') && staysInside(this.root, file)) return realPath(file);
    throw new UserError(
      `The path ${given} leads outside the root ${this.root}.`,
      'Give a path within the root.',
    );
  }

  async latest(): Promise<Snapshot> {
    await this.open().findChanges();
    return this.current();
  }

  setBuffer(given: string, text: string | undefined): void {
    const map = this.open();
    const file = relativeTo(this.root, this.within(given));
    if (this.source.status(file)?.kind === 'folder')
      throw new UserError(`The path ${given} is a folder, and cannot have a buffer.`, 'Name a file.');
    this.source.setBuffer(file, text);
    map.changed([file]);
    this.wake();
  }

  /** The present map, and then each new one. They are boxed, so that one which fails does not end the loop. */
  async *maps(): AsyncGenerator<{ snapshot: Promise<Snapshot> }> {
    await this.open().findChanges();
    while (this.map) {
      const snapshot = this.current();
      await snapshot.catch(() => undefined);
      if (this.map) yield { snapshot };
      await this.changeAfter(snapshot);
    }
  }

  close(): void {
    this.map = this.newest = undefined;
    this.wake();
  }

  private open(): LiveMap {
    if (!this.map) throw new UserError('The project is closed.', 'Open it again with openProject.');
    return this.map;
  }

  private current(): Promise<Snapshot> {
    const snapshot = this.open().current();
    if (snapshot !== this.newest) this.wake();
    return (this.newest = snapshot);
  }

  private async changeAfter(seen: Promise<Snapshot>): Promise<void> {
    if (this.map?.current() !== seen) return;
    const wait = new AbortController();
    this.waits.add(wait);
    try {
      await changesOnDisk(this.map, wait.signal).next();
    } finally {
      this.waits.delete(wait);
    }
  }

  private wake(): void {
    for (const wait of this.waits) wait.abort();
  }
}
