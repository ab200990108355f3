import { createRequire } from 'node:module';
import type * as Semver from 'semver';
import type { CrateDependency } from '../../workspace/types.js';
import type { Released } from './data.js';

/** The releases that an app may be using. */
export interface Choice {
  /** Oldest first, and never empty. */
  versions: string[];
  /** The real one is not in the catalogue, and `versions` holds the nearest. */
  open: boolean;
}

// A lock file usually names a release of the catalogue, and then no range needs parsing.
const load = createRequire(import.meta.url);
const satisfies: typeof Semver.satisfies = (version, range) =>
  (load('semver/functions/satisfies') as typeof Semver.satisfies)(version, range);

function chooseLocked({ versions }: Released, locked: string): Choice {
  if (versions.includes(locked)) return { versions: [locked], open: false };
  const older = versions.filter((version) => satisfies(version, `<${locked}`)).length;
  // A yanked release is taken to be like one of its neighbours.
  const neighbours = versions.slice(Math.max(0, older - 1), older + 1);
  return { versions: neighbours, open: neighbours.length < 2 || locked.includes('-') };
}

/** `range` is in npm's syntax. */
export function chooseVersions(data: Released, locked: string | undefined, range: string): Choice {
  if (locked !== undefined) return chooseLocked(data, locked);
  const versions = data.versions.filter((version) => satisfies(version, range));
  return versions.length > 0 ? { versions, open: false } : { versions: data.versions.slice(-1), open: true };
}

export function chooseCrateVersions(data: Released, dependency: CrateDependency | undefined): Choice {
  const { lockedVersion, requirement = '*', fromGit, dir } = dependency ?? {};
  // Cargo reads a bare version as a caret range.
  const range = requirement
    .split(',')
    .map((part) => part.trim().replace(/^(?=\d[^*]*$)/, '^'))
    .join(' ');
  const choice = chooseVersions(data, lockedVersion, range);
  return fromGit || dir !== undefined ? { ...choice, open: true } : choice;
}
