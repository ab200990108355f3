// What git knows of a working tree without reading its files.
import { kindOf, rowsOf, runGit, type TreeEntry } from './git.js';

/** False in a bare repository. */
export function hasWorkingTree(root: string): boolean {
  return String(runGit(root, ['rev-parse', '--is-inside-work-tree'])).trim() === 'true';
}

/** The files below the root that git neither tracks nor ignores. A repository among them ends with a slash. */
export function untrackedPaths(root: string): string[] {
  return rowsOf(runGit(root, ['ls-files', '--others', '--exclude-standard', '-z']));
}

export interface IndexEntry extends Pick<TreeEntry, 'path' | 'kind' | 'id'> {
  /** A sparse checkout leaves it off the disk. */
  isSkipped: boolean;
}

/** What git's index holds below the root. */
export function indexOf(root: string): IndexEntry[] {
  return rowsOf(runGit(root, ['ls-files', '--stage', '-t', '-z'])).map((row) => {
    const tab = row.indexOf('\t');
    const [tag, mode, id = ''] = row.slice(0, tab).split(' ');
    return { path: row.slice(tab + 1), kind: kindOf(mode), id, isSkipped: tag === 'S' };
  });
}

export interface Sighting {
  size: number;
  modifiedMs: number;
}

/** Each tracked file as git last saw it on the disk. Git promises no format here, so another gives nothing. */
export function sightingsOf(root: string): Map<string, Sighting> {
  const rows = String(runGit(root, ['ls-files', '--debug', '-z'])).matchAll(
    /([^\0]+)\0 {2}ctime: .*\n {2}mtime: (\d+):(\d+)\n.*\n.*\n {2}size: (\d+).*\n/gy,
  );
  return new Map(
    Array.from(rows, ([, file = '', seconds, nanoseconds, size]) => [
      file,
      { size: Number(size), modifiedMs: Number(seconds) * 1000 + Number(nanoseconds) / 1e6 },
    ]),
  );
}
