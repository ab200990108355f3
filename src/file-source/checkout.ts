import { once, oncePer } from '../support/once.js';
import type { FolderSource } from './folder.js';
import { checkedOutCommit } from './git.js';
import type { FolderEntry } from './source.js';
import { type IndexEntry, indexOf, sightingsOf, untrackedPaths } from './working-tree.js';

/** On macOS and Windows, git and the disk may spell one name differently. */
function folded(path: string): string {
  return path.normalize().toLowerCase();
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** A working tree, as git divides it: the files that a commit could hold, and the ignored ones. */
export class Checkout {
  readonly index: ReadonlyMap<string, IndexEntry>;
  /** The files that are tracked or could be added. A repository within this one counts as a file. */
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>(['']);

  readonly sightings = once(() => sightingsOf(this.disk.root));

  /** Whether a path is ignored, or is a folder that holds something ignored. */
  readonly holdsIgnored: (path: string) => boolean = oncePer((path: string) => {
    if (this.folders.has(folded(path)))
      return this.entries(path).some(({ name }) => this.holdsIgnored(path ? `${path}/${name}` : name));
    for (let above = folded(path); above; above = parentOf(above)) if (this.files.has(above)) return false;
    return true;
  });

  constructor(readonly disk: FolderSource) {
    this.index = new Map(indexOf(disk.root).map((entry) => [entry.path, entry]));
    for (const path of [...this.index.keys(), ...untrackedPaths(disk.root)]) {
      const file = folded(path.replace(/\/$/, ''));
      this.files.add(file);
      for (let folder = parentOf(file); !this.folders.has(folder); folder = parentOf(folder))
        this.folders.add(folder);
    }
  }

  /** Whether git ignores all that the root holds. */
  get isAllIgnored(): boolean {
    return this.files.size === 0;
  }

  /** What a folder holds on the disk. Nothing if it is absent, or a link there. */
  entries(folder: string): FolderEntry[] {
    if (this.disk.resolve(folder).path !== folder) return [];
    try {
      return this.disk.list(folder);
    } catch {
      // The scan of the working tree reports it.
      return [];
    }
  }

  isCheckedOut(submodule: string): boolean {
    return this.entries(submodule).some(({ name }) => name === '.git');
  }

  /** The commit that each submodule stands at, by its path. */
  submodules(): Map<string, string> {
    const headOf = (path: string): string | undefined =>
      this.isCheckedOut(path) ? checkedOutCommit(`${this.disk.root}/${path}`) : undefined;
    const entries = [...this.index.values()].filter(({ kind }) => kind === 'submodule');
    return new Map(entries.map(({ path, id }) => [path, headOf(path) ?? id]));
  }
}
