import { compareText, getOrCreate } from '../../support/collections.js';
import { type JsonObject, objectAt, textAt } from '../../support/json.js';
import { keyPosition } from '../../support/key-positions.js';
import type { ForeignFolders } from '../files/foreign-folders.js';
import { type Lock, LOCK_READERS, parseLeniently } from './locks.js';
import { childOf, findUpwards } from '../paths.js';
import type { Reader } from '../files/reader.js';
import type { Package } from '../types.js';
import type { Listing } from '../files/walk.js';

/** A later table beats an earlier one. */
const TABLES = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];
const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc'];
const VERSION = /^\d+\.\d+\.\d+(-[\dA-Za-z.-]+)?/;

function requirementsOf(manifest: JsonObject): Record<string, string> {
  const requirements = Object.create(null) as Record<string, string>;
  for (const [name, requirement] of TABLES.flatMap((table) => Object.entries(objectAt(manifest, table)))) {
    if (typeof requirement === 'string') requirements[name] = requirement;
  }
  return requirements;
}

/** A lock file that another package manager left behind may name a version that no longer fits. */
function isOtherMajor(version: string, requirement = ''): boolean {
  const major = /^[\^~]?(\d+)(?:\.[\w.-]+)?$/.exec(requirement)?.[1];
  return major !== undefined && !version.startsWith(`${major}.`);
}

/** A package under `templates` or `examples` that another one depends on by name is part of the product. */
function keepUsedExamples(folders: string[], reader: Reader, foreign: ForeignFolders): void {
  const textOf = (dir: string): string => reader.text(childOf(dir, 'package.json')) ?? '';
  const examples = folders.filter((dir) => foreign.reasonFor(dir) === 'example');
  if (examples.length === 0) return;
  const own = folders.filter((dir) => !foreign.reasonFor(dir));
  const used = new Set(
    own.flatMap((dir) => Object.keys(requirementsOf(objectAt(parseLeniently(textOf(dir)))))),
  );
  for (const dir of examples)
    if (used.has(textAt(parseLeniently(textOf(dir)), 'name') ?? '')) foreign.keep(dir);
}

export function findPackages(reader: Reader, listing: Listing, foreign: ForeignFolders): Package[] {
  const locks = new Map<string, Lock>();

  /** The lock files of a folder, each read when it is first asked. */
  function* locksIn(dir: string): Generator<Lock> {
    for (const [name, read] of LOCK_READERS) {
      const path = childOf(dir, name);
      if (listing.get(dir)?.includes(name))
        yield getOrCreate(locks, path, () => read(reader.text(path) ?? ''));
    }
  }

  function readPackage(dir: string, manifestPath: string): Package {
    const text = reader.text(manifestPath) ?? '{}';
    // Bun accepts comments and trailing commas here.
    const manifest = reader.parse(manifestPath, text, 'jsonc') ?? {};
    const name = textAt(manifest, 'name');
    const dependencies = requirementsOf(manifest);
    const lockedVersion = (dependency: string): string | undefined =>
      findUpwards(dir, (above) => {
        const query = {
          dir: dir.slice(above ? above.length + 1 : 0),
          packageName: name,
          dependency,
          requirement: dependencies[dependency],
        };
        for (const lock of locksIn(above)) {
          const version = VERSION.exec(lock(query) ?? '')?.[0];
          if (version && !isOtherMajor(version, query.requirement)) return version;
        }
        return undefined;
      });
    const positionOf: Package['positionOf'] = (dependency) => {
      const table = TABLES.findLast((name) => textAt(manifest, name, dependency) !== undefined);
      return table === undefined ? undefined : keyPosition(manifestPath, text, [table, dependency]);
    };
    return { dir, manifestPath, name, manifest, dependencies, lockedVersion, positionOf };
  }

  const folders = [...listing.keys()].filter((dir) => reader.walked.has(childOf(dir, 'package.json')));
  keepUsedExamples(folders, reader, foreign);
  return [...listing.keys()].sort(compareText).flatMap((dir) => {
    const manifestPath = MANIFESTS.map((name) => childOf(dir, name)).find((path) => reader.walked.has(path));
    if (manifestPath === undefined || foreign.reasonFor(dir)) return [];
    const found = readPackage(dir, manifestPath);
    // Without a name, Deno's file only holds settings.
    return found.name !== undefined || manifestPath.endsWith('package.json') ? found : [];
  });
}
