import type { RustCommand } from '../link/rust/types.js';
import type { Program } from '../link/types.js';
import { valueAt } from '../support/json.js';
import { once } from '../support/once.js';
import type { App, Crate } from '../workspace/types.js';
import { accessOf, type AccessParts, remoteAccess } from './access.js';
import { apiNeedsOf } from './api-needs.js';
import { Authority } from './authority.js';
import { CapabilityFiles, type Declared } from './capability-files.js';
import { crateData, type Released } from './catalogue/data.js';
import { chooseCrateVersions } from './catalogue/versions.js';
import { DependencyManifests, tauriDependencyOf } from './dependencies.js';
import { enabledCapabilities } from './enabled.js';
import { capabilityFaults, pluginNameFaults } from './faults.js';
import { asPattern } from './label-patterns.js';
import { appManifests } from './local-manifests.js';
import { type Manifest, manifestFor } from './manifest.js';
import { APP, splitInvokeKey, splitName } from './names.js';
import { Registry } from './registry.js';
import type { Sources } from './sources.js';
import type { AppAcl } from './types.js';
import { windowsOf } from './windows.js';

export interface Context {
  program: Program;
  sources: Sources;
  manifestOfCrate(crate: Crate): Manifest;
}

function registryOf(
  { program, sources, manifestOfCrate }: Context,
  app: App,
  declared: Declared[],
): Registry {
  const own = appManifests(sources, program.rust, app);
  const named = [
    ...declared.flatMap(({ permissions }) => permissions.map(({ name }) => name)),
    ...[...own.values()].flatMap(({ definitions }) =>
      [...definitions.values()].flatMap(({ includes }) => includes),
    ),
  ];
  const dependencies = new DependencyManifests(sources, app, manifestOfCrate);
  dependencies.explain(new Set(named.map((name) => splitName(name).plugin)));
  return new Registry(new Map([...dependencies.manifests, ...own]));
}

/** For each version of Tauri that the app may use, oldest first: whether it is the given one or later. */
function isAtLeast(app: App, version: string): boolean[] {
  const data: Released = crateData('tauri') ?? { source: 'tauri', versions: [] };
  const { versions } = chooseCrateVersions(data, tauriDependencyOf(app));
  return versions.map((chosen) => data.versions.indexOf(chosen) >= data.versions.indexOf(version));
}

/** Tauri's handler macro looks these up under a key that no permission has. */
function removedCommands(app: App, commands: RustCommand[], manifests: Map<string, Manifest>): RustCommand[] {
  const removes = app.platforms.some(
    (platform) => valueAt(app.configFor(platform), 'build', 'removeUnusedCommands') === true,
  );
  if (!removes || !manifests.has(APP)) return [];
  return commands.filter(
    ({ registered, renamed, plugin }) =>
      registered === true && (renamed || (plugin?.inline && !plugin.handlerNamesPlugin)),
  );
}

/** The permission model of a Tauri 2 app. */
export function resolveApp(context: Context, app: App): AppAcl {
  const { program, sources } = context;
  const {
    commands = [],
    plugins = [],
    registeredKeys = new Set<string>(),
  } = program.rust.apps.get(app) ?? {};
  const files = new CapabilityFiles(sources, program.rust, app);
  const enabled = enabledCapabilities(sources, app, files);
  const registry = registryOf(context, app, [...enabled.capabilities.values()]);
  const { manifests } = registry;

  const faults = [...files.faults, ...enabled.faults, ...pluginNameFaults(plugins)];
  const foundFiles = new Set(files.found);
  for (const [capability, declared] of enabled.capabilities) {
    const { path } = capability;
    capability.grants = declared.permissions.map((entry) => ({
      ...entry,
      path,
      capability,
      permission: registry.permission(entry.name),
    }));
    faults.push(...capabilityFaults(capability, declared, foundFiles.has(declared), registry, app));
  }

  const capabilities = [...enabled.capabilities.keys()];
  const windows = windowsOf(sources, program, app);
  const checksRemoteCommands = isAtLeast(app, '2.11.1');
  const authority = new Authority({
    capabilities,
    manifests,
    gap: files.gap,
    denyKeepsToOrigin: isAtLeast(app, '2.12.0'),
    checksRemoteCommands,
    servedFrom: new Map(
      windows.flatMap(({ label, servedFrom }) => (servedFrom ? [[label, servedFrom]] : [])),
    ),
    childWebviews: new Set(windows.flatMap(({ isWebview, label }) => (isWebview ? asPattern(label) : []))),
  });
  for (const window of windows) {
    window.capabilities = capabilities.filter(
      (capability) =>
        capability.possibleOn.some((platform) => window.platforms.includes(platform)) &&
        authority.covers(capability, asPattern(window.label)) !== 'never',
    );
  }

  const ownKeys = [
    ...registeredKeys,
    ...commands.flatMap(({ registered, invokeKey }) => (registered ? invokeKey : [])),
  ];
  const open = ownKeys.filter((key) => authority.needsNoGrant(key));
  const openRemotely = checksRemoteCommands.at(-1) ? [] : open;
  const parts: AccessParts = { authority, platforms: app.platforms, open, openRemotely };
  const reachable = capabilities.filter(
    (capability) => capability.windows.length + capability.webviews.length > 0,
  );
  const named = capabilities.flatMap(({ grants }) => grants.flatMap(({ permission }) => permission ?? []));
  const apiNeeds = apiNeedsOf(program, app, (key) => authority.refusesEverywhere(key));
  const withPermissions = [...manifests.values()].filter(({ definitions }) => definitions.size > 0);
  const standIns = [...withPermissions, ...apiNeeds].flatMap(({ standIn }) => standIn ?? []);
  return {
    app,
    hasManifest: manifests.has(APP),
    listsCapabilities: enabled.isListed,
    capabilities,
    permissions: [...new Set([...registry.localPermissions(), ...named])],
    faults,
    windows,
    apiNeeds,
    standIns: [...new Map(standIns.map((standIn) => [`${standIn.name} ${standIn.used}`, standIn])).values()],
    standInFor: (invokeKey) => manifestFor(manifests, splitInvokeKey(invokeKey).route)?.standIn,
    decide: (invokeKey, label, platform) => authority.decide(invokeKey, label, platform),
    covers: (capability, pattern) => authority.covers(capability, pattern),
    deniedTo: (platform, urls) => authority.deniedKeys(platform, urls),
    open: { local: open, remote: openRemotely },
    permissionsFor: (invokeKey) => registry.allowing(splitInvokeKey(invokeKey).route, invokeKey),
    offeredPermissions: once(() => [...manifests.keys()].flatMap((plugin) => registry.permissionsOf(plugin))),
    access: accessOf(parts, capabilities, windows),
    openToRemote: new Set(
      remoteAccess({ ...parts, openRemotely: [] }, reachable).flatMap((remote) => remote.commands),
    ),
    removedCommands: removedCommands(app, commands, manifests),
  };
}
