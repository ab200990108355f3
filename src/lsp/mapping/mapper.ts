// Runs in a mapping thread: keeps one root's map under the editor's buffers.
import path from 'node:path';
import { BufferedSource } from '../../file-source/buffers.js';
import { FolderSource } from '../../file-source/folder.js';
import { readText } from '../../file-source/source.js';
import { CONFIG_NAME } from '../../model/settings.js';
import type { Snapshot } from '../../scan/pipeline.js';
import { LiveMap } from '../../scan/scan.js';
import { changesOnDisk } from '../../scan/watch.js';
import { messageOf } from '../../support/errors.js';
import { holdsTauri } from '../../workspace/holds-tauri.js';
import { DEFAULT_CONFIG_PATH, loadSettings } from '../../workspace/settings.js';
import { describeFault } from '../faults.js';
import { outlineOf } from '../outline/outline.js';
import { plainText } from '../plain-text.js';
import type { Fault, MapAnswer, MapOptions, MapRequest } from './messages.js';

const LARGEST_COMPARED_BYTES = 64 * 1024 * 1024;

export class Mapper {
  private readonly saved: FolderSource;
  private readonly source: BufferedSource;
  private readonly map: LiveMap;
  private unsaved = new Map<string, string>();
  private outlined: Snapshot | undefined;
  private hasApp = false;
  private watch = new AbortController();

  constructor(
    root: string,
    private readonly options: MapOptions,
    private readonly onChangeOnDisk: () => void,
  ) {
    this.saved = new FolderSource(root);
    this.source = new BufferedSource(this.saved);
    const cache = options.cache && 'read-only';
    this.map = new LiveMap(this.source, () => loadSettings(options, this.source), { cache });
  }

  async answer({ buffers, hasTouchedDisk }: MapRequest): Promise<MapAnswer> {
    this.watch.abort();
    try {
      this.lay(buffers);
      // An editor starts the server in every project, and most are none of Tauri's.
      if (!this.hasApp && !(hasTouchedDisk && this.findApp())) return { kind: 'no app' };
      const snapshot = await this.map.current();
      if (snapshot === this.outlined) return { kind: 'unchanged' };
      const outline = outlineOf(snapshot, buffers.keys(), this.options.verbose ?? false);
      this.outlined = snapshot;
      return { kind: 'mapped', outline };
    } catch (error) {
      return { kind: 'failed', fault: { message: describeFault(error), at: this.placeOf(error) } };
    }
  }

  /** Waits for one change on the disk, or for the next request. */
  async watchDisk(): Promise<void> {
    if (!this.hasApp) return;
    const { signal } = (this.watch = new AbortController());
    const { done } = await changesOnDisk(this.map, signal).next();
    if (!done) this.onChangeOnDisk();
  }

  /** A root that has our config counts too, so that a fault in that config is told. */
  private findApp(): boolean {
    const hasConfig = [DEFAULT_CONFIG_PATH, CONFIG_NAME].some((file) => this.saved.status(file));
    return (this.hasApp = hasConfig || holdsTauri(loadSettings(this.options, this.source)));
  }

  /** A buffer that equals its file is left out, so opening a file costs no map, and the file's encoding still counts. */
  private lay(buffers: MapRequest['buffers']): void {
    const unsaved = new Map([...buffers].filter(([file, text]) => plainText(text) !== this.savedText(file)));
    for (const file of new Set([...this.unsaved.keys(), ...unsaved.keys()])) {
      if (this.unsaved.get(file) === unsaved.get(file)) continue;
      this.source.setBuffer(file, unsaved.get(file));
      this.map.changed([file]);
    }
    this.unsaved = unsaved;
  }

  private savedText(file: string): string | undefined {
    try {
      return readText(this.saved, file, LARGEST_COMPARED_BYTES);
    } catch {
      return undefined;
    }
  }

  private placeOf(error: unknown): Fault['at'] {
    const message = messageOf(error);
    for (const config of [DEFAULT_CONFIG_PATH, CONFIG_NAME]) {
      const start = `${path.join(this.saved.root, config)}:`;
      if (message.startsWith(start))
        return { path: config, line: parseInt(message.slice(start.length)) || 1 };
    }
    return undefined;
  }
}
