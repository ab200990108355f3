import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from './find.js';

interface Repository {
  files: { path: string }[];
  leftOut: { path: string }[];
  readText(path: string): string | undefined;
}

/**
 * The values that a scan finds, for a command that prints a repository's text without one. Nothing stores
 * them, so the files are searched again. `morePaths` are files that a plain scan leaves out.
 */
export function valuesInRepository(
  repository: Repository,
  settings: Settings,
  morePaths: string[] = [],
): SensitiveValue[] {
  if (!settings.scan.redactSecrets && !settings.scan.detectPhi) return [];
  const paths = new Set([...repository.files.map(({ path }) => path), ...morePaths]);
  return [
    ...[...paths].flatMap((path) => findSensitiveValues(path, repository.readText(path) ?? '', settings)),
    ...repository.leftOut.flatMap(({ path }) => findSensitiveValues(path, '', settings)),
  ];
}
