// A scan writes into the repository that it reads. That must not count as a change.
import { isOutputName } from '../../bundle/files.js';
import type { FolderEntry } from '../../file-source/source.js';
import { DEFAULT_OUTPUT_DIR, type Settings } from '../../model/settings.js';
import { realPath, relativeTo } from '../../support/real-path.js';
import { folderOf, leavesRoot, nameOf, upwards } from '../../workspace/paths.js';

export class OwnOutput {
  /** The output folder, and each one above it up to the root. None if it lies outside. */
  readonly folders: string[];

  constructor({ root, outputDir }: Settings) {
    const folder = relativeTo(root, realPath(outputDir));
    this.folders = leavesRoot(folder) || /^[A-Za-z]:/.test(folder) ? [] : [...upwards(folder)];
  }

  /** A folder's entries with the way to the output folder in them, and without the output. */
  asIfWritten(folder: string, entries: FolderEntry[]): FolderEntry[] {
    if (folder === this.folders[0]) {
      const isDefault = `/${folder}`.endsWith(`/${DEFAULT_OUTPUT_DIR}`);
      return entries.filter(({ name }) => !isOutputName(name) && !(isDefault && name === '.gitignore'));
    }
    const next = this.folders.find((one) => one !== '' && folderOf(one) === folder);
    if (next === undefined || entries.some(({ name }) => name === nameOf(next))) return [...entries];
    return [...entries, { name: nameOf(next), kind: 'folder' }];
  }
}
