import { blobsOf, type TreeEntry } from './git.js';

const BATCH_BYTES = 4 * 1024 * 1024;
/** A larger file is seldom source, so it is read only when it is asked for. */
const LARGEST_BATCHED = 256 * 1024;
const MOST_BATCHES_KEPT = 16;

/** The contents of a commit's files. Starting git costs more than reading, so neighbours are read together. */
export class Blobs {
  private readonly batchOf = new Map<string, string[]>();
  /** The least recently used comes first. */
  private readonly loaded = new Map<string[], Map<string, Buffer>>();

  constructor(
    private readonly root: string,
    entries: TreeEntry[],
  ) {
    let batch: string[] = [];
    let bytes = 0;
    for (const { kind, id, size } of entries) {
      if (kind === 'submodule' || this.batchOf.has(id)) continue;
      if (size > LARGEST_BATCHED) {
        this.batchOf.set(id, [id]);
        continue;
      }
      if (bytes > BATCH_BYTES) [batch, bytes] = [[], 0];
      batch.push(id);
      bytes += size;
      this.batchOf.set(id, batch);
    }
  }

  /** Undefined when the repository lacks it. */
  get(id: string): Buffer | undefined {
    const batch = this.batchOf.get(id) ?? [id];
    const blobs = this.loaded.get(batch) ?? blobsOf(this.root, batch);
    this.loaded.delete(batch);
    this.loaded.set(batch, blobs);
    const [oldest] = this.loaded.keys();
    if (oldest && this.loaded.size > MOST_BATCHES_KEPT) this.loaded.delete(oldest);
    return blobs.get(id);
  }
}
