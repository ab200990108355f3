// What each window may do, with every capability that covers it merged in.
import type { Platform } from '../model/basics.js';
import { getOrCreate, groupBy, sortedUnique } from '../support/collections.js';
import type { Authority } from './authority.js';
import { asPattern, hasWildcard } from './label-patterns.js';
import type { AppWindow, Capability, WindowAccess } from './types.js';

export interface AccessParts {
  authority: Authority;
  platforms: Platform[];
  /** The app's own commands, when they need no grant. */
  open: string[];
  /** Those that remote pages need no grant for either, as before Tauri 2.11.1. */
  openRemotely: string[];
}

/** What some capabilities let the pages of the given remote patterns send, or else the app's own pages. */
function allowedThrough(
  authority: Authority,
  capabilities: Capability[],
  platform: Platform,
  urls?: string[],
): string[] {
  const denied = new Set(authority.deniedKeys(platform, urls));
  return capabilities
    .flatMap((capability) => authority.keysOf(capability, 'allow', platform))
    .filter((key) => !denied.has(key));
}

/** The commands that remote pages may send through some capabilities, for each list of URL patterns. */
export function remoteAccess(
  { authority, platforms, openRemotely }: AccessParts,
  capabilities: Capability[],
): WindowAccess['remote'] {
  const remote = capabilities.filter(({ remoteUrls }) => remoteUrls.length > 0);
  return [...groupBy(remote, ({ remoteUrls }) => remoteUrls.join(' ')).values()].map((group) => {
    const urls = group[0]?.remoteUrls ?? [];
    const commands = platforms.flatMap((platform) => allowedThrough(authority, group, platform, urls));
    return { urls, commands: sortedUnique([...commands, ...openRemotely]) };
  });
}

/** What a window may send whose own pages come from a remote origin. */
function allowedToServed(
  { authority, platforms, openRemotely }: AccessParts,
  covering: Capability[],
  label: string,
): WindowAccess['allowed'] {
  const serving = covering.filter((capability) => authority.takesOrigin(capability, label) === 'always');
  const allowedOn = (platform: Platform): string[] =>
    serving.flatMap((capability) => allowedThrough(authority, [capability], platform, capability.remoteUrls));
  return new Map(
    platforms.map((platform) => [platform, sortedUnique([...openRemotely, ...allowedOn(platform)])]),
  );
}

export function accessOf(
  parts: AccessParts,
  capabilities: Capability[],
  windows: AppWindow[],
): WindowAccess[] {
  const { authority, platforms, open } = parts;
  const active = capabilities.filter(({ activeOn }) => activeOn.length > 0);
  const denied = sortedUnique(platforms.flatMap((platform) => authority.deniedKeys(platform)));

  // Most windows of an app are covered by the same few capabilities.
  const byCapabilities = new Map<string, Pick<WindowAccess, 'allowed' | 'remote'>>();
  const commandsThrough = (covering: Capability[]): Pick<WindowAccess, 'allowed' | 'remote'> =>
    getOrCreate(byCapabilities, covering.map((capability) => active.indexOf(capability)).join(), () => {
      const local = covering.filter((capability) => capability.local);
      const allowedOn = (platform: Platform): string[] =>
        sortedUnique([...open, ...allowedThrough(authority, local, platform)]);
      return {
        allowed: new Map(platforms.map((platform) => [platform, allowedOn(platform)])),
        remote: remoteAccess(parts, covering),
      };
    });

  function accessFor(label: string, window?: AppWindow): WindowAccess {
    const pattern = window ? asPattern(label) : label;
    const covering = active.filter((capability) => authority.covers(capability, pattern) === 'always');
    const isPattern = window?.isPattern ?? hasWildcard(label);
    const access = { label, isPattern, window, capabilities: covering, denied, ...commandsThrough(covering) };
    return window?.servedFrom ? { ...access, allowed: allowedToServed(parts, covering, label) } : access;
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
