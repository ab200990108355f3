// Tauri 1 has no capabilities. Its allowlist turns parts of the built-in API on for every window.
import type { Program } from '../link/types.js';
import type { Platform } from '../model/basics.js';
import { sortedUnique } from '../support/collections.js';
import { type JsonObject, listAt, textAt, textsAt, valueAt } from '../support/json.js';
import type { App } from '../workspace/types.js';
import { apiNeedsOf } from './api-needs.js';
import { packageData } from './catalogue/data.js';
import { tauriDependencyOf } from './dependencies.js';
import { coverageOf } from './label-patterns.js';
import type { Sources } from './sources.js';
import type { AppAcl, AppWindow, Decision } from './types.js';
import { windowsOf } from './windows.js';
import { configsOf } from './configs.js';

export const SEPARATOR = ' > ';

function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Whether a config's allowlist turns an entry on. */
export function lists(config: JsonObject, entry: string): boolean {
  const [module = '', api = ''] = entry.split(SEPARATOR);
  const allowlist = valueAt(config, 'tauri', 'allowlist');
  const section = valueAt(allowlist, module) ?? valueAt(allowlist, kebab(module));
  // `shell.open` may be a pattern.
  return [valueAt(allowlist, 'all'), ...['all', api, kebab(api)].map((key) => valueAt(section, key))].some(
    Boolean,
  );
}

function decide(app: App, entry: string, platform: Platform): Decision {
  const config = app.configFor(platform);
  if (!entry.includes(SEPARATOR) || lists(config, entry)) return { verdict: 'allowed', grants: [] };
  const [module = '', api = ''] = entry.split(SEPARATOR).map(kebab);
  const features = tauriDependencyOf(app)?.features ?? [];
  const doubts: [boolean, string][] = [
    [!app.config, 'the config could not be read'],
    [app.flavours.some(({ value }) => lists(value, entry)), "a build flavour's config allows it"],
    [entry === 'shell > execute' && lists(config, 'shell > sidecar'), 'the program may be a sidecar'],
    [
      ['api-all', `${module}-all`, `${module}-${api}`].some((name) => features.includes(name)),
      'a Cargo feature allows it',
    ],
  ];
  const why = doubts.find(([applies]) => applies)?.[1];
  return why ? { verdict: 'unknown', why } : { verdict: 'not_granted' };
}

/** Whether `http.scope` refuses a URL in every config. Its entries are URLs, and then globs over the whole URL. */
export function httpScopeRefuses(app: App, url: URL): boolean {
  const patterns = configsOf(app)
    .flatMap((config) => textsAt(config, 'tauri', 'allowlist', 'http', 'scope'))
    .map((entry) => (URL.canParse(entry) ? new URL(entry).href : entry))
    .flatMap((entry) => [entry, entry.replace(/\/$/, '')])
    .map((entry) => entry.replaceAll('**/', '*'));
  return app.config !== undefined && coverageOf(patterns, url.href.replace(/[*[]/g, '?')) === 'never';
}

/** Every entry that the JS API can need. */
export function knownEntries(): string[] {
  const histories = Object.values(packageData('@tauri-apps/api', 1)?.entries ?? {});
  return sortedUnique(histories.flat().flatMap(([, entry]) => entry?.ways?.flat() ?? []));
}

/** Each remote origin that `dangerousRemoteDomainIpcAccess` names for a window, and what it may send. */
export function remoteDomainAccess(app: App, label: string): { url: string; takes(key: string): boolean }[] {
  const scopes = listAt(app.config?.value, 'tauri', 'security', 'dangerousRemoteDomainIpcAccess');
  return scopes
    .filter((scope) => textsAt(scope, 'windows').includes(label))
    .map((scope) => ({
      url: `${textAt(scope, 'scheme') ?? '*'}://${textAt(scope, 'domain') ?? ''}`,
      takes: (key) =>
        key.includes(SEPARATOR)
          ? valueAt(scope, 'enableTauriAPI') === true
          : !key.startsWith('plugin:') ||
            textsAt(scope, 'plugins').some((name) => key.startsWith(`plugin:${name}|`)),
    }));
}

/** Pages from the localhost plugin may send nothing until a scope for remote domains names their window. */
function isShutOut(app: App, window: AppWindow | undefined, entry: string): boolean {
  if (!window?.servedFrom) return false;
  return !configsOf(app)
    .flatMap((config) => listAt(config, 'tauri', 'security', 'dangerousRemoteDomainIpcAccess'))
    .some(
      (scope) =>
        textsAt(scope, 'windows').includes(window.label) &&
        (!entry.includes(SEPARATOR) || valueAt(scope, 'enableTauriAPI') === true),
    );
}

export function resolveAllowlist(sources: Sources, program: Program, app: App): AppAcl {
  const windows = windowsOf(sources, program, app);
  const commands = [...(program.rust.apps.get(app)?.registeredKeys ?? [])];
  const entries = knownEntries();
  const entriesOn = (platform: Platform): string[] =>
    entries.filter((entry) => lists(app.configFor(platform), entry));
  const allowed = new Map(
    app.platforms.map((platform) => [platform, sortedUnique([...commands, ...entriesOn(platform)])]),
  );
  const access = windows.map((window) => ({
    label: window.label,
    isPattern: window.isPattern,
    window,
    capabilities: [],
    allowed,
    denied: [],
    remote: remoteDomainAccess(app, window.label).map(({ url, takes }) => ({
      urls: [url],
      commands: sortedUnique([...allowed.values()].flat()).filter(takes),
    })),
  }));
  const isRefused = (entry: string): boolean =>
    app.platforms.every((platform) => decide(app, entry, platform).verdict === 'not_granted');
  return {
    app,
    hasManifest: false,
    capabilities: [],
    permissions: [],
    faults: [],
    windows,
    apiNeeds: apiNeedsOf(program, app, isRefused),
    decide: (entry, label, platform) =>
      isShutOut(
        app,
        windows.find((window) => window.label === label),
        entry,
      )
        ? { verdict: 'not_granted' }
        : decide(app, entry, platform),
    covers: () => 'never',
    deniedTo: () => [],
    open: { local: commands, remote: [] },
    permissionsFor: () => [],
    offeredPermissions: () => [],
    standIns: [],
    standInFor: () => undefined,
    access,
    openToRemote: new Set(access.flatMap(({ remote }) => remote.flatMap((scope) => scope.commands))),
    removedCommands: [],
  };
}
