// The long-lived map that every command scans through.
import { isDeepStrictEqual } from 'node:util';
import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { messageOf } from '../support/errors.js';
import { upwards } from '../workspace/paths.js';
import type { Footprint } from './footprint/footprint.js';
import { Memory } from './memory.js';
import type { ScanOptions } from './options.js';
import { mapRepository, type Snapshot } from './pipeline.js';

/** The map of a repository whose files may change. It makes again only what a change can have touched. */
export class LiveMap {
  private readonly memory = new Memory();
  private readonly changedPaths = new Set<string>();
  /** The settings of the last attempt, or why they could not be read. */
  private settings: Settings | string | undefined;
  private snapshot: Promise<Snapshot> | undefined;
  private lastRun: Promise<unknown> = Promise.resolve();

  /** `currentSettings` is asked for each map, because the config is one of the files that may change. */
  constructor(
    readonly source: FileSource,
    private readonly currentSettings: () => Settings,
    private readonly options: ScanOptions = {},
  ) {}

  /** What the last map, or the last attempt at one, learned from the source. */
  get footprint(): Footprint | undefined {
    // While the settings cannot be read, an edit of a source file is no news.
    return typeof this.settings === 'string' ? undefined : this.memory.footprint;
  }

  /** Tells it of files or folders, relative to the root, that were written, added or removed. */
  changed(paths: Iterable<string>): void {
    for (const path of paths) this.changedPaths.add(path);
    this.snapshot = undefined;
  }

  /** The map with every change that it has been told of. Rejects with `UserError` until the cause is mended. */
  current(): Promise<Snapshot> {
    if (!this.snapshot) {
      // Runs share the known files, so they take turns.
      this.snapshot = this.lastRun.then(() => this.run());
      this.lastRun = this.snapshot.catch(() => undefined);
    }
    return this.snapshot;
  }

  /** Looks for what has changed since the last map, and tells itself. The root stands for the settings and git. */
  async findChanges(): Promise<string[]> {
    await this.lastRun;
    const { footprint } = this;
    const hasOtherSettings = !isDeepStrictEqual(this.settingsOrFault(), this.settings);
    const paths = [...(footprint?.changes() ?? []), ...(hasOtherSettings ? [''] : [])];
    // A folder's new or lost entry says nothing of the other files in it.
    if (paths.length > 0) this.changed(paths.filter((path) => footprint?.files.has(path)));
    return paths;
  }

  /** The map of the files as they are now. */
  async latest(): Promise<Snapshot> {
    await this.findChanges();
    return this.current();
  }

  private settingsOrFault(): Settings | string {
    try {
      return this.currentSettings();
    } catch (error) {
      return messageOf(error);
    }
  }

  private run(): Promise<Snapshot> {
    const previous = this.settings;
    this.settings = this.settingsOrFault();
    const settings = typeof this.settings === 'string' ? this.currentSettings() : this.settings;
    // The settings decide which values are sensitive.
    if (!isDeepStrictEqual(settings, previous)) this.memory.files.clear();
    for (const file of this.memory.files.keys()) {
      if ([...upwards(file)].some((path) => this.changedPaths.has(path))) this.memory.files.delete(file);
    }
    this.changedPaths.clear();
    // The cache on the disk only stands in for files that are not known yet.
    const options = this.memory.files.size === 0 ? this.options : { ...this.options, cache: false };
    return mapRepository(this.source, settings, this.memory, options);
  }
}

/** Maps the root folder once. It writes nothing but the cache. */
export async function mapFolder(
  settings: Settings,
  options: ScanOptions = {},
): Promise<{ bundle: Bundle; footprint?: Footprint }> {
  const map = new LiveMap(new FolderSource(settings.root), () => settings, options);
  return { bundle: (await map.current()).bundle, footprint: map.footprint };
}

export async function scanRepository(settings: Settings, options: ScanOptions = {}): Promise<Bundle> {
  return (await mapFolder(settings, options)).bundle;
}
