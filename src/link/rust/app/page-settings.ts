// What an app's Rust changes about the way in which its pages behave.
import type { App } from '../../../workspace/types.js';
import { type CallSite, type Code, pathOf } from '../code.js';
import { librariesIn } from '../language/specials.js';
import type { PageSettings } from '../types.js';

function callsOf(code: Code, ...names: string[]): CallSite[] {
  return names.flatMap((name) => code.callsNamed(name));
}

function fileDropSwitches(code: Code): { call: CallSite; builders: unknown[] }[] {
  return callsOf(code, 'disable_drag_drop_handler', 'disable_file_drop_handler').map((call) => ({
    call,
    builders: librariesIn(code.receiver(call)).flatMap(({ path, origin }) =>
      path.endsWith('from_config') ? [] : (origin ?? []),
    ),
  }));
}

/** Whether the window whose builder starts at this call leaves dropped files to Tauri. */
export function keepsFileDrop(code: Code, builder: CallSite): boolean {
  return !fileDropSwitches(code).some(({ builders }) => builders.includes(pathOf(builder.fact)));
}

export function findPageSettings(code: Code, app: App): PageSettings {
  const isOfApp = ({ module }: CallSite): boolean => module.apps.includes(app);
  return {
    openerLeavesLinks: callsOf(code, 'open_js_links_on_click').some(
      (call) => isOfApp(call) && code.argument(call, 0) !== 'true',
    ),
    setsOrigins: callsOf(code, 'config_mut', 'configure_remote_access').some(isOfApp),
    mayDisableFileDrop: fileDropSwitches(code).some(
      ({ call, builders }) => isOfApp(call) && builders.length === 0,
    ),
  };
}
