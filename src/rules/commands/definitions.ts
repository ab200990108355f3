import type { RiskLevel } from '../../model/basics.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { RuleContext } from '../rule.js';
import type { AppView } from '../context/apps.js';
import type { Call } from '../context/calls.js';
import { localPluginOf, mayBeNative } from '../context/plugins.js';
import { pluginOf } from '../names.js';

/** The definitions that a call can arrive at in its app. */
export function definitionsOf({ program }: RuleContext, { invoke, app }: Call): RustCommand[] {
  const all = (invoke && program.commandsOf.get(invoke)) ?? [];
  return all.filter((command) => command.apps.includes(app) || command.crate === app.crate);
}

/** The list that would have to hold the command was read in full, and does not hold it. */
export function isSurelyUnlisted(view: AppView, invokeKey: string): boolean {
  if (view.rust.registeredKeys.has(invokeKey)) return false;
  if (pluginOf(invokeKey) === undefined) return view.rust.handlersKnown;
  const plugin = localPluginOf(view, invokeKey);
  if (!plugin?.handlersKnown || mayBeNative(view, invokeKey)) return false;
  return !plugin.commands.some((command) => command.invokeKey === invokeKey && command.registered);
}

export function riskOf({ drafts }: RuleContext, command: RustCommand): RiskLevel {
  return drafts.bySubject.get(command)?.risk?.level ?? 'low';
}

/** Twins under different `cfg`s are one command to the user. */
export function withoutTwins(commands: RustCommand[]): RustCommand[] {
  const seen = new Set<string>();
  return commands.filter(({ crate, invokeKey }) => {
    const key = `${crate?.dir} ${invokeKey}`;
    return !seen.has(key) && seen.add(key);
  });
}
