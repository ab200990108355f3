import type { RiskLevel } from '../../model/basics.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { RuleContext } from '../rule.js';
import { appViews, type AppView } from './apps.js';
import type { Call } from './calls.js';
import { localPluginOf, mayBeNative } from './plugins.js';
import { pluginOf } from './names.js';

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

/** The registered commands of Tauri 2 apps that no permission allows or denies. */
export function* commandsWithoutPermission(
  context: RuleContext,
): Iterable<AppView & { command: RustCommand }> {
  const denied = new Set(context.acl.permissions.flatMap((permission) => permission.denies));
  for (const view of appViews(context)) {
    const { app, acl, rust } = view;
    if (app.tauriMajor === 1) continue;
    for (const command of withoutTwins(rust.commands.filter(({ registered }) => registered === true))) {
      const key = command.invokeKey;
      if (denied.has(key) || acl.permissionsFor(key).length > 0) continue;
      const { verdict } = acl.decide(key, acl.windows[0]?.label ?? 'main', app.platforms[0] ?? 'linux');
      if (verdict !== 'unknown') yield { ...view, command };
    }
  }
}
