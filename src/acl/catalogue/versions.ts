import { createRequire } from 'node:module';
import type * as Semver from 'semver';
import type { CrateDependency } from '../../workspace/types.js';
import type { Released } from './data.js';

/** A version that the catalogue lacks, and the nearest known one, by which it is judged. */
export interface StandIn {
  /** The crate or package. */
  name: string;
  /** Such as `2.99.0` or `from git`. */
  used: string;
  judgedBy: string;
  /** A patch hardly ever changes a permission or what a function sends. */
  isLaterPatch: boolean;
}

/** The releases that an app may be using. */
export interface Choice {
  /** Oldest first, and never empty. */
  versions: string[];
  /** Set when the real one is not in the catalogue. */
  standIn?: StandIn;
}

// A lock file usually names a release of the catalogue, and then no range needs parsing.
const load = createRequire(import.meta.url);
const satisfies: typeof Semver.satisfies = (version, range) =>
  (load('semver/functions/satisfies') as typeof Semver.satisfies)(version, range);

/** True also for a requirement that is no range, such as a tag or a link. */
export function mayFit(version: string, requirement: string): boolean {
  return leastVersionIn(requirement) === undefined || satisfies(version.replace(/-.*/, ''), requirement);
}

function leastVersionIn(range: string): string | undefined {
  const { validRange, minVersion } = load('semver') as typeof Semver;
  return validRange(range) ? minVersion(range)?.version : undefined;
}

function standingIn({ source: name }: Released, used: string, judgedBy = ''): Choice {
  const isLaterPatch = /^\d+\.\d+(?=\.\d+$)/.exec(used)?.[0] === judgedBy.replace(/\.\d+$/, '');
  return { versions: [judgedBy], standIn: { name, used, judgedBy, isLaterPatch } };
}

function chooseExact(data: Released, exact: string): Choice {
  const { versions } = data;
  if (versions.includes(exact)) return { versions: [exact] };
  const older = versions.filter((version) => satisfies(version, `<${exact}`)).length;
  const neighbours = versions.slice(Math.max(0, older - 1), older + 1);
  // A yanked release is taken to be like one of its neighbours.
  if (neighbours.length === 2 && !exact.includes('-')) return { versions: neighbours };
  return standingIn(data, exact, neighbours.at(-1));
}

/** `range` is in npm's syntax. */
export function chooseVersions(data: Released, locked: string | undefined, range: string): Choice {
  if (locked !== undefined) return chooseExact(data, locked);
  const versions = data.versions.filter((version) => satisfies(version, range));
  if (versions.length > 0) return { versions };
  const least = leastVersionIn(range);
  return least ? chooseExact(data, least) : standingIn(data, 'of an unknown version', data.versions.at(-1));
}

export function chooseCrateVersions(data: Released, dependency: CrateDependency | undefined): Choice {
  const { lockedVersion, requirement = '*', fromGit, dir } = dependency ?? {};
  // Cargo reads a bare version as a caret range.
  const range = requirement
    .split(',')
    .map((part) => part.trim().replace(/^(?=\d[^*]*$)/, '^'))
    .join(' ');
  const choice = chooseVersions(data, lockedVersion, range);
  if (!fromGit && dir === undefined) return choice;
  return standingIn(data, fromGit ? 'from git' : 'from a folder', choice.versions.at(-1));
}
