// The fixes that grant what a refused call needs.
import { crateData } from '../../acl/catalogue/data.js';
import { APP, isCorePlugin, routeOf, splitName } from '../../acl/names.js';
import type { Permission } from '../../acl/types.js';
import type { FixPlan } from '../../model/fixes.js';
import { grantsPower } from '../../powers/catalogue.js';
import { valueAt } from '../../support/json.js';
import type { AppView } from '../context/apps.js';
import type { Call } from '../context/calls.js';
import { localPluginOf } from '../context/plugins.js';
import { isRemote, POWER } from '../fixes.js';
import { pluginOf } from '../names.js';
import { listed, quoted } from '../wording.js';
import { existingTargets } from './grant-target.js';
import type { Outcome } from './outcomes.js';

function dangerOfCommand(view: AppView, invokeKey: string): string | undefined {
  const own = view.rust.commands.filter((command) => command.invokeKey === invokeKey);
  if (grantsPower(invokeKey) || own.some(({ effects }) => effects.length > 0)) return POWER;
  if (own.length > 0 && !own.some(({ madeByMacro }) => madeByMacro)) return undefined;
  const plugin = pluginOf(invokeKey);
  const isOfficial =
    plugin !== undefined &&
    !localPluginOf(view, invokeKey) &&
    (isCorePlugin(plugin) || crateData(`tauri-plugin-${plugin}`) !== undefined);
  return isOfficial ? undefined : 'what the command does is not known';
}

/** Why granting these is unsafe, if it is. A permission may allow more than the one command. */
export function dangerOf(view: AppView, permissions: Permission[]): string | undefined {
  return permissions.flatMap(({ allows }) => allows.flatMap((key) => dangerOfCommand(view, key) ?? []))[0];
}

/** A scope with such an entry is granted, which serves every command of the call's plugin. */
export function hasSharedScope({ acl, invokeKey }: Call, entryKey: string): boolean {
  const entries = acl.capabilities
    .flatMap(({ activeOn, grants }) => (activeOn.length > 0 ? grants : []))
    .flatMap(({ permission, scope }) =>
      (permission?.members ?? [])
        .filter(({ plugin, invokeKeys }) => plugin === pluginOf(invokeKey) && invokeKeys.length === 0)
        .flatMap((member) => [...member.scope.allow, ...scope.allow]),
    );
  return entries.some((entry) => typeof entry === 'string' || valueAt(entry, entryKey) !== undefined);
}

export function isDeny(permission: string): boolean {
  return /^deny/i.test(splitName(permission).identifier);
}

/** A misspelt deny binds nothing yet, but may be meant for this call. */
function hasMisspeltDeny({ acl, invokeKey }: Call): boolean {
  return acl.faults.some((fault) => {
    const name = 'name' in fault ? ('meant' in fault && fault.meant) || fault.name : '';
    return isDeny(name) && routeOf(splitName(name).plugin) === (pluginOf(invokeKey) ?? APP);
  });
}

export function grantFix(call: Call, refusals: Outcome[], permissions: Permission[]): FixPlan | undefined {
  if (hasMisspeltDeny(call)) return undefined;
  const targets = existingTargets(call, refusals);
  const isPlain = permissions.every(({ scope, denies }) => scope.allow.length + denies.length === 0);
  if (targets.length === 0 || permissions.length === 0 || targets.some(isRemote) || !isPlain)
    return undefined;
  const strings = [...new Set(permissions.map(({ name }) => name))];
  return {
    description: `Add ${quoted(strings)} to ${listed(targets.map(({ path }) => path))}`,
    changes: targets.map((at) => ({
      kind: 'append strings',
      at,
      identifier: at.identifier,
      key: 'permissions',
      strings,
    })),
    unsafeBecause: dangerOf(call, permissions),
  };
}

/** These entries of Tauri 1's allowlist do nothing without a scope. */
const NEEDS_SCOPE = /^(?:http > |shell > (?:execute|sidecar)$)/;

export function allowlistFix({ app, acl, invokeKey }: Call): FixPlan | undefined {
  // The allowlist serves every page that may use the API.
  const servesRemote = acl.access.some(({ remote }) => remote.length > 0);
  if (!app.config || !invokeKey.includes(' > ') || NEEDS_SCOPE.test(invokeKey) || servesRemote)
    return undefined;
  const keys = ['tauri', 'allowlist', ...invokeKey.split(' > ')];
  return {
    description: `Set ${keys.join('.')} to true in ${app.config.path}`,
    changes: [{ kind: 'turn on', at: app.config, keys }],
    unsafeBecause: 'cargo then refuses to build until "tauri dev" or "tauri build" has added the feature',
  };
}
