// The plugins that an app's Rust uses and does not register.
import { canSee } from '../code.js';
import type { CallSite } from '../code.js';
import type { RustPlugin } from '../types.js';
import { mayBeSame, partsOf, typeText } from '../typing/exact-types.js';
import type { Registered } from './builders.js';
import type { PluginUse } from './plugin-uses.js';
import type { Managed, StateSites } from './state-sites.js';
import { fileOf, type Need, type Supply } from './supply.js';
import type { MissingPlugin } from './types.js';

/** Where other crates ask for a state that only a local plugin's `setup` manages, themselves or through its methods. */
function usesOfLocal(supply: Supply, { asked, managed }: StateSites, plugin: RustPlugin): PluginUse[] {
  const { code } = supply;
  const packageName = plugin.crate.name;
  const isInPlugin = (need: Need): boolean => fileOf(need).crate === plugin.crate;
  const needing = asked.filter(({ type }) => {
    const givers = managed.filter((one) => supply.holds(one.call) && mayBeSame(one.type, type));
    const isInSetup = ({ call }: Managed): boolean =>
      isInPlugin(call) && /^\/setup@/.test(call.fact.deferred ?? '');
    return partsOf(type).some(({ kind }) => kind === 'own') && givers.length > 0 && givers.every(isInSetup);
  });
  const direct = needing
    .filter(({ need }) => !isInPlugin(need))
    .map(({ need, type }) => ({ need, packageName, through: `The state ${typeText(type)}` }));
  const readers = needing.flatMap(
    ({ need }) => ('module' in need && isInPlugin(need) && code.functionAround(need)) || [],
  );
  const called = [...new Set(readers)].flatMap((reader) =>
    code
      .callsNamed(reader.fact.name ?? '')
      .filter((call) => !isInPlugin(call) && canSee(call.module, reader.file))
      .filter((call) => {
        const { targets, byName } = code.targetsOf(call);
        return (
          !byName && targets.every(({ file }) => file.crate === plugin.crate) && targets.includes(reader)
        );
      })
      .map((need) => ({ need, packageName, through: `${reader.fact.name}()` })),
  );
  return [...direct, ...called];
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
    unregistered.some(({ crate }) => crate === fileOf(need).crate);
  return uses.flatMap((use) => {
    const { need, packageName, through } = use;
    const lack =
      supply.holds(need) && !isDormant(use) ? supply.lackOf(need, callsFor(packageName)) : undefined;
    const local = plugins.find(({ crate }) => crate.name === packageName);
    const plugin = local?.name ?? packageName.replace('tauri-plugin-', '');
    return lack ? { ...supply.siteOf(need), plugin, packageName, through, lack } : [];
  });
}
