// Which entries of an app's capabilities make up the scope of a command.
import type { Scope } from '../../extract/config/scope.js';
import type { Platform } from '../../model/basics.js';
import { type JsonValue, textAt } from '../../support/json.js';
import { APP, splitInvokeKey, splitName } from '../names.js';
import type { AppAcl, AppWindow, Capability, Grant, ScopeHolder } from '../types.js';

export interface ScopeEntry {
  value: JsonValue;
  /** Absent for an entry of the config. */
  grant?: Grant;
}

export type Entries = Record<keyof Scope, ScopeEntry[]>;

/** Each as a path, a URL pattern, or else JSON. */
export function entryTexts(entries: JsonValue[]): string[] {
  return entries.map(
    (entry) => textAt(entry) ?? textAt(entry, 'path') ?? textAt(entry, 'url') ?? JSON.stringify(entry),
  );
}

/** An entry with the member of its grant's permission that it stands on. */
export interface GrantedEntry extends Required<ScopeEntry> {
  member: ScopeHolder;
}

export interface GrantedScope {
  own: Record<keyof Scope, GrantedEntry[]>;
  /** Those of permissions with no commands, which serve the whole plugin in every window. */
  global: Record<keyof Scope, GrantedEntry[]>;
  /** False when a permission of the plugin is not at hand. */
  isWhole: boolean;
}

/** A command's scope for the pages that some capabilities serve. What may count is taken to allow and not to deny. */
export function grantedScope(
  acl: AppAcl,
  invokeKey: string,
  platform: Platform,
  serves: (capability: Capability) => boolean,
): GrantedScope {
  const { route } = splitInvokeKey(invokeKey);
  const found: GrantedScope = {
    own: { allow: [], deny: [] },
    global: { allow: [], deny: [] },
    isWhole: true,
  };
  for (const capability of acl.capabilities.filter(({ possibleOn }) => possibleOn.includes(platform))) {
    const covers = serves(capability);
    const isSure = capability.activeOn.includes(platform) && !capability.addedByCode;
    for (const grant of capability.grants) {
      const { permission, name } = grant;
      const isUnseen = permission ? permission.openPlugins.includes(route) : splitName(name).plugin === route;
      const members = permission?.members.filter(({ plugin }) => (plugin ?? APP) === route) ?? [];
      // Rust may give a permission entries of its own.
      if (isUnseen || (capability.addedByCode && members.length > 0)) found.isWhole = false;
      for (const member of members) {
        const { invokeKeys, platforms, scope } = member;
        const isGlobal = invokeKeys.length === 0;
        if (!platforms.includes(platform) || !(isGlobal || (covers && invokeKeys.includes(invokeKey))))
          continue;
        for (const list of isSure ? (['allow', 'deny'] as const) : (['allow'] as const))
          for (const value of [...grant.scope[list], ...scope[list]])
            found[isGlobal ? 'global' : 'own'][list].push({ value, grant, member });
      }
    }
  }
  return found;
}

/** The command's own entries in a window, and then the plugin's global ones. Undefined when some are not at hand. */
export function entriesFor(
  acl: AppAcl,
  invokeKey: string,
  window: AppWindow | undefined,
  platform: Platform,
): Entries | undefined {
  const serves = (capability: Capability): boolean =>
    capability.local && (window?.capabilities.includes(capability) ?? true);
  const { own, global, isWhole } = grantedScope(acl, invokeKey, platform, serves);
  return isWhole
    ? { allow: [...own.allow, ...global.allow], deny: [...own.deny, ...global.deny] }
    : undefined;
}
