// The plugins that an app's Rust uses and does not register.
import { canSee } from '../code.js';
import type { CallSite } from '../code.js';
import type { RustPlugin } from '../types.js';
import { mayBeSame } from '../typing/exact-types.js';
import type { Registered } from './builders.js';
import type { PluginUse } from './plugin-uses.js';
import type { StateSites } from './state-sites.js';
import type { Supply } from './supply.js';
import type { MissingPlugin } from './types.js';

/** The calls from other crates into a function of a local plugin that reads a state which only its `setup` manages. */
function usesOfLocal(supply: Supply, { asked, managed }: StateSites, plugin: RustPlugin): PluginUse[] {
  const { code } = supply;
  const isInPlugin = ({ module }: CallSite): boolean => module.crate === plugin.crate;
  const readers = asked.flatMap(({ need, type }) => {
    if (!('module' in need) || !isInPlugin(need)) return [];
    const givers = managed.filter((one) => supply.holds(one.call) && mayBeSame(one.type, type));
    const isOwn = givers.every(({ call }) => isInPlugin(call) && call.fact.deferred?.startsWith('/setup@'));
    return givers.length > 0 && isOwn ? (code.functionAround(need) ?? []) : [];
  });
  return [...new Set(readers)].flatMap((reader) =>
    code
      .callsNamed(reader.fact.name ?? '')
      .filter((call) => !isInPlugin(call) && canSee(call.module, reader.file))
      .filter((call) => {
        const { targets, byName } = code.targetsOf(call);
        return (
          !byName && targets.every(({ file }) => file.crate === plugin.crate) && targets.includes(reader)
        );
      })
      .map((need) => ({ need, packageName: plugin.crate.name, through: `${reader.fact.name}()` })),
  );
}

export function findMissingPlugins(
  supply: Supply,
  states: StateSites,
  official: PluginUse[],
  { plugins, registered }: { plugins: RustPlugin[]; registered: Registered[] },
): MissingPlugin[] {
  const callsFor = (packageName: string): CallSite[] =>
    registered.filter((one) => one.packageName === packageName).map(({ call }) => call);
  const unregistered = plugins.filter(({ inline, crate }) => !inline && callsFor(crate.name).length === 0);
  const uses = [...official, ...unregistered.flatMap((plugin) => usesOfLocal(supply, states, plugin))];
  // The code of a plugin that is not registered never runs.
  const isDormant = ({ need }: PluginUse): boolean =>
    unregistered.some(({ crate }) => crate === ('module' in need ? need.module : need.file).crate);
  return uses.flatMap((use) => {
    const { need, packageName, through } = use;
    const lack =
      supply.holds(need) && !isDormant(use) ? supply.lackOf(need, callsFor(packageName)) : undefined;
    const local = plugins.find(({ crate }) => crate.name === packageName);
    const plugin = local?.name ?? packageName.replace('tauri-plugin-', '');
    return lack ? { ...supply.siteOf(need), plugin, packageName, through, lack } : [];
  });
}
