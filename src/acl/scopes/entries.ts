// Which entries of an app's capabilities make up the scope of a command.
import type { Scope } from '../../extract/config/scope.js';
import type { Platform } from '../../model/basics.js';
import { type JsonValue, textAt } from '../../support/json.js';
import { splitInvokeKey, splitName } from '../names.js';
import type { AppAcl, AppWindow, Grant } from '../types.js';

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

/**
 * The command's own entries, and then the plugin's global ones. What may count is taken to allow and not to
 * deny. Undefined when a permission of the plugin is not at hand.
 */
export function entriesFor(
  acl: AppAcl,
  invokeKey: string,
  window: AppWindow | undefined,
  platform: Platform,
): Entries | undefined {
  const { route } = splitInvokeKey(invokeKey);
  const own: Entries = { allow: [], deny: [] };
  const global: Entries = { allow: [], deny: [] };
  for (const capability of acl.capabilities.filter(({ possibleOn }) => possibleOn.includes(platform))) {
    const covers = capability.local && (window?.capabilities.includes(capability) ?? true);
    const isSure = capability.activeOn.includes(platform) && !capability.addedByCode;
    for (const grant of capability.grants) {
      const { permission, name } = grant;
      const isUnseen = permission ? permission.openPlugins.includes(route) : splitName(name).plugin === route;
      const members = permission?.members.filter(({ plugin }) => plugin === route) ?? [];
      // Rust may give a permission entries of its own.
      if (isUnseen || (capability.addedByCode && members.length > 0)) return undefined;
      for (const { invokeKeys, platforms, scope } of members) {
        const isGlobal = invokeKeys.length === 0;
        if (!platforms.includes(platform) || !(isGlobal || (covers && invokeKeys.includes(invokeKey))))
          continue;
        for (const list of isSure ? (['allow', 'deny'] as const) : (['allow'] as const))
          for (const value of [...grant.scope[list], ...scope[list]])
            (isGlobal ? global : own)[list].push({ value, grant });
      }
    }
  }
  return { allow: [...own.allow, ...global.allow], deny: [...own.deny, ...global.deny] };
}
