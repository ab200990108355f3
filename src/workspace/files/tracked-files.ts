import type { FileSource } from '../../file-source/source.js';
import { folderOf } from '../paths.js';

/** What git's index holds. Without git it is empty. */
export class TrackedFiles {
  readonly files: string[];
  /** There is a repository, but git is missing or will not read it. */
  readonly isUnknown: boolean;
  private readonly paths = new Set<string>();

  constructor(source: FileSource) {
    const files = source.tracked();
    this.files = files ?? [];
    this.isUnknown = !files && source.surroundings() !== undefined;
    for (const file of this.files)
      for (let path = file; path && !this.paths.has(path); path = folderOf(path)) this.paths.add(path);
  }

  /** Whether the path is a tracked file, or a folder with one. */
  has(path: string): boolean {
    return this.paths.has(path);
  }
}
