// What each window may do, with every capability that covers it merged in.
import type { Platform } from '../model/basics.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import type { Authority } from './authority.js';
import { asPattern, hasWildcard } from './label-patterns.js';
import type { AppWindow, Capability, WindowAccess } from './types.js';

export interface AccessParts {
  authority: Authority;
  platforms: Platform[];
  /** The app's own commands, when they need no grant. */
  open: string[];
}

function isDenied(authority: Authority, invokeKey: string, platform: Platform, urls?: string[]): boolean {
  return authority
    .ruledBy(invokeKey, 'deny', platform)
    .some((capability) => authority.denyBinds(capability, urls));
}

/** What some capabilities let the pages of the given remote patterns send, or else the app's own pages. */
function allowedThrough(
  authority: Authority,
  capabilities: Capability[],
  platform: Platform,
  urls?: string[],
): string[] {
  const named = capabilities.flatMap(({ grants }) =>
    grants.flatMap(({ permission }) => permission?.allows ?? []),
  );
  return [...new Set(named)].filter(
    (key) =>
      authority.ruledBy(key, 'allow', platform).some((capability) => capabilities.includes(capability)) &&
      !isDenied(authority, key, platform, urls),
  );
}

/** The commands that remote pages may send through some capabilities, for each list of URL patterns. */
export function remoteAccess(
  { authority, platforms }: AccessParts,
  capabilities: Capability[],
): WindowAccess['remote'] {
  const remote = capabilities.filter(({ remoteUrls }) => remoteUrls.length > 0);
  return [...groupBy(remote, ({ remoteUrls }) => remoteUrls.join(' ')).values()].map((group) => {
    const urls = group[0]?.remoteUrls ?? [];
    const commands = platforms.flatMap((platform) => allowedThrough(authority, group, platform, urls));
    return { urls, commands: sortedUnique(commands) };
  });
}

export function accessOf(
  parts: AccessParts,
  capabilities: Capability[],
  windows: AppWindow[],
): WindowAccess[] {
  const { authority, platforms, open } = parts;
  const active = capabilities.filter(({ activeOn }) => activeOn.length > 0);
  const denied = authority.mentionedKeys.filter((key) =>
    platforms.some((platform) => isDenied(authority, key, platform)),
  );

  function accessFor(label: string, window?: AppWindow): WindowAccess {
    const pattern = window ? asPattern(label) : label;
    const covering = active.filter((capability) => authority.covers(capability, pattern) === 'always');
    const local = covering.filter((capability) => capability.local);
    const allowedOn = (platform: Platform): string[] =>
      sortedUnique([...open, ...allowedThrough(authority, local, platform)]);
    return {
      label,
      isPattern: window?.isPattern ?? hasWildcard(label),
      window,
      capabilities: covering,
      allowed: new Map(platforms.map((platform) => [platform, allowedOn(platform)])),
      denied,
      remote: remoteAccess(parts, covering),
    };
  }

  const labels = new Set(windows.map(({ label }) => label));
  const patterns = sortedUnique(
    active.flatMap((capability) => [...capability.windows, ...capability.webviews]),
  );
  return [
    ...windows.map((window) => accessFor(window.label, window)),
    ...patterns.filter((pattern) => !labels.has(pattern)).map((pattern) => accessFor(pattern)),
  ];
}
