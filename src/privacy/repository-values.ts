import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import type { Bytes } from './files/content.js';
import { findSensitiveValues } from './find.js';
import { Searcher } from './searcher.js';

interface Repository {
  files: { path: string }[];
  leftOut: { path: string }[];
  filesToSearch(): { always: string[]; forGate: string[] };
  bytesOf: (path: string) => Bytes;
}

/**
 * The values that a scan finds, for a command that prints a repository's text without one. Nothing stores
 * them, so the files are searched again. `morePaths` are files that a plain scan leaves out.
 */
export async function valuesInRepository(
  repository: Repository,
  settings: Settings,
  morePaths: string[] = [],
): Promise<SensitiveValue[]> {
  if (!settings.scan.redactSecrets && !settings.scan.detectPhi) return [];
  const { always, forGate } = repository.filesToSearch();
  const paths = new Set([...repository.files.map(({ path }) => path), ...always, ...forGate, ...morePaths]);
  const searcher = new Searcher(repository.bytesOf, settings);
  const found = repository.leftOut.map(({ path }) => findSensitiveValues(path, '', settings));
  for (const path of paths) found.push((await searcher.file(path)).values);
  return found.flat();
}
