import type { Program } from '../link/types.js';
import { getOrCreate } from '../support/collections.js';
import type { App, Crate } from '../workspace/types.js';
import { resolveAllowlist } from './allowlist.js';
import { pluginCrateManifest } from './local-manifests.js';
import type { Manifest } from './manifest.js';
import { pluginOfLinks } from './names.js';
import { Registry } from './registry.js';
import { type Context, resolveApp } from './resolve-app.js';
import { Sources } from './sources.js';
import type { Acl, AppAcl, Decision } from './types.js';

/** Each call is judged in every window and on every platform, and most calls share a command. */
function rememberingDecisions(acl: AppAcl): AppAcl {
  const decisions = new Map<string, Decision>();
  const decide: AppAcl['decide'] = (invokeKey, label, platform) =>
    getOrCreate(decisions, `${platform}\n${label}\n${invokeKey}`, () =>
      acl.decide(invokeKey, label, platform),
    );
  return { ...acl, decide };
}

/** Works out who may call what, for each app, as Tauri's build script and run time would. */
export function resolveAcl(program: Program): Acl {
  const { workspace, rust } = program;
  const sources = new Sources(workspace);
  const crateManifests = new Map<Crate, Manifest>();
  const manifestOfCrate = (crate: Crate): Manifest =>
    getOrCreate(crateManifests, crate, () => pluginCrateManifest(sources, rust, crate));
  const context: Context = { program, sources, manifestOfCrate };

  const resolve = (app: App): AppAcl =>
    app.tauriMajor === 1 ? resolveAllowlist(sources, program, app) : resolveApp(context, app);
  const apps = new Map(workspace.apps.map((app) => [app, rememberingDecisions(resolve(app))]));
  const permissions = [...apps.values()].map((acl) => acl.permissions);

  // The plugins that no app uses.
  const pluginCrates = new Set(rust.plugins.flatMap(({ crate, inline }) => (inline ? [] : crate)));
  const appCrates = new Set(workspace.apps.map(({ crate }) => crate));
  for (const crate of workspace.crates) {
    const isPlugin =
      pluginCrates.has(crate) ||
      rust.buildScripts.get(crate)?.plugin ||
      crate.name.startsWith('tauri-plugin-');
    if (!isPlugin || crateManifests.has(crate) || appCrates.has(crate)) continue;
    const plugin = pluginOfLinks(crate.links ?? crate.name);
    permissions.push(new Registry(new Map([[plugin, manifestOfCrate(crate)]])).localPermissions());
  }
  return { apps, permissions: permissions.flat(), problems: sources.problems };
}
