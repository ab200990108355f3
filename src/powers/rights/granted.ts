// What capabilities give a page in Tauri 2.
import { buildConfigs } from '../../acl/configs.js';
import { splitInvokeKey, splitName } from '../../acl/names.js';
import { type GrantedEntry, grantedScope } from '../../acl/scopes/entries.js';
import type { AppAcl, Capability, Grant } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import { addTo } from '../../support/collections.js';
import type { Right, Source } from '../types.js';
import { foreignAbility, isOfficial } from './abilities.js';
import type { AppRights, Scoped } from './app-rights.js';

/** The capabilities that serve some pages, each with the condition on which it does. */
export type Serving = Map<Capability, string | undefined>;

/** `write` takes a handle, so it reaches the files that these commands open. */
const SCOPE_COMES_FROM = new Map([['plugin:fs|write', ['plugin:fs|open', 'plugin:fs|create']]]);

export function sourceOf({ name, capability, path, line }: Grant): Source {
  return { name, capability: capability.identifier, source_path: path, line_start: line };
}

function conditionOf(capability: Capability, platform: Platform): string | undefined {
  if (capability.addedByCode) return 'once Rust adds the capability';
  return capability.activeOn.includes(platform) ? undefined : 'in a build with another config';
}

/** The grants whose commands are not all known, since their plugin is not at hand. */
export function isUnseen({ permission, name }: Grant, rights: AppRights): boolean {
  return permission
    ? permission.openPlugins.length > 0
    : rights.abilities.isForeign(splitName(name).plugin.replace(/^core:/, ''));
}

function grantsByCommand(
  acl: AppAcl,
  grants: Grant[],
  platform: Platform,
  urls?: string[],
): Map<string, Grant[]> {
  const denied = new Set(acl.deniedTo(platform, urls));
  const granting = new Map<string, Grant[]>();
  for (const grant of grants) {
    for (const { invokeKey, effect, versions, platforms } of grant.permission?.rulings ?? []) {
      if (
        effect === 'allow' &&
        versions !== 'older' &&
        platforms.includes(platform) &&
        !denied.has(invokeKey)
      )
        addTo(granting, invokeKey, grant);
    }
  }
  return granting;
}

/** `urls` are the patterns of the remote pages that are asked about. */
export function grantedRights(
  rights: AppRights,
  serving: Serving,
  platform: Platform,
  urls?: string[],
): Right[] {
  const { acl, abilities } = rights;
  const grants = [...serving.keys()].flatMap(({ possibleOn, grants }) =>
    possibleOn.includes(platform) ? grants : [],
  );
  const granting = grantsByCommand(acl, grants, platform, urls);
  const conditionFor = ({ capability }: Grant): string | undefined =>
    conditionOf(capability, platform) ?? serving.get(capability);

  function scopeOf(command: string): Pick<Scoped, 'allow' | 'deny'> {
    const { route } = splitInvokeKey(command);
    if (isOfficial(route) && !abilities.of(command)[0]?.scope) return { allow: [], deny: [] };
    const scopes = (SCOPE_COMES_FROM.get(command)?.filter((key) => granting.has(key)) ?? [command]).map(
      (key) => grantedScope(acl, key, platform, (capability) => serving.has(capability)),
    );
    const listed = (list: 'allow' | 'deny'): GrantedEntry[] =>
      scopes.flatMap(({ own, global }) => [...own[list], ...global[list]]);
    return {
      allow: listed('allow').map(({ value, grant }) => ({
        value,
        sources: [sourceOf(grant)],
        condition: conditionFor(grant),
      })),
      // The shell never reads its deny entries.
      deny: route === 'shell' ? [] : listed('deny').map(({ value }) => value),
    };
  }

  const [build] = buildConfigs(acl.app, platform);
  const commands = [...granting].filter(([command]) => abilities.exists(command));
  const known = commands.flatMap(([command, own]) => {
    const sure = own.filter((grant) => !conditionFor(grant));
    const condition = sure.length > 0 || !own[0] ? undefined : conditionFor(own[0]);
    const sources = (sure.length > 0 ? sure : own).map(sourceOf);
    return rights.ofCommand({ command, platform, urls, condition, sources, ...scopeOf(command) }, build);
  });
  const unseen = grants
    .filter((grant) => isUnseen(grant, rights))
    .flatMap((grant) => {
      const ability = foreignAbility(grant.permission?.openPlugins[0] ?? splitName(grant.name).plugin);
      const right = {
        command: grant.name,
        ability,
        platform,
        urls,
        condition: conditionFor(grant),
        sources: [sourceOf(grant)],
      };
      return [right, ...grant.scope.allow.map((entry) => ({ ...right, entry, denies: grant.scope.deny }))];
    });
  return [...known, ...unseen];
}
