import fs from 'node:fs';
import path from 'node:path';
import { readBytes, readTextFile, unreadable } from '../support/decode.js';
import { codeOf, UserError } from '../support/errors.js';
import { isInside, nearestCheckout, realPath, relativeTo } from '../support/real-path.js';
import { checkedOutCommit, indexedPaths } from './git.js';
import type { FileSource, FileStatus, FolderEntry, Resolved, Surroundings } from './source.js';

/** A file that is younger may change again within one tick of a coarse clock, and keep its stamp. */
const SETTLED_AFTER_MS = 2500;
const MAX_GITIGNORE_BYTES = 1024 * 1024;

/** Changes whenever the file is written, moved or copied. Neither git nor an archive can set it. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

function kindOf(item: fs.Dirent | fs.Stats): FileStatus['kind'] {
  return item.isFile() ? 'file' : item.isDirectory() ? 'folder' : 'other';
}

/** The real path of the folder that the user gave. Throws `UserError` if it is none. */
export function resolveRoot(given: string): string {
  const root = path.resolve(given);
  const remedy = "Give the repository's folder as --root.";
  let isFolder: boolean;
  try {
    isFolder = fs.statSync(root).isDirectory();
  } catch (error) {
    throw new UserError(`The root ${unreadable(root, error).message}`, remedy);
  }
  if (!isFolder) throw new UserError(`The root ${root} is not a folder.`, remedy);
  return realPath(root);
}

function gitignoreIn(folder: string): string {
  try {
    return readTextFile(path.join(folder, '.gitignore'), MAX_GITIGNORE_BYTES);
  } catch {
    return '';
  }
}

/** The files of a folder on the disk. */
export class FolderSource implements FileSource {
  readonly root: string;

  constructor(root: string) {
    this.root = resolveRoot(root);
  }

  commit(): string | undefined {
    return checkedOutCommit(this.root);
  }

  tracked(): string[] | undefined {
    return nearestCheckout(this.root) === undefined ? undefined : indexedPaths(this.root);
  }

  surroundings(): Surroundings | undefined {
    const top = nearestCheckout(this.root);
    if (top === undefined) return undefined;
    const steps: Surroundings['steps'] = [];
    for (let folder = this.root; folder !== top; folder = path.dirname(folder))
      steps.unshift({ name: path.basename(folder), gitignore: gitignoreIn(path.dirname(folder)) });
    return { steps };
  }

  list(folder: string): FolderEntry[] {
    return fs
      .readdirSync(this.absolute(folder), { withFileTypes: true })
      .map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? 'link' : kindOf(entry) }));
  }

  status(file: string): FileStatus | undefined {
    let stats: fs.Stats | undefined;
    try {
      stats = fs.statSync(this.absolute(file), { throwIfNoEntry: false });
    } catch {
      // Reading it will say why.
    }
    if (!stats) return undefined;
    const isSettled = Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > SETTLED_AFTER_MS;
    return { kind: kindOf(stats), size: stats.size, stamp: stampOf(stats), isSettled };
  }

  /** When a file was last written. Throws if it is absent. */
  modifiedMs(file: string): number {
    return fs.statSync(this.absolute(file)).mtimeMs;
  }

  resolve(file: string): Resolved {
    try {
      const target = fs.realpathSync.native(this.absolute(file));
      return isInside(this.root, target) ? { path: relativeTo(this.root, target) } : { fault: 'outside' };
    } catch (error) {
      return { fault: codeOf(error) === 'ELOOP' ? 'loop' : 'absent' };
    }
  }

  read(file: string, start?: number, length?: number): Buffer {
    return readBytes(this.absolute(file), start, length);
  }

  private absolute(file: string): string {
    // `path.join` would normalise each of many thousand paths.
    return `${this.root}${path.sep}${file}`;
  }
}
