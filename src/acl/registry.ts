// Resolves the names of permissions, and the sets within them, against one app's manifests.
import { type Platform, PLATFORMS } from '../model/basics.js';
import { addTo, compareText, sortedUnique } from '../support/collections.js';
import type { Definition, Manifest, Members } from './manifest.js';
import { APP, fullName, invokeKeyOf, routeOf, splitName } from './names.js';
import type { Permission, Ruling } from './types.js';

/** Deeper sets are taken as unknown, so that no chain of them can exhaust the stack. */
const DEEPEST_SET = 64;
const FROM_SUREST = ['all', 'newest', 'older'] as const;

/** A set that Tauri cannot resolve. */
export interface BrokenSet {
  set: Permission;
  member: string;
  cause: 'missing' | 'cycle';
}

function lessSure(a: Ruling['versions'], b: Ruling['versions']): Ruling['versions'] {
  return FROM_SUREST.indexOf(a) > FROM_SUREST.indexOf(b) ? a : b;
}

function membersOf(definition: Definition, list: keyof Members): [string, Ruling['versions']][] {
  const { recent, former } = definition;
  return [
    ...definition[list].map((name): [string, Ruling['versions']] => [
      name,
      recent?.has(name) ? 'newest' : 'all',
    ]),
    ...(former?.[list] ?? []).map((name): [string, Ruling['versions']] => [name, 'older']),
  ];
}

function keysOf(rulings: Ruling[], effect: Ruling['effect']): string[] {
  const current = rulings.filter((ruling) => ruling.effect === effect && ruling.versions !== 'older');
  return sortedUnique(current.map(({ invokeKey }) => invokeKey));
}

function distinct(rulings: Ruling[]): Ruling[] {
  const keyOf = ({ invokeKey, effect, versions, platforms }: Ruling): string =>
    `${invokeKey} ${effect} ${versions} ${platforms.join()}`;
  return [...new Map(rulings.map((ruling) => [keyOf(ruling), ruling])).values()];
}

function narrowestFirst(a: Permission, b: Permission): number {
  const scopeSize = ({ scope }: Permission): number => scope.allow.length;
  const isNamedAfter = ({ identifier, allows }: Permission): number =>
    Number(allows.some((key) => key.replaceAll('_', '-').endsWith(identifier.replace('allow-', ''))));
  return (
    a.allows.length - b.allows.length ||
    scopeSize(a) - scopeSize(b) ||
    isNamedAfter(b) - isNamedAfter(a) ||
    compareText(a.name, b.name)
  );
}

export class Registry {
  private readonly resolved = new Map<string, Permission>();
  private readonly resolving = new Set<string>();
  private readonly broken = new Map<Permission, BrokenSet>();
  private readonly byRoute = new Map<string, Map<string, Permission[]>>();

  constructor(readonly manifests: Map<string, Manifest>) {}

  /** Undefined when it does not exist, or is not known. */
  permission(name: string): Permission | undefined {
    const { plugin, identifier } = splitName(name);
    const manifest = this.manifests.get(plugin);
    const definition = manifest?.definitions.get(identifier);
    if (!manifest || (!definition && (identifier !== 'default' || manifest.knowledge !== 'full')))
      return undefined;
    return this.resolved.get(name) ?? this.resolve(name, manifest, definition);
  }

  brokenSetIn(permission: Permission): BrokenSet | undefined {
    return this.broken.get(permission);
  }

  permissionsOf(plugin: string): Permission[] {
    const identifiers = [...(this.manifests.get(plugin)?.definitions.keys() ?? [])];
    return identifiers.flatMap((identifier) => this.permission(fullName(plugin, identifier)) ?? []);
  }

  /** Those that the repository defines. */
  localPermissions(): Permission[] {
    const local = [...this.manifests].filter(
      ([, { definitions }]) => definitions.values().next().value?.place,
    );
    return local.flatMap(([plugin]) => this.permissionsOf(plugin));
  }

  /** The permissions of a command's own plugin, and of the repository, that allow it; the narrowest first. */
  allowing(route: string, invokeKey: string): Permission[] {
    let index = this.byRoute.get(route);
    if (!index) {
      this.byRoute.set(route, (index = new Map<string, Permission[]>()));
      const own = [...this.permissionsOf(route), ...this.permissionsOf(`core:${route}`)];
      for (const permission of new Set([...own, ...this.localPermissions()])) {
        for (const key of permission.allows) addTo(index, key, permission);
      }
      for (const permissions of index.values()) permissions.sort(narrowestFirst);
    }
    return index.get(invokeKey) ?? [];
  }

  private resolve(name: string, manifest: Manifest, definition: Definition | undefined): Permission {
    const { plugin, identifier } = splitName(name);
    const permission: Permission = {
      name,
      identifier,
      plugin: plugin === APP ? undefined : plugin,
      description: definition?.description,
      place: definition?.place,
      allows: [],
      denies: [],
      scope: definition?.scope ?? { allow: [], deny: [] },
      members: [],
      rulings: [],
      openPlugins: [],
    };
    this.resolved.set(name, permission);
    if (!definition) return permission;

    const platforms: readonly Platform[] = definition.platforms ?? PLATFORMS;
    for (const effect of ['allow', 'deny'] as const) {
      for (const [command, versions] of membersOf(definition, effect))
        permission.rulings.push({ invokeKey: invokeKeyOf(plugin, command), effect, platforms, versions });
    }
    const invokeKeys = permission.rulings.map(({ invokeKey }) => invokeKey);
    if (invokeKeys.length > 0 || definition.includes.length === 0)
      permission.members.push({
        name,
        plugin: permission.plugin,
        invokeKeys,
        platforms,
        scope: definition.scope,
      });
    this.resolving.add(name);
    for (const [member, versions] of membersOf(definition, 'includes'))
      this.include(permission, member, versions);
    this.resolving.delete(name);
    permission.rulings = distinct(permission.rulings);
    permission.allows = keysOf(permission.rulings, 'allow');
    permission.denies = keysOf(permission.rulings, 'deny');
    return permission;
  }

  private include(set: Permission, member: string, versions: Ruling['versions']): void {
    const name = member.includes(':') ? member : fullName(set.plugin ?? APP, member);
    const { plugin } = splitName(name);
    if (this.resolving.has(name)) {
      this.broken.set(set, { set, member, cause: 'cycle' });
      return;
    }
    const isTooDeep = this.resolving.size > DEEPEST_SET;
    const nested = isTooDeep ? undefined : this.permission(name);
    if (!nested) {
      const mayExist = isTooDeep || (this.manifests.get(plugin)?.knowledge ?? 'full') !== 'full';
      if (mayExist) set.openPlugins = sortedUnique([...set.openPlugins, routeOf(plugin)]);
      else if (set.place) this.broken.set(set, { set, member, cause: 'missing' });
      return;
    }
    const broken = this.broken.get(nested);
    if (broken) this.broken.set(set, broken);
    for (const ruling of nested.rulings)
      set.rulings.push({ ...ruling, versions: lessSure(ruling.versions, versions) });
    set.openPlugins = sortedUnique([...set.openPlugins, ...nested.openPlugins]);
    if (versions === 'older') return;
    set.members = [...new Set([...set.members, ...nested.members])];
    if (nested.scope.allow.length + nested.scope.deny.length === 0) return;
    set.scope = {
      allow: [...new Set([...set.scope.allow, ...nested.scope.allow])],
      deny: [...new Set([...set.scope.deny, ...nested.scope.deny])],
    };
  }
}
