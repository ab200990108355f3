import { crateData } from '../../acl/catalogue/data.js';
import { isCorePlugin, pluginOfLinks } from '../../acl/names.js';
import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { judgeCalls, type Call, type Verdict } from '../context/calls.js';
import { pluginOf } from '../names.js';
import { dependencyFor, localPluginOf } from '../context/plugins.js';
import { pluginsUsedInRust } from '../state/plugins-used-in-rust.js';

function grantedPrefixes({ acl }: Call): Set<string | undefined> {
  return new Set(acl.capabilities.flatMap(({ grants }) => grants.map(({ name }) => name.split(':')[0])));
}

/** A third-party crate may route calls under any name. A capability that uses the conventional one settles it. */
function mayBeUnderAnotherName(call: Call): boolean {
  const { rust } = call;
  const prefixes = grantedPrefixes(call);
  return rust.initializedPlugins.some(
    ({ plugin, packageName = '' }) =>
      !plugin && !crateData(packageName) && !prefixes.has(pluginOfLinks(packageName)),
  );
}

function judge(call: Call): Verdict | undefined {
  const { rust, app, invokeKey } = call;
  const name = pluginOf(invokeKey);
  if (name === undefined || isCorePlugin(name) || call.dormant || !rust.pluginsKnown) return undefined;
  const local = localPluginOf(call, invokeKey);
  const initialized = rust.initializedPlugins.some(
    ({ plugin, packageName = '' }) => (plugin?.name ?? pluginOfLinks(packageName)) === name,
  );
  if (initialized) return undefined;

  const dependency = dependencyFor(call, name);
  const shared = {
    severity: 'error' as const,
    cause: causeOf('missing plugin', app, name),
    otherPaths: [
      app.crate.manifestPath,
      ...rust.handlerPaths,
      ...rust.initializedPlugins.map(({ path }) => path),
    ],
  };
  if (local || dependency) {
    // The crate is passed, but routes calls under another name.
    if (!local && dependency?.crate) return undefined;
    return {
      ...shared,
      message: `The plugin "${name}" is called here, but is never passed to .plugin(...).`,
      remedy: `Pass ${dependency ? `the plugin of ${dependency.alias}` : 'it'} to .plugin(...) on the app's tauri::Builder.`,
    };
  }
  if (call.invoke && mayBeUnderAnotherName(call)) return undefined;
  const isGranted = app.tauriMajor === 1 || grantedPrefixes(call).has(name);
  return {
    ...shared,
    message: `The plugin "${name}" is called here, but the app does not depend on its crate.`,
    remedy: `Add tauri-plugin-${name} to ${app.crate.manifestPath}, and pass it to .plugin(...) on the app's tauri::Builder.${isGranted ? '' : ` Then add "${name}:default" to a capability.`}`,
  };
}

const greeting = (plugins: string): string => `
use tauri_plugin_dialog::DialogExt;

pub fn run() {
    tauri::Builder::default()${plugins}
        .setup(|app| {
            app.dialog().message("Welcome").show(|_| {});
            Ok(())
        })
        .run(tauri::generate_context!())
        .unwrap();
}`;

export const pluginNotInitialized: Rule = {
  name: 'plugin_not_initialized',
  severity: 'error',
  summary: 'The frontend or Rust uses a plugin whose crate is missing or is never passed to `.plugin(...)`.',
  manual: `A plugin needs its npm package, its crate, a \`.plugin(...)\` call and a permission. \`tauri add <name>\` sets up all four for an official one.
Nothing is reported when some argument of \`.plugin(...)\` cannot be traced.

In Rust, a method such as \`app.shell()\` panics without its plugin. That is checked for the official plugins and those of the repository, also where \`setup\` registers one only after its use. A plugin that a \`cfg\` leaves out on some platforms gives a warning.`,
  example: {
    wrong: {
      'src-tauri/Cargo.toml': '[dependencies]\ntauri-plugin-dialog = "2"',
      'src-tauri/src/lib.rs': greeting(''),
    },
    right: { 'src-tauri/src/lib.rs': greeting('\n        .plugin(tauri_plugin_dialog::init())') },
  },
  prevents: ['plugin X not found', 'state() called before manage()'],
  check: (context) => [...judgeCalls(context, judge), ...pluginsUsedInRust(context)],
};
