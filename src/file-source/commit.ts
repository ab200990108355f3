import path from 'node:path';
import { absentFile, folderForFile, UnreadableFile } from '../support/decode.js';
import { isInside, relativeTo } from '../support/real-path.js';
import { Blobs } from './blobs.js';
import { FOLDER_STATUS, folderTree } from './folder-tree.js';
import { resolveRoot } from './folder.js';
import { GitError, isPartialClone, PARTIAL_CLONE, type TreeEntry, treeOf } from './git.js';
import { commitNamed } from './refs.js';
import type { FileSource, FileStatus, FolderEntry, Resolved, Surroundings } from './source.js';

/** As many as Linux follows. */
const MOST_LINK_HOPS = 40;
/** Git stores such names if it is made to, but never checks them out. */
const FORBIDDEN_NAME = /(?:^|\/)(?:\.{0,2}|\.git)(?:\/|$)/i;

/** The files of a git commit, read from git's objects. A submodule is an empty folder, as in a plain clone. */
export class CommitSource implements FileSource {
  readonly root: string;
  /** The commit that each submodule stands at, by its path. */
  readonly submodules: ReadonlyMap<string, string>;
  private readonly id: string;
  protected readonly files: Map<string, TreeEntry>;
  protected readonly folders: ReturnType<typeof folderTree>;
  private readonly blobs: Blobs;

  /** Throws `UserError` when git or the commit is not there. */
  constructor(root: string, revision: string, adapt = (entries: TreeEntry[]): TreeEntry[] => entries) {
    this.root = resolveRoot(root);
    this.id = commitNamed(this.root, revision);
    const entries = adapt(treeOf(this.root, this.id).filter((entry) => !FORBIDDEN_NAME.test(entry.path)));
    if (entries.some(({ isLost }) => isLost) && isPartialClone(this.root))
      throw new GitError(`${this.root} lacks files of the commit ${this.id}.`, PARTIAL_CLONE);
    this.submodules = new Map(
      entries.filter(({ kind }) => kind === 'submodule').map(({ path, id }) => [path, id]),
    );
    this.files = new Map(entries.filter(({ kind }) => kind !== 'submodule').map((file) => [file.path, file]));
    this.folders = folderTree(
      entries.map(({ path, kind }) => [path, kind === 'submodule' ? 'folder' : kind]),
    );
    this.blobs = new Blobs(this.root, entries);
  }

  commit(): string {
    return this.id;
  }

  tracked(): string[] {
    return [...this.files.keys()];
  }

  /** No pattern can hide a file of a commit, so those above the root do not matter. */
  surroundings(): Surroundings | undefined {
    return undefined;
  }

  list(folder: string): FolderEntry[] {
    const names = this.folders.get(this.existing(folder));
    if (!names) throw absentFile(folder);
    return Array.from(names, ([name, kind]) => ({ name, kind }));
  }

  status(file: string): FileStatus | undefined {
    const target = this.resolve(file).path;
    if (target === undefined) return undefined;
    const entry = this.files.get(target);
    return entry ? { kind: 'file', size: entry.size, stamp: entry.id, isSettled: true } : FOLDER_STATUS;
  }

  resolve(file: string): Resolved {
    if (this.files.get(file)?.kind === 'file' || this.folders.has(file)) return { path: file };
    // The place is absolute, because a link may leave the root and come back.
    let place = this.root;
    const steps = file.split('/');
    for (let hops = 0, step = steps.shift(); step !== undefined; step = steps.shift()) {
      place = path.join(place, step);
      if (!isInside(this.root, place)) continue;
      const reached = relativeTo(this.root, place);
      if (this.folders.has(reached)) continue;
      const entry = this.files.get(reached);
      if (!entry) return this.resolveUnstored([reached, ...steps].join('/'));
      if (entry.kind === 'file' && steps.length > 0) return { fault: 'absent' };
      if (entry.kind === 'file') break;
      if (++hops > MOST_LINK_HOPS) return { fault: 'loop' };
      const target = this.blobs.get(entry.id)?.toString();
      if (!target) return { fault: 'absent' };
      place = target.startsWith('/') ? path.parse(place).root : path.dirname(place);
      steps.unshift(...target.split('/'));
    }
    return isInside(this.root, place) ? { path: relativeTo(this.root, place) } : { fault: 'outside' };
  }

  read(file: string, start = 0, length = Infinity): Buffer {
    const entry = this.files.get(this.existing(file));
    if (!entry) throw folderForFile(file);
    const bytes = this.blobs.get(entry.id);
    if (!bytes)
      throw new UnreadableFile(file, "is missing from git's objects", 'Clone the repository again.');
    return bytes.subarray(start, start + length);
  }

  /** For a path that leads to nothing of the commit's, once its links are followed. */
  protected resolveUnstored: (file: string) => Resolved = () => ({ fault: 'absent' });

  protected existing(file: string): string {
    const target = this.resolve(file).path;
    if (target === undefined) throw absentFile(file);
    return target;
  }
}
