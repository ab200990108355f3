import { getOrCreate } from '../support/collections.js';
import type { FileStatus, FolderEntry } from './source.js';

export const FOLDER_STATUS: FileStatus = { kind: 'folder', size: 0, stamp: '', isSettled: true };

/** The folders that a list of paths implies, each with the kind of every name in it. */
export function folderTree(
  paths: Iterable<[path: string, kind: FolderEntry['kind']]>,
): Map<string, Map<string, FolderEntry['kind']>> {
  const folders = new Map([['', new Map<string, FolderEntry['kind']>()]]);
  const add = (path: string, kind: FolderEntry['kind']): void => {
    const slash = path.lastIndexOf('/');
    const parent = path.slice(0, Math.max(0, slash));
    if (!folders.has(parent)) add(parent, 'folder');
    folders.get(parent)?.set(path.slice(slash + 1), kind);
    if (kind === 'folder') getOrCreate(folders, path, () => new Map());
  };
  for (const [path, kind] of paths) add(path, kind);
  return folders;
}
