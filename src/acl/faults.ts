// What would stop Tauri's build, or keep every call to a plugin from getting through.
import type { RustPlugin } from '../link/rust/types.js';
import type { Place, Platform } from '../model/basics.js';
import { nearest } from '../support/nearest.js';
import type { App } from '../workspace/types.js';
import type { Declared } from './capability-files.js';
import { crateData } from './catalogue/data.js';
import { patternFault } from './label-patterns.js';
import { APP, fullName, isWellFormed, pluginOfLinks, splitName } from './names.js';
import type { Registry } from './registry.js';
import type { AclFault, Capability, Grant } from './types.js';

type Words = Pick<AclFault, 'message' | 'remedy'>;

function faultAt(
  { path, line, column }: Place,
  rule: AclFault['rule'],
  subject: string,
  words: Words,
): AclFault {
  return { path, line, column, rule, subject, ...words };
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

function absentPlugin(name: string, registry: Registry, app: App): Words {
  const { plugin } = splitName(name);
  const crate = `tauri-plugin-${plugin}`;
  const meant = crateData(crate) ? undefined : suggestionFor(name, registry);
  if (plugin === APP) {
    return {
      message: `The permission "${name}" has no plugin prefix, and the app defines no permissions of its own.`,
      remedy:
        "Put its plugin's name before it, or remove it: without an app manifest, the app's commands need no grant.",
    };
  }
  return {
    message: `The permission "${name}" names the plugin "${plugin}", which is not a direct dependency of the app.`,
    remedy: meant
      ? `Write "${meant}".`
      : `Add ${crate} to ${app.crate.manifestPath}, or remove the permission.`,
  };
}

function whyUnknown(
  { name, permission }: Grant,
  checkedOn: Platform[],
  registry: Registry,
  app: App,
): Words | undefined {
  const { plugin } = splitName(name);
  const manifest = registry.manifests.get(plugin);
  if (!manifest) {
    const mayBeNewCore = plugin.startsWith('core:') && registry.manifests.get('core')?.knowledge !== 'full';
    return mayBeNewCore ? undefined : absentPlugin(name, registry, app);
  }
  if (!permission && manifest.knowledge === 'full') {
    const meant = suggestionFor(name, registry);
    const owner = plugin === APP ? 'the app' : `this version of the plugin "${plugin}"`;
    return {
      message: `The permission "${name}" does not exist in ${owner}.`,
      remedy: meant ? `Did you mean "${meant}"?` : 'Remove it, or use a version that defines it.',
    };
  }
  const lacking = checkedOn.filter((platform) => !manifest.platforms.includes(platform));
  if (lacking.length === 0) return undefined;
  return {
    message: `The permission "${name}" applies on ${lacking.join(', ')}, where its plugin is not a dependency.`,
    remedy: `Move it to a capability with "platforms": ${JSON.stringify(manifest.platforms)}.`,
  };
}

function brokenSetFault(grant: Grant, registry: Registry): AclFault | undefined {
  const broken = grant.permission && registry.brokenSetIn(grant.permission);
  if (!broken) return undefined;
  const { set, member, cause } = broken;
  const meant =
    cause === 'missing' &&
    suggestionFor(member.includes(':') ? member : fullName(set.plugin ?? APP, member), registry);
  return faultAt(
    set.place ?? grant,
    cause === 'missing' ? 'unknown_permission' : 'invalid_capability',
    member,
    {
      message: `The set "${set.name}" names "${member}", which ${cause === 'missing' ? 'does not exist' : 'leads back to the set'}.`,
      remedy: meant ? `Did you mean "${meant}"?` : `Remove "${member}" from the set.`,
    },
  );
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
    return faultAt(grant, checkedOn.length > 0 ? 'unknown_permission' : 'invalid_capability', name, {
      message: `"${name}" is not a valid name for a permission.`,
      remedy: meant
        ? `Write "${meant}".`
        : "Use letters, digits and hyphens, with a colon after the plugin's name.",
    });
  }
  if (checkedOn.length === 0 || (name.endsWith('-*') && app.tauriVersion?.match(/\d/)?.[0] === '3'))
    return undefined;
  const words = whyUnknown(grant, checkedOn, registry, app);
  if (words) return faultAt(grant, 'unknown_permission', name, words);
  return capability.activeOn.length > 0 ? brokenSetFault(grant, registry) : undefined;
}

function patternFaults({ path, windows, webviews }: Declared): AclFault[] {
  return [...windows, ...webviews].flatMap(({ pattern, ...position }) => {
    const fault = patternFault(pattern);
    if (!fault) return [];
    return faultAt({ path, ...position }, 'invalid_capability', pattern, {
      message: `The label pattern "${pattern}" is not valid: ${fault}.`,
      remedy: 'Use "*" for any text, "?" for one character and "[a-c]" for one of a range.',
    });
  });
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
  return plugins.flatMap((plugin) => {
    const { name, crate, inline, commands } = plugin;
    if (inline || !crate.links || commands.length === 0 || name.includes('{')) return [];
    const expected = pluginOfLinks(crate.links);
    if (plugins.some((other) => other.crate === crate && other.name === expected)) return [];
    return faultAt(plugin, 'plugin_name_mismatch', name, {
      message: `The plugin answers to "${name}", but its permissions are for "${expected}", after "links" in ${crate.manifestPath}. No call gets through.`,
      remedy: `Write Builder::new("${expected}") and call it by that name, or set links = "tauri-plugin-${name}".`,
    });
  });
}
