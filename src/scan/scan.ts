// The long-lived map that every command scans through.
import { isDeepStrictEqual } from 'node:util';
import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { upwards } from '../workspace/paths.js';
import type { KnownFiles } from './gather.js';
import type { ScanOptions } from './options.js';
import { mapRepository, type Snapshot } from './pipeline.js';

/** The map of a repository whose files may change. It keeps each file's facts, and links them afresh. */
export class LiveMap {
  private readonly known: KnownFiles = new Map();
  private readonly changedPaths = new Set<string>();
  private settings: Settings | undefined;
  private snapshot: Promise<Snapshot> | undefined;
  private lastRun: Promise<unknown> = Promise.resolve();

  /** `currentSettings` is asked for each map, because the config is one of the files that may change. */
  constructor(
    private readonly source: FileSource,
    private readonly currentSettings: () => Settings,
    private readonly options: ScanOptions = {},
  ) {}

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

  private run(): Promise<Snapshot> {
    const settings = this.currentSettings();
    // The settings decide which values are sensitive.
    if (!isDeepStrictEqual(settings, this.settings)) this.known.clear();
    this.settings = settings;
    for (const file of this.known.keys()) {
      if ([...upwards(file)].some((path) => this.changedPaths.has(path))) this.known.delete(file);
    }
    this.changedPaths.clear();
    // The cache on the disk only stands in for files that are not known yet.
    const options = this.known.size === 0 ? this.options : { ...this.options, cache: false };
    return mapRepository(this.source, settings, this.known, options);
  }
}

/** Maps the root folder once. It writes nothing but the cache. */
export async function scanRepository(settings: Settings, options: ScanOptions = {}): Promise<Bundle> {
  const map = new LiveMap(new FolderSource(settings.root), () => settings, options);
  return (await map.current()).bundle;
}
