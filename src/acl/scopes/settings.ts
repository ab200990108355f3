// The scopes and switches that stand in an app's config: the asset protocol's, and all of Tauri 1's.
import type { ScopeName } from '../../link/frontend/scoped/types.js';
import type { Platform } from '../../model/basics.js';
import { type JsonObject, type JsonValue, listAt, textAt, textsAt, valueAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { buildConfigs } from '../configs.js';
import type { Entries } from './entries.js';
import type { Machine } from './folders.js';

const KEYS = {
  1: {
    fs: 'tauri.allowlist.fs.scope',
    asset: 'tauri.allowlist.protocol.assetScope',
    shell: 'tauri.allowlist.shell.scope',
    servesAssets: 'tauri.allowlist.protocol.asset',
    http: 'tauri.allowlist.http.scope',
    open: 'tauri.allowlist.shell.open',
    externalBin: 'tauri.bundle.externalBin',
    installers: 'tauri.bundle.targets',
    identifier: 'tauri.bundle.identifier',
    csp: 'tauri.security.csp',
  },
  2: {
    asset: 'app.security.assetProtocol.scope',
    servesAssets: 'app.security.assetProtocol.enable',
    open: 'plugins.shell.open',
    externalBin: 'bundle.externalBin',
    installers: 'bundle.targets',
    identifier: 'identifier',
    csp: 'app.security.csp',
  },
};

const INSTALLERS: Partial<Record<Platform, string[]>> = {
  linux: ['deb', 'rpm', 'appimage'],
  macOS: ['app', 'dmg'],
  windows: ['msi', 'nsis'],
};

export type Setting = keyof (typeof KEYS)[1] | ScopeName;

/** Such as `app.security.csp`. Undefined for a scope that capabilities give. */
export function keyOf({ tauriMajor }: App, setting: Setting): string | undefined {
  const keys: Partial<Record<Setting, string>> = KEYS[tauriMajor];
  return keys[setting];
}

export function settingOf(app: App, config: JsonObject, setting: Setting): JsonValue | undefined {
  const key = keyOf(app, setting);
  return key === undefined ? undefined : (valueAt(config, ...key.split('.')) ?? undefined);
}

/** A scope is a list of what it allows, or an object with both lists. */
export function configEntries(app: App, config: JsonObject, scope: Setting): Entries {
  const written = settingOf(app, config, scope);
  return {
    allow: [...listAt(written), ...listAt(written, 'allow')].map((value) => ({ value })),
    deny: listAt(written, 'deny').map((value) => ({ value })),
  };
}

export function dotSwitchOf(app: App, scope: ScopeName): string {
  return `${keyOf(app, scope) ?? `plugins.${scope}`}.requireLiteralLeadingDot`;
}

export function guardsDots(app: App, config: JsonObject, scope: ScopeName): boolean | undefined {
  const value = valueAt(config, ...dotSwitchOf(app, scope).split('.'));
  return typeof value === 'boolean' ? value : undefined;
}

export function machineOf(app: App, config: JsonObject, platform: Platform): Machine {
  return {
    platform,
    identifier: textAt(settingOf(app, config, 'identifier')) || 'app',
    tauriMajor: app.tauriMajor,
  };
}

/** Those of any build, since apps often list their sidecars in one config for each architecture. */
export function sidecarsOf(app: App, platform: Platform): string[] {
  return buildConfigs(app, platform).flatMap(({ value }) => textsAt(settingOf(app, value, 'externalBin')));
}

/** False when the config lists installers for other platforms only. */
export function isBundledFor(app: App, platform: Platform): boolean {
  const own = INSTALLERS[platform];
  return buildConfigs(app, platform).some(({ value }) => {
    const listed = textsAt([settingOf(app, value, 'installers') ?? []].flat());
    return (
      !own || listed.length === 0 || listed.some((name) => name === 'all' || own.includes(name.toLowerCase()))
    );
  });
}

export function servesAssets(app: App, config: JsonObject): boolean {
  const allowlist = valueAt(config, 'tauri', 'allowlist');
  const switches = [valueAt(allowlist, 'all'), valueAt(allowlist, 'protocol', 'all')];
  return [settingOf(app, config, 'servesAssets'), ...switches].includes(true);
}
