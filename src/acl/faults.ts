// Finds the faults of grants, label patterns and plugin names.
import type { RustPlugin } from '../link/rust/types.js';
import type { Place, Platform } from '../model/basics.js';
import { nearest } from '../support/nearest.js';
import type { App } from '../workspace/types.js';
import type { Declared } from './capability-files.js';
import { crateData } from './catalogue/data.js';
import { isTauri3 } from './dependencies.js';
import type { AclFault } from './fault-types.js';
import { patternFault } from './label-patterns.js';
import { APP, fullName, isWellFormed, pluginOfLinks, splitName } from './names.js';
import type { Registry } from './registry.js';
import type { Capability, Grant } from './types.js';
import { lacksScheme } from './url-patterns.js';

function placeOf({ path, line, column }: Place): Place {
  return { path, line, column };
}

/** The permission that a name most likely means. */
function suggestionFor(name: string, registry: Registry): string | undefined {
  const { plugin, identifier } = splitName(name.replaceAll('_', '-').replace(/^(?:tauri-)?plugin[-:]/, ''));
  const plugins = [plugin, `core:${plugin}`, plugin.replace(/^core:/, '')].filter((key) =>
    registry.manifests.has(key),
  );
  const meant = plugins[0] ?? (plugin === APP ? undefined : nearest(plugin, registry.manifests.keys()));
  const identifiers = [...(registry.manifests.get(meant ?? APP)?.definitions.keys() ?? [])];
  const prefixed = identifiers.find((known) => known === `allow-${identifier}`);
  const close = identifier === 'default' ? identifier : (prefixed ?? nearest(identifier, identifiers));
  return meant === undefined || close === undefined ? undefined : fullName(meant, close);
}

function absentPluginFault(grant: Grant, registry: Registry): AclFault | undefined {
  const { name } = grant;
  const { plugin } = splitName(name);
  if (plugin === APP) return { ...placeOf(grant), kind: 'no_app_manifest', name };
  const mayBeNewCore = plugin.startsWith('core:') && registry.manifests.get('core')?.knowledge !== 'full';
  if (mayBeNewCore) return undefined;
  const isOfficial = crateData(`tauri-plugin-${plugin}`) !== undefined;
  const meant = isOfficial ? undefined : suggestionFor(name, registry);
  return { ...placeOf(grant), kind: 'absent_plugin', name, plugin, meant };
}

function lookupFault(grant: Grant, checkedOn: Platform[], registry: Registry): AclFault | undefined {
  const { name, permission } = grant;
  const { plugin } = splitName(name);
  const manifest = registry.manifests.get(plugin);
  if (!manifest) return absentPluginFault(grant, registry);
  const { standIn, unlikelySuppliers: crates } = manifest;
  if (crates) return { ...placeOf(grant), kind: 'unlikely_plugin', name, plugin, crates };
  if (!permission && (manifest.knowledge === 'full' || (standIn && !name.endsWith(':default')))) {
    return {
      ...placeOf(grant),
      kind: 'undefined_permission',
      name,
      plugin: plugin === APP ? undefined : plugin,
      meant: suggestionFor(name, registry),
      standIn,
    };
  }
  const presentOn = manifest.platforms;
  const lackingOn = checkedOn.filter((platform) => !presentOn.includes(platform));
  if (lackingOn.length === 0) return undefined;
  return { ...placeOf(grant), kind: 'plugin_not_on_platform', name, lackingOn, presentOn };
}

function brokenSetFault(grant: Grant, registry: Registry): AclFault | undefined {
  const broken = grant.permission && registry.brokenSetIn(grant.permission);
  if (!broken) return undefined;
  const { set, member, cause } = broken;
  const entry = { ...placeOf(set.place ?? grant), name: member, set: set.name };
  if (cause === 'cycle') return { ...entry, kind: 'set_cycle' };
  const meant = suggestionFor(member.includes(':') ? member : fullName(set.plugin ?? APP, member), registry);
  return { ...entry, kind: 'undefined_set_member', meant };
}

/** Up to this version, Tauri's build script checked the files that were not enabled too. */
function checksEveryFile({ crate }: App): boolean {
  const version = crate.dependencies.find(({ packageName }) => packageName === 'tauri-build')?.lockedVersion;
  return /^2\.[0-5]\.|^2\.6\.[0-3]$/.test(version ?? '');
}

function grantFault(grant: Grant, checkedOn: Platform[], registry: Registry, app: App): AclFault | undefined {
  const { name, capability } = grant;
  if (!isWellFormed(name) && !name.endsWith('-*')) {
    const meant = suggestionFor(name, registry);
    return { ...placeOf(grant), kind: 'malformed_name', name, meant, isLookedUp: checkedOn.length > 0 };
  }
  if (checkedOn.length === 0 || (name.endsWith('-*') && isTauri3(app))) return undefined;
  const fault = lookupFault(grant, checkedOn, registry);
  if (fault) return fault;
  return capability.activeOn.length > 0 ? brokenSetFault(grant, registry) : undefined;
}

function patternFaults(declared: Declared): AclFault[] {
  const { path, windows, webviews, remoteUrls } = declared;
  const ofLabels = [...windows, ...webviews].flatMap(({ pattern, ...position }): AclFault | [] => {
    const cause = patternFault(pattern);
    return cause ? { path, ...position, kind: 'bad_label_pattern', pattern, cause } : [];
  });
  const ofUrls = remoteUrls
    .filter(lacksScheme)
    .map((url): AclFault => ({ ...placeOf(declared), kind: 'bad_remote_url', url }));
  return [...ofLabels, ...ofUrls];
}

/** `isFile` says that the build script finds it. Code that adds a capability may never run, so it is not judged. */
export function capabilityFaults(
  capability: Capability,
  declared: Declared,
  isFile: boolean,
  registry: Registry,
  app: App,
): AclFault[] {
  if (capability.disabledBecause === 'json5_feature' || (capability.addedByCode && !isFile)) return [];
  const applies = app.platforms.filter((platform) => declared.platforms?.includes(platform) ?? true);
  const enabledOn = capability.addedByCode ? [] : capability.activeOn;
  const checkedOn = isFile && checksEveryFile(app) ? applies : enabledOn;
  const resolvesCommands =
    enabledOn.length > 0 && capability.grants.some(({ permission }) => permission?.rulings.length);
  return [
    ...capability.grants.flatMap((grant) => grantFault(grant, checkedOn, registry, app) ?? []),
    ...(resolvesCommands ? patternFaults(declared) : []),
  ];
}

export function pluginNameFaults(plugins: RustPlugin[]): AclFault[] {
  return plugins.flatMap((plugin): AclFault | [] => {
    const { name, crate, inline, commands } = plugin;
    if (inline || !crate.links || commands.length === 0 || name.includes('{')) return [];
    const linkedName = pluginOfLinks(crate.links);
    if (plugins.some((other) => other.crate === crate && other.name === linkedName)) return [];
    const { manifestPath } = crate;
    return { ...placeOf(plugin), kind: 'plugin_name_mismatch', name, linkedName, manifestPath };
  });
}
