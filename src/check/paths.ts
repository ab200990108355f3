// The findings that concern the paths given to `check`.
import fs from 'node:fs';
import path from 'node:path';
import type { Warning } from '../model/documents.js';
import { UserError } from '../support/errors.js';

function isWithin(folder: string, file: string): boolean {
  const steps = path.relative(folder, file);
  return !path.isAbsolute(steps) && steps.split(path.sep)[0] !== '..';
}

/** Each is looked for from the working folder, and then from the root. */
export function resolvePaths(given: string[], root: string): string[] {
  const resolved = given.map((name) => {
    const found = [path.resolve(name), path.resolve(root, name)].find((file) => fs.existsSync(file));
    if (found) return fs.realpathSync.native(found);
    throw new UserError(`The path ${name} does not exist.`, 'Give files or folders of the app, or none.');
  });
  const top = fs.realpathSync.native(root);
  if (given.length > 0 && !resolved.some((file) => isWithin(top, file) || isWithin(file, top))) {
    throw new UserError(
      `The path ${given[0]} is outside ${root}, so nothing would be checked.`,
      'Give its repository as --root.',
    );
  }
  return resolved;
}

/** Those that stand in the paths, or whose cause or other side does. With no paths, all. */
export function findingsAmong(paths: string[], findings: Warning[], root: string): Warning[] {
  if (paths.length === 0) return findings;
  const isAmong = (name: string): boolean => {
    const file = path.resolve(root, name);
    // A name that is redacted, or gone since the scan, could be any.
    if (!fs.existsSync(file)) return true;
    const real = fs.realpathSync.native(file);
    return paths.some((given) => isWithin(given, real) || isWithin(real, given));
  };
  const touches = ({ source_path = '', related_paths = [] }: Warning): boolean =>
    !source_path || [source_path, ...related_paths].some(isAmong);
  const byId = new Map(findings.map((finding) => [finding.id, finding]));
  return findings.filter((finding) => {
    const cause = byId.get(finding.caused_by ?? '');
    return touches(finding) || (cause !== undefined && touches(cause));
  });
}
