// Every path is relative to the root, with forward slashes. The root folder itself is ''.
import { textOfFile } from '../support/decode.js';

export interface FolderEntry {
  name: string;
  /** `other` is a pipe, a socket or a device. */
  kind: 'file' | 'folder' | 'link' | 'other';
}

export interface FileStatus {
  kind: Exclude<FolderEntry['kind'], 'link'>;
  size: number;
  /** Differs after the file is written. */
  stamp: string;
  /** False while the file is so young that another write may keep its stamp. */
  isSettled: boolean;
}

export type Resolved =
  { path: string; fault?: never } | { path?: never; fault: 'absent' | 'loop' | 'outside' };

export interface Surroundings {
  /** The folders from git's top down to the root: the next one's name, and the folder's `.gitignore`. */
  steps: { name: string; gitignore: string }[];
}

/**
 * A repository's files. `list`, `status` and `read` follow symbolic links, so a caller asks `resolve` first
 * whether a path stays in the root.
 */
export interface FileSource {
  /** The folder that the files are in, or would be checked out to. Absolute, with no links in it. */
  readonly root: string;
  /** The id of the commit that the files are, or that was checked out. Undefined without git. */
  commit(): string | undefined;
  /** The files that git tracks. Undefined without git, or where git refuses the repository. */
  tracked(): string[] | undefined;
  /** The root's place in its git repository. Undefined when it is in none. */
  surroundings(): Surroundings | undefined;
  /** What a folder holds, in no order. Throws if it cannot be listed. */
  list(folder: string): FolderEntry[];
  /** Undefined if there is nothing at the path. */
  status(path: string): FileStatus | undefined;
  /** The path without symbolic links. */
  resolve(path: string): Resolved;
  /** A file's bytes, or at most `length` of them from `start`. Throws if it cannot be read. */
  read(path: string, start?: number, length?: number): Buffer;
}

/** Throws `UnreadableFile` for a file that is absent, unreadable, binary or too large. */
export function readText(source: FileSource, path: string, maxBytes: number): string {
  return textOfFile(path, maxBytes, (start, length) => source.read(path, start, length));
}
