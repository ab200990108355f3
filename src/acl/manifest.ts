import type { PermissionFact } from '../extract/config/permissions.js';
import { type Place, type Platform, PLATFORMS } from '../model/basics.js';
import type { StandIn } from './catalogue/versions.js';

export type Members = Pick<PermissionFact, 'allow' | 'deny' | 'includes'>;

/** A permission or set as it is written, before its sets are resolved. */
export interface Definition extends PermissionFact {
  /** Set when the repository defines it. */
  place?: Place;
  /** Where the version is not pinned: the members that an older version lacks. */
  recent?: Set<string>;
  /** Where the version is not pinned: the members that only older versions have. */
  former?: Members;
}

/** The permissions of one plugin, or of the app. */
export interface Manifest {
  definitions: Map<string, Definition>;
  /** Where the app has the plugin. */
  platforms: readonly Platform[];
  /** `unlisted`: it may define more. `none`: nothing is known. */
  knowledge: 'full' | 'unlisted' | 'none';
  /** Set when the definitions are those of another version. */
  standIn?: StandIn;
  /** Set when only these crates, which are out of sight and have quite other names, could supply it. */
  unlikelySuppliers?: string[];
}

/** Of two definitions with one identifier, the later wins. */
export function manifestOf(definitions: Definition[], knowledge: Manifest['knowledge']): Manifest {
  return {
    definitions: new Map(definitions.map((definition) => [definition.identifier, definition])),
    platforms: PLATFORMS,
    knowledge,
  };
}

/** The manifest of the plugin that an invoke key names. */
export function manifestFor(manifests: Map<string, Manifest>, route: string): Manifest | undefined {
  return manifests.get(`core:${route}`) ?? manifests.get(route);
}
