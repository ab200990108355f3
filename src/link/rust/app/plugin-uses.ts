// Where Rust uses an official plugin in a way that reads the plugin's state.
import { firstSegment, lastSegment } from '../../../extract/rust/paths.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { dependsOn } from '../files.js';
import type { StateSites } from './state-sites.js';
import type { Need } from './supply.js';

export interface PluginUse {
  need: Need;
  packageName: string;
  through: string;
}

/** A plugin, its extension trait, and the methods with the number of their arguments. */
const EXTENSIONS: [plugin: string, trait: string, methods: Record<string, number>][] = [
  ['autostart', 'ManagerExt', { autolaunch: 0 }],
  ['barcode-scanner', 'BarcodeScannerExt', { barcode_scanner: 0 }],
  ['biometric', 'BiometricExt', { biometric: 0 }],
  ['cli', 'CliExt', { cli: 0 }],
  ['clipboard-manager', 'ClipboardExt', { clipboard: 0 }],
  ['deep-link', 'DeepLinkExt', { deep_link: 0 }],
  ['dialog', 'DialogExt', { dialog: 0 }],
  ['fs', 'FsExt', { fs: 0, fs_scope: 0 }],
  ['geolocation', 'GeolocationExt', { geolocation: 0 }],
  ['global-shortcut', 'GlobalShortcutExt', { global_shortcut: 0 }],
  ['haptics', 'HapticsExt', { haptics: 0 }],
  ['nfc', 'NfcExt', { nfc: 0 }],
  ['notification', 'NotificationExt', { notification: 0 }],
  ['opener', 'OpenerExt', { opener: 0 }],
  ['shell', 'ShellExt', { shell: 0 }],
  ['store', 'StoreExt', { store: 1, store_builder: 1, get_store: 1 }],
  ['updater', 'UpdaterExt', { updater: 0, updater_builder: 0 }],
  ['window-state', 'AppHandleExt', { save_window_state: 1 }],
  ['window-state', 'WindowExt', { restore_state: 1 }],
];

/** Before Tauri 2's release, a store could be built with no plugin. */
const FUNCTIONS = ['tauri_plugin_positioner::on_tray_event', 'tauri_plugin_store::StoreBuilder::new'];

/** The types that a plugin manages and lets others ask for. */
const STATES =
  /^tauri_plugin_(?:autostart::AutoLaunchManager|clipboard_manager::Clipboard|dialog::Dialog|global_shortcut::GlobalShortcut|notification::Notification|opener::Opener|shell::Shell|sql::DbInstances|store::StoreCollection)$/;

function packageOf(path: string): string {
  return firstSegment(path).replaceAll('_', '-');
}

/** The path without its crate. */
function nameOf(path: string): string {
  return path.slice(path.indexOf('::') + 2);
}

/** A method of a trait can be called only where the trait is imported, under any name or by a glob. */
function seesTrait(code: Code, call: CallSite, trait: string): boolean {
  const { module } = call;
  const crate = firstSegment(trait);
  return (
    code.names.library(module, code.functionAround(call)?.fact.scope, lastSegment(trait)) === trait ||
    module.facts.uses.some(
      ({ scope, name, path }) =>
        code.names.library(module, scope, path) === (name === '*' ? crate : trait) || path === trait,
    )
  );
}

function callsOfMethod(code: Code, trait: string, method: string, count: number): CallSite[] {
  return code.callsNamed(method).filter((call) => {
    if (!dependsOn(call.module, (name) => name === packageOf(trait))) return false;
    if (methodOf(call.fact) === undefined) return code.libraryOf(call) === `${trait}::${method}`;
    if (call.fact.args.length !== count || !seesTrait(code, call, trait)) return false;
    const { targets, byName } = code.targetsOf(call);
    return byName || targets.length === 0;
  });
}

export function findPluginUses(code: Code, { asked }: StateSites): PluginUse[] {
  const byMethod = EXTENSIONS.flatMap(([plugin, name, methods]) => {
    const trait = `tauri_plugin_${plugin.replaceAll('-', '_')}::${name}`;
    return Object.entries(methods).flatMap(([method, count]) =>
      callsOfMethod(code, trait, method, count).map((need) => ({
        need,
        path: trait,
        through: `${method}()`,
      })),
    );
  });
  const byFunction = FUNCTIONS.flatMap((path) =>
    code
      .callsNamed(lastSegment(path))
      .filter((call) => pathOf(call.fact)?.name.endsWith(nameOf(path)) && code.libraryOf(call) === path)
      .filter(({ module }) =>
        module.apps.every(({ tauriMajor, tauriVersion }) => tauriMajor === 2 && !tauriVersion?.includes('-')),
      )
      .map((need) => ({ need, path, through: `${nameOf(path)}()` })),
  );
  const byState = asked.flatMap(({ need, type }) => {
    const path = (type.kind === 'library' && type.path) || '';
    return STATES.test(path) ? { need, path, through: `The state ${lastSegment(path)}` } : [];
  });
  return [...byMethod, ...byFunction, ...byState].map(({ path, ...use }) => ({
    ...use,
    packageName: packageOf(path),
  }));
}
