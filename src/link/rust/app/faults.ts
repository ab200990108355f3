// Puts together what would fail in each app's Rust at run time.
import type { App } from '../../../workspace/types.js';
import type { Code } from '../code.js';
import { placeOf } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { RustCommand, RustPlugin } from '../types.js';
import { findBlockingCommands } from './blocking-commands.js';
import type { Registered } from './builders.js';
import { findMissingPlugins } from './missing-plugins.js';
import { findMissingStates } from './missing-states.js';
import { findPluginUses } from './plugin-uses.js';
import { findSetups } from './setups.js';
import { findStateSites } from './state-sites.js';
import { Supply } from './supply.js';
import type { AppFaults } from './types.js';

interface AppPlugins {
  plugins: RustPlugin[];
  registered: Registered[];
  pluginsKnown: boolean;
}

export function faultFinder(
  code: Code,
  commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
): (app: App, plugins: AppPlugins) => AppFaults {
  const setups = findSetups(code);
  const states = findStateSites(code, commands.keys());
  const pluginUses = findPluginUses(code, states);
  const blocking = findBlockingCommands(code, commands);
  return (app, plugins) => {
    const supply = new Supply(code, app, setups, commands);
    return {
      ...findMissingStates(supply, states),
      missingPlugins: plugins.pluginsKnown ? findMissingPlugins(supply, states, pluginUses, plugins) : [],
      overwrittenSetups: setups.flatMap(({ call, replaced }) => {
        if (!replaced || !supply.holds(call)) return [];
        const { by, always } = replaced;
        return { ...placeOf(call.module, call.fact), replacedAt: placeOf(by.module, by.fact), always };
      }),
      blockingCommands: blocking.filter(({ command }) => command.apps.includes(app)),
    };
  };
}
