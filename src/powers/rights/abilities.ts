// What each command of an app can do: by the catalogue, or by what its Rust code does.
import { isCorePlugin, splitInvokeKey } from '../../acl/names.js';
import { SEPARATOR } from '../../acl/allowlist.js';
import { crateData } from '../../acl/catalogue/data.js';
import type { RustApp } from '../../link/rust/types.js';
import { type Effect, EFFECTS } from '../../model/effects.js';
import { groupBy } from '../../support/collections.js';
import { oncePer } from '../../support/once.js';
import { ABILITIES, type Ability } from '../catalogue.js';

/** The effects that another one says more exactly. */
const IMPLIED: Partial<Record<Effect, Effect>> = {
  runs_process: 'runs_chosen_process',
  writes_files: 'writes_chosen_path',
};

const abilityWith = oncePer((effect: Effect): Ability => ({
  kind: 'app_command',
  danger: EFFECTS[effect].level,
  verb: 'call',
  object: EFFECTS[effect].reason,
  effect,
}));

/** The commands of a plugin whose code is not at hand. `object` is its name. */
export const foreignAbility = oncePer((plugin: string): Ability => ({
  kind: 'plugin',
  danger: 'medium',
  verb: 'use',
  object: plugin,
}));

export function isImplied(effect: Effect | undefined, effects: (Effect | undefined)[]): boolean {
  const exact = effect && IMPLIED[effect];
  return exact !== undefined && effects.includes(exact);
}

export function isOfficial(plugin: string): boolean {
  return plugin === 'core' || isCorePlugin(plugin) || crateData(`tauri-plugin-${plugin}`) !== undefined;
}

export class Abilities {
  private readonly commands: Map<string, RustApp['commands']>;

  constructor(private readonly rust: RustApp | undefined) {
    const registered = rust?.commands.filter((command) => command.registered !== false) ?? [];
    this.commands = groupBy(registered, ({ invokeKey }) => invokeKey);
  }

  /** Whether a plugin comes neither from Tauri nor from the repository. */
  isForeign(plugin: string): boolean {
    return plugin !== '' && !isOfficial(plugin) && !this.rust?.plugins.some(({ name }) => name === plugin);
  }

  /** A permission may name a command that the app does not have. */
  exists(invokeKey: string): boolean {
    if (invokeKey.startsWith('plugin:') || invokeKey.includes(SEPARATOR) || !this.rust?.handlersKnown)
      return true;
    return this.commands.has(invokeKey) || this.rust.registeredKeys.has(invokeKey);
  }

  of(invokeKey: string): Ability[] {
    const official = ABILITIES.get(invokeKey);
    if (official) return [official];
    const { route } = splitInvokeKey(invokeKey);
    if (this.isForeign(route)) return [foreignAbility(route)];
    const effects = new Set(this.commands.get(invokeKey)?.flatMap((command) => command.effects));
    return [...effects].map(abilityWith);
  }
}
