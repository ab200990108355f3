import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { FOLDER_STATUS, folderTree } from './folder-tree.js';
import type { FileSource, FileStatus, FolderEntry, Resolved, Surroundings } from './source.js';

/** Another source under an editor's unsaved buffers. A buffer may be for a file that does not exist yet. */
export class BufferedSource implements FileSource {
  readonly root: string;
  /** By the path without symbolic links. */
  private readonly buffers = new Map<string, { bytes: Buffer; stamp: string }>();
  private folders = folderTree([]);

  constructor(private readonly saved: FileSource) {
    this.root = saved.root;
  }

  /** Lays a text over a file. Without a text, the saved file shows again. */
  setBuffer(path: string, text: string | undefined): void {
    const target = this.withoutLinks(path);
    if (text === undefined) this.buffers.delete(target);
    else this.buffers.set(target, { bytes: Buffer.from(text), stamp: randomUUID() });
    this.folders = folderTree(Array.from(this.buffers.keys(), (file) => [file, 'file']));
  }

  commit(): string | undefined {
    return this.saved.commit();
  }

  tracked(): string[] | undefined {
    return this.saved.tracked();
  }

  surroundings(): Surroundings | undefined {
    return this.saved.surroundings();
  }

  list(folder: string): FolderEntry[] {
    const added = this.folders.get(this.withoutLinks(folder));
    if (!added) return this.saved.list(folder);
    const saved = this.saved.status(folder)?.kind === 'folder' ? this.saved.list(folder) : [];
    const kinds = new Map([...added, ...saved.map(({ name, kind }) => [name, kind] as const)]);
    return Array.from(kinds, ([name, kind]) => ({ name, kind }));
  }

  status(path: string): FileStatus | undefined {
    const target = this.withoutLinks(path);
    const buffer = this.buffers.get(target);
    if (buffer) return { kind: 'file', size: buffer.bytes.length, stamp: buffer.stamp, isSettled: true };
    return this.saved.status(path) ?? (this.folders.has(target) ? FOLDER_STATUS : undefined);
  }

  resolve(path: string): Resolved {
    const resolved = this.saved.resolve(path);
    if (resolved.fault !== 'absent') return resolved;
    const target = this.withoutLinks(path);
    return this.buffers.has(target) || this.folders.has(target) ? { path: target } : resolved;
  }

  read(path: string, start = 0, length = Infinity): Buffer {
    const bytes = this.buffers.get(this.withoutLinks(path))?.bytes;
    return bytes?.subarray(start, start + length) ?? this.saved.read(path, start, length);
  }

  /** Follows the links in the part of a path that is saved. */
  private withoutLinks(path: string): string {
    const slash = path.lastIndexOf('/');
    return (
      this.saved.resolve(path).path ??
      (slash < 0 ? path : posix.join(this.withoutLinks(path.slice(0, slash)), path.slice(slash + 1)))
    );
  }
}
