import { resolveAcl } from '../../src/acl/resolve.js';
import { linkFrontend } from '../../src/link/frontend/link.js';
import { joinProgram } from '../../src/link/join.js';
import { linkRust } from '../../src/link/rust/link.js';
import type { Platform } from '../../src/model/basics.js';
import { Gatherer } from '../../src/scan/gather.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { type Files, writeTree } from '../support/tree.js';

export const json = (value: unknown) => JSON.stringify(value, null, 2);

/** Resolves the demo app with some files laid over it. */
export async function aclOf(...layers: Files[]) {
  const settings = loadSettings({ root: writeTree(Object.assign({}, APP, ...layers)) });
  const workspace = openWorkspace(settings);
  const gatherer = new Gatherer(workspace, settings, new Map(), { cache: false });
  const rust = linkRust(workspace, await gatherer.rustFacts());
  const { frontend } = await gatherer.remainingFacts();
  const all = resolveAcl(joinProgram(workspace, rust, linkFrontend(workspace, frontend, rust)));
  const acl = [...all.apps.values()][0]!;
  return {
    ...acl,
    problems: all.problems,
    verdict: (key: string, label = 'main', platform: Platform = 'linux') =>
      acl.decide(key, label, platform).verdict,
    faultLines: acl.faults.map(({ kind, path, line }) => `${kind} ${path.replace('src-tauri/', '')}:${line}`),
    /** Each call as `name: commands`, with `?` after those that are not certain. */
    needs: acl.apiNeeds.map(({ displayName, commands }) => {
      const keys = commands.map(
        ({ invokeKey, certain }) => invokeKey.replace('plugin:', '') + (certain ? '' : '?'),
      );
      return `${displayName}: ${keys.join(' ')}`;
    }),
  };
}

/** A capability for the window `main`, in a file of its name. */
export function capability(identifier: string, permissions: unknown[], more: object = {}): Files {
  return {
    [`src-tauri/capabilities/${identifier}.json`]: json({
      identifier,
      windows: ['main'],
      permissions,
      ...more,
    }),
  };
}

export function config(value: object, name = 'tauri.conf.json'): Files {
  return { [`src-tauri/${name}`]: json({ identifier: 'org.example.demo', ...value }) };
}

/** Adds lines to the app's dependencies. */
export function cargo(lines: string): Files {
  return { 'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}${lines}\n` };
}

export function locked(versions: Record<string, string>): Files {
  const entries = Object.entries(versions).map(
    ([name, version]) => `[[package]]\nname = "${name}"\nversion = "${version}"\n`,
  );
  return { 'src-tauri/Cargo.lock': entries.join('\n') };
}

export function buildScript(attributes: string): Files {
  return {
    'src-tauri/build.rs': `use tauri_build::*;\nfn main() { try_build(Attributes::new()${attributes}).unwrap(); }\n`,
  };
}

/** The app's `run` function, with more calls on its builder and more items before it. */
export function rustApp(calls: string, items = ''): Files {
  const source = `${items}\n${APP['src-tauri/src/lib.rs']}`.replace('.run(', `${calls}.run(`);
  return { 'src-tauri/src/lib.rs': source };
}

/** A plugin crate in `plugins/kiln`, with the commands `fire` and `cool`. */
export function kilnPlugin({ name = 'kiln', commands = '&["fire", "cool"]' } = {}): Files {
  return {
    ...cargo('tauri-plugin-kiln = { path = "../plugins/kiln" }'),
    ...rustApp('.plugin(tauri_plugin_kiln::init())'),
    'plugins/kiln/Cargo.toml':
      '[package]\nname = "tauri-plugin-kiln"\nlinks = "tauri-plugin-kiln"\n[dependencies]\ntauri = "2"\n',
    'plugins/kiln/build.rs': `fn main() { tauri_plugin::Builder::new(${commands}).build(); }`,
    'plugins/kiln/src/lib.rs': `#[tauri::command] fn fire() {}
#[tauri::command] fn cool() {}
pub fn init<R: tauri::Runtime>() -> tauri::plugin::TauriPlugin<R> {
    tauri::plugin::Builder::new("${name}").invoke_handler(tauri::generate_handler![fire, cool]).build()
}`,
  };
}
