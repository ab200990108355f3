// What Tauri 1's allowlist and plugins give a page. They are the same in every window.
import { knownEntries, lists, SEPARATOR } from '../../acl/allowlist.js';
import { type BuildConfig, buildConfigs } from '../../acl/configs.js';
import { pluginOfLinks } from '../../acl/names.js';
import { configEntries, keyOf } from '../../acl/scopes/settings.js';
import type { Platform } from '../../model/basics.js';
import { valueAt } from '../../support/json.js';
import { ABILITIES, SIDECARS } from '../catalogue.js';
import type { Right } from '../types.js';
import { foreignAbility, isOfficial } from './abilities.js';
import type { AppRights } from './app-rights.js';
import { configSource } from './config-source.js';

const SCOPES = { path: 'fs', program: 'shell', request: 'http' } as const;

function entryRights(rights: AppRights, command: string, platform: Platform, build: BuildConfig): Right[] {
  const { app } = rights.acl;
  const [module = '', api = ''] = command.split(SEPARATOR);
  const key = [`${module}.${api}`, `${module}.all`, 'all']
    .map((name) => `tauri.allowlist.${name}`)
    .find((name) => valueAt(build.value, ...name.split('.')));
  const sources = [configSource(build, key ?? 'tauri.allowlist')];
  const form = ABILITIES.get(command)?.scope;
  const scope = form === 'path' || form === 'program' || form === 'request' ? SCOPES[form] : undefined;
  const { allow = [], deny = [] } = scope ? configEntries(app, build.value, scope) : {};
  const scopeSources = scope ? [configSource(build, keyOf(app, scope) ?? '')] : [];
  // `sidecar` serves the entries that are sidecars, and `execute` the others.
  const served = allow.filter(({ value }) => (valueAt(value, 'sidecar') === true) === (command === SIDECARS));
  return rights.ofCommand(
    {
      ...{ command, platform, sources },
      allow: served.map(({ value }) => ({ value, sources: scopeSources })),
      deny: deny.map(({ value }) => value),
    },
    build,
  );
}

/** A plugin's commands need no grant. */
function pluginRights({ rust }: AppRights, platform: Platform): Right[] {
  const inits = rust?.initializedPlugins.filter(
    ({ plugin, platforms }) => !plugin && platforms.includes(platform),
  );
  return (inits ?? []).flatMap(({ packageName, path, line }): Right[] => {
    if (packageName === undefined) return [];
    const plugin = pluginOfLinks(packageName);
    const shared = { platform, sources: [{ name: packageName, source_path: path, line_start: line }] };
    const all = { ...shared, command: `plugin:${plugin}|*` };
    if (!isOfficial(plugin)) return [{ ...all, ability: foreignAbility(plugin) }];
    const own = [...ABILITIES].filter(([command]) => command.startsWith(`plugin:${plugin}|`));
    return own.length > 0 ? own.map(([command, ability]) => ({ ...shared, command, ability })) : [all];
  });
}

export function allowlistRights(rights: AppRights, platform: Platform): Right[] {
  const [build] = buildConfigs(rights.acl.app, platform);
  const listed = build
    ? [...knownEntries(), SIDECARS, 'notification > all']
        .filter((entry) => lists(build.value, entry))
        .flatMap((entry) => entryRights(rights, entry, platform, build))
    : [];
  return [...listed, ...pluginRights(rights, platform)];
}
