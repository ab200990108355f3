// Maps the two sides. A file that is the same in both is parsed once.
import { BufferedSource } from '../file-source/buffers.js';
import type { FileSource } from '../file-source/source.js';
import type { Settings } from '../model/settings.js';
import { Memory } from '../scan/memory.js';
import type { ScanOptions } from '../scan/options.js';
import { mapRepository, type Snapshot } from '../scan/pipeline.js';
import { UserError } from '../support/errors.js';
import { openWorkspace } from '../workspace/open.js';
import type { Pair } from './revisions.js';

export interface MapOptions extends Pick<ScanOptions, 'onProgress'> {
  /** Whether to read the cache of per-file facts, which is never written. The default is true. */
  cache?: boolean;
}

export type Redact = <T>(data: T, origin?: string) => T;

/** Masks what either side knows to be sensitive. `origin` is the file that the data comes from. */
export function redactorOf(...sides: Snapshot[]): Redact {
  return (data, origin) => sides.reduce((partly, { redactor }) => redactor.data(partly, origin), data);
}

export class Mapper {
  private readonly memory = new Memory();

  constructor(
    private readonly settings: Settings,
    private readonly options: MapOptions,
  ) {}

  /** Throws `UserError` if there is nothing to scan. */
  map(source: FileSource): Promise<Snapshot> {
    const { cache = true, onProgress } = this.options;
    const readsCache = cache && this.memory.files.size === 0;
    return mapRepository(source, this.settings, this.memory, {
      cache: readsCache && 'read-only',
      onProgress,
    });
  }

  /** A side with nothing to scan has a map with no app. */
  async mapOrBlank(source: FileSource): Promise<Snapshot> {
    try {
      return await this.map(source);
    } catch (error) {
      if (!(error instanceof UserError) || this.hasSource(source)) throw error;
    }
    const blank = new BufferedSource(source);
    blank.setBuffer('blank.js', '');
    // Neither git's patterns nor the config's may hide that script.
    blank.tracked = () => [...(source.tracked() ?? []), 'blank.js'];
    const settings = { ...this.settings, scan: { ...this.settings.scan, exclude: [] } };
    const snapshot = await mapRepository(blank, settings, new Memory(), { cache: false });
    return { ...snapshot, bundle: { ...snapshot.bundle, artifacts: [], edges: [], warnings: [] } };
  }

  async mapBoth({ before, after }: Pair<FileSource>): Promise<Pair<Snapshot>> {
    const newer = await this.mapOrBlank(after);
    // With nothing on either side, the root is probably wrong.
    const isBlank = newer.bundle.artifacts.length === 0 && !this.hasSource(after);
    return { after: newer, before: await (isBlank ? this.map(before) : this.mapOrBlank(before)) };
  }

  private hasSource(source: FileSource): boolean {
    return openWorkspace(this.settings, source).files.some(({ type }) => type !== 'data');
  }
}
