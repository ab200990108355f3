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
  /** Weak, so that the old map does not stay in memory while a new one is made. */
  private readonly outlined = new WeakSet<Snapshot>();
  /** Undefined until a look for one has ended. */
  private hasApp: boolean | undefined;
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
      const isEdited = this.lay(buffers);
      if (hasTouchedDisk && !this.hasApp) this.hasApp = undefined;
      // An editor starts the server in every project, and most are none of Tauri's.
      if (!(this.hasApp ??= this.findApp())) return { kind: 'no app' };
      // A buffer may have been reloaded from a file whose change the watch has not reported yet.
      const snapshot = await (isEdited ? this.map.current() : this.map.latest());
      if (this.outlined.has(snapshot)) return { kind: 'unchanged' };
      const outline = outlineOf(snapshot, buffers.keys(), this.options.verbose ?? false);
      this.outlined.add(snapshot);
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
    return hasConfig || holdsTauri(loadSettings(this.options, this.source));
  }

  /**
   * Says whether anything changed. A buffer that equals its file is left out, so opening a file costs no map,
   * and the file's encoding still counts.
   */
  private lay(buffers: MapRequest['buffers']): boolean {
    const unsaved = new Map([...buffers].filter(([file, text]) => plainText(text) !== this.savedText(file)));
    const changed = [...new Set([...this.unsaved.keys(), ...unsaved.keys()])].filter(
      (file) => this.unsaved.get(file) !== unsaved.get(file),
    );
    this.unsaved = unsaved;
    for (const file of changed) this.source.setBuffer(file, unsaved.get(file));
    if (changed.length > 0) this.map.changed(changed);
    return changed.length > 0;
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
