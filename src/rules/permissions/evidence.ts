import type { RustCommand } from '../../link/rust/types.js';
import { type Caused, causeOf } from '../causes.js';
import type { RuleContext } from '../rule.js';
import { riskOf } from '../commands/definitions.js';

/** Some app registers the command, checks it against its permissions, and surely has none for it. */
function isRefused({ acl }: RuleContext, { apps, invokeKey, plugin, registered }: RustCommand): boolean {
  const checkers = registered === true ? apps.flatMap((app) => acl.apps.get(app) ?? []) : [];
  return checkers.some((own) => {
    const { app, hasManifest, faults } = own;
    if (app.tauriMajor === 1 || !(plugin || hasManifest) || own.permissionsFor(invokeKey).length > 0)
      return false;
    // Its permissions exist, under the plugin's other name.
    if (faults.some(({ kind, path }) => kind === 'plugin_name_mismatch' && path === plugin?.path))
      return false;
    return app.platforms.every(
      (platform) => own.decide(invokeKey, 'main', platform).verdict === 'not_granted',
    );
  });
}

/**
 * The commands that no permission allows and that Tauri therefore refuses, and any others above low risk.
 * `validate` demands a permission or a finding for each command above low risk.
 */
export function commandsWithoutPermission(
  context: RuleContext,
): { command: RustCommand; refused: boolean }[] {
  const { program, acl, sensitive } = context;
  const allowed = new Set(acl.permissions.flatMap(({ allows }) => allows));
  // Such a value raises the risk of the command that holds it, after the rules have run.
  const filesWithPhi = new Set(
    sensitive.flatMap(({ category, allowed, path }) => (category === 'phi' && !allowed ? path : [])),
  );
  return program.rust.commands.flatMap((command) => {
    const refused = isRefused(context, command);
    const isRisky = riskOf(context, command) !== 'low' || filesWithPhi.has(command.path);
    return refused || (isRisky && !allowed.has(command.invokeKey)) ? { command, refused } : [];
  });
}

/** A refused call says more than its command's lack of a permission, and an info is said once. */
export function evidenceCauses({ apps, invokeKey, plugin }: RustCommand, refused: boolean): Caused {
  return refused
    ? { follows: apps.map((app) => causeOf('command without permission', app, invokeKey)) }
    : { cause: causeOf('same for each command', apps[0], 'no permission', plugin?.name ?? '') };
}
