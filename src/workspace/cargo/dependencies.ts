import { type Platform, PLATFORMS } from '../../model/basics.js';
import { platformsOfTarget } from '../../support/cfg.js';
import { type JsonObject, type JsonValue, objectAt, textAt, textsAt, valueAt } from '../../support/json.js';
import type { CargoManifests } from './manifests.js';
import { resolveFrom } from '../paths.js';
import type { CrateDependency } from '../types.js';

const TABLES: [string, CrateDependency['kind']][] = [
  ['dependencies', 'normal'],
  ['build-dependencies', 'build'],
  ['build_dependencies', 'build'],
  ['dev-dependencies', 'dev'],
  ['dev_dependencies', 'dev'],
];

/** The entries of `[patch.*]` by the package that they replace. */
function patchesOf(manifest: JsonObject | undefined): Map<string, JsonValue | undefined> {
  const entries = Object.values(objectAt(manifest, 'patch')).flatMap((table) =>
    Object.entries(objectAt(table)),
  );
  return new Map(entries.map(([key, patch]) => [textAt(patch, 'package') ?? key, patch]));
}

function folderIn(base: string, source: JsonValue | undefined): string | undefined {
  const path = textAt(source, 'path');
  return path === undefined ? undefined : resolveFrom(base, path);
}

/** One entry for each line of the manifest, so a crate that two targets name appears twice. */
export function dependenciesOf(dir: string, owner: string, manifests: CargoManifests): CrateDependency[] {
  const manifest = manifests.at(dir);
  const workspaceDir = manifests.workspaceOf(dir);
  const workspace = manifests.at(workspaceDir);
  const patches = patchesOf(workspace);

  function resolve(
    [key, own]: [string, JsonValue | undefined],
    kind: CrateDependency['kind'],
    platforms: readonly Platform[],
  ): CrateDependency {
    const inherits = valueAt(own, 'workspace') === true;
    const source = inherits ? valueAt(workspace, 'workspace', 'dependencies', key) : own;
    const packageName = textAt(source, 'package') ?? key;
    const requirement = textAt(source) ?? textAt(source, 'version');
    const patch = patches.get(packageName);
    const folder = folderIn(inherits ? workspaceDir : dir, source) ?? folderIn(workspaceDir, patch);
    return {
      alias: key.replaceAll('-', '_'),
      packageName,
      kind,
      requirement,
      get lockedVersion() {
        return manifests.lockFor(dir)?.versionOf(owner, packageName, requirement);
      },
      fromGit: folder === undefined && textAt(patch ?? source, 'git') !== undefined,
      dir: folder,
      optional: valueAt(own, 'optional') === true,
      inherited: inherits,
      features: [...new Set([...textsAt(source, 'features'), ...textsAt(own, 'features')])],
      platforms,
    };
  }

  function listedIn(section: JsonValue | undefined, platforms: readonly Platform[]): CrateDependency[] {
    return TABLES.flatMap(([table, kind]) =>
      Object.entries(objectAt(section, table)).map((entry) => resolve(entry, kind, platforms)),
    );
  }

  const targets = Object.entries(objectAt(manifest, 'target'));
  return [
    ...listedIn(manifest, PLATFORMS),
    ...targets.flatMap(([target, section]) => listedIn(section, platformsOfTarget(target))),
  ];
}
