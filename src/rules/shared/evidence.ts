import type { RustCommand } from '../../link/rust/types.js';
import type { RuleContext } from '../rule.js';
import { riskOf } from './commands.js';

/** Some app registers the command, checks it against its permissions, and surely has none for it. */
function isRefused({ acl }: RuleContext, { apps, invokeKey, plugin, registered }: RustCommand): boolean {
  return (
    registered === true &&
    apps.some((app) => {
      const own = acl.apps.get(app);
      if (
        !own ||
        app.tauriMajor === 1 ||
        !(plugin || own.hasManifest) ||
        own.permissionsFor(invokeKey).length > 0
      )
        return false;
      return (
        own.decide(invokeKey, own.windows[0]?.label ?? 'main', app.platforms[0] ?? 'linux').verdict ===
        'not_granted'
      );
    })
  );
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
