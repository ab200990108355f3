import { type Platform, PLATFORMS, type Position } from '../../model/basics.js';
import { parseData } from '../../support/data-formats.js';
import { isObject, type JsonValue, listAt, objectAt, textAt, textsAt, valueAt } from '../../support/json.js';
import { locatorFor } from './positions.js';
import { type Scope, scopeOf } from './scope.js';

/** A permission, a set or a default. */
export interface PermissionFact {
  identifier: string;
  description?: string;
  /** Bare command names. */
  allow: string[];
  deny: string[];
  /** For a set, the permissions that it names. */
  includes: string[];
  scope: Scope;
  /** Absent means all. */
  platforms?: Platform[];
}

function permissionOf(value: JsonValue | undefined, identifier: string): PermissionFact {
  const platforms = valueAt(value, 'platforms');
  return {
    identifier,
    description: textAt(value, 'description')?.trim(),
    allow: textsAt(value, 'commands', 'allow'),
    deny: textsAt(value, 'commands', 'deny'),
    includes: textsAt(value, 'permissions'),
    scope: scopeOf(valueAt(value, 'scope')),
    platforms: Array.isArray(platforms) ? PLATFORMS.filter((name) => platforms.includes(name)) : undefined,
  };
}

/** The `allow-` and `deny-` permissions that Tauri's build script makes for a listed command. */
export function generatedPermissions(command: string): PermissionFact[] {
  return ['allow', 'deny'].map((verb) =>
    permissionOf({ commands: { [verb]: [command] } }, `${verb}-${command.replaceAll('_', '-')}`),
  );
}

export function permissionSet(identifier: string, includes: string[]): PermissionFact {
  return permissionOf({ permissions: includes }, identifier);
}

/** Reads a TOML or JSON file under `permissions/`. Throws `DataError`. */
export function extractPermissions(path: string, text: string): (PermissionFact & Position)[] {
  const root = parseData(text, path.endsWith('.toml') ? 'toml' : 'json');
  const locate = locatorFor(path, text, root);
  const byDefault = valueAt(root, 'default');
  // Tauri 3 lists commands in place of their generated pairs.
  const listed = listAt(root, 'commands');
  return [
    ...listed.flatMap((command, index) =>
      typeof command === 'string'
        ? generatedPermissions(command).map((fact) => ({ ...fact, ...locate(listed, index) }))
        : [],
    ),
    ...(isObject(byDefault) ? [{ ...permissionOf(byDefault, 'default'), ...locate(byDefault) }] : []),
    ...[...listAt(root, 'permission'), ...listAt(root, 'set')].flatMap((value) => {
      const identifier = textAt(value, 'identifier');
      return identifier ? { ...permissionOf(value, identifier), ...locate(value, 'identifier') } : [];
    }),
  ];
}

/** Reads the `acl-manifests.json` that a build leaves: the permissions of each plugin. Throws `DataError`. */
export function extractBuiltManifests(text: string): Map<string, PermissionFact[]> {
  const manifests = Object.entries(objectAt(parseData(text, 'json')));
  return new Map(
    manifests.map(([plugin, manifest]) => {
      const named = Object.entries({
        ...objectAt(manifest, 'permissions'),
        ...objectAt(manifest, 'permission_sets'),
        default: valueAt(manifest, 'default_permission'),
      });
      const written = named.flatMap(([name, value]) => (isObject(value) ? permissionOf(value, name) : []));
      return [plugin, [...textsAt(manifest, 'commands').flatMap(generatedPermissions), ...written]];
    }),
  );
}
