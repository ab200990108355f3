// A window's least permissions as a capability file.
import { asPattern, coverageOf } from '../../acl/label-patterns.js';
import type { WindowAccess } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import { addTo, compareText, groupBy, sortedUnique } from '../../support/collections.js';
import type { JsonObject } from '../../support/json.js';
import type { Least, Listed } from './types.js';

function nameOf(entry: Listed): string {
  return typeof entry === 'string' ? entry : entry.identifier;
}

/** A label such as `{kind}-{id}` keeps the patterns that it has now, since its own would take other windows too. */
function labelsOf({ label, window, capabilities: sure }: WindowAccess): string[] {
  const own = asPattern(label);
  const listed = (window?.capabilities ?? [])
    .flatMap(({ windows, webviews }) => [...windows, ...webviews])
    .filter((pattern) => coverageOf([pattern], own) !== 'never');
  return sure.length > 0 || listed.length === 0 ? [own] : sortedUnique(listed);
}

function capabilityOf(access: WindowAccess, permissions: Listed[], platforms?: Platform[]): JsonObject {
  const { label, window } = access;
  const name = label.replace(/[^a-z\d]+/gi, '-').replace(/^-|-$/g, '') || 'windows';
  return {
    identifier: [name, ...(platforms ?? [])].join('-').toLowerCase(),
    [window?.isWebview ? 'webviews' : 'windows']: labelsOf(access),
    ...(platforms && { platforms }),
    ...(window?.servedFrom && { remote: { urls: [window.servedFrom] } }),
    permissions,
  };
}

/** An entry that only some platforms need stands in a capability for them: its plugin may be absent elsewhere. */
export function asCapabilities(
  access: WindowAccess,
  byPlatform: Map<Platform, Listed[]>,
  appPlatforms: Platform[],
): Pick<Least, 'permissions' | 'config'> {
  const platformsOf = new Map<string, Platform[]>();
  for (const [platform, entries] of byPlatform)
    for (const text of new Set(entries.map((entry) => JSON.stringify(entry))))
      addTo(platformsOf, text, platform);
  const entries = [...platformsOf]
    .map(([text, platforms]) => ({ entry: JSON.parse(text) as Listed, platforms }))
    .sort((a, b) => b.platforms.length - a.platforms.length || compareText(nameOf(a.entry), nameOf(b.entry)));
  const capabilities = [...groupBy(entries, ({ platforms }) => platforms.join()).values()].map((group) => {
    const platforms = group[0]?.platforms ?? [];
    const permissions = group.map(({ entry }) => entry);
    return capabilityOf(access, permissions, platforms.length < appPlatforms.length ? platforms : undefined);
  });
  return {
    permissions: entries.map(({ entry }) => entry),
    config: capabilities.length > 1 ? { capabilities } : (capabilities[0] ?? capabilityOf(access, [])),
  };
}
