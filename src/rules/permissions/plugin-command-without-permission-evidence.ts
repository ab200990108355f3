import { EVIDENCE_WAIVED_TAG } from '../../model/kinds.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { Rule, RuleContext } from '../rule.js';
import { inFolder } from '../context/apps.js';
import { commandsWithoutPermission, evidenceCauses } from './evidence.js';

/** The app lists the same function itself, and the frontend calls it only that way. */
function isServedByApp({ program }: RuleContext, command: RustCommand): boolean {
  const { path, line } = command;
  return (
    !program.callsOf.get(command)?.length &&
    program.rust.commands.some(
      (other) => !other.plugin && other.registered === true && other.path === path && other.line === line,
    )
  );
}

export const pluginCommandWithoutPermissionEvidence: Rule = {
  name: 'plugin_command_without_permission_evidence',
  severity: 'warning',
  summary: "No permission names a plugin's command, so it can never be granted.",
  manual: `Tauri checks every plugin command. Its permissions come from the command list in the plugin's \`build.rs\`
(for an inline plugin, from \`InlinedPlugin\` in the app's) and from the files under \`permissions/\`.
A command above low risk that no app is known to register is an info. So is one that the app lists too, and calls only as its own.`,
  prevents: ['X not allowed. Command not found', 'X not allowed. Plugin not found'],
  tagWhenSilenced: EVIDENCE_WAIVED_TAG,
  *check(context) {
    for (const { command, refused } of commandsWithoutPermission(context)) {
      const { plugin, invokeKey, name } = command;
      if (!plugin) continue;
      const list = plugin.inline ? `the commands of the InlinedPlugin "${plugin.name}"` : 'the command list';
      yield {
        at: command,
        severity: refused && !isServedByApp(context, command) ? 'warning' : 'info',
        message: refused
          ? `No permission names "${invokeKey}", so no capability can grant it.`
          : `The scan found no permission for "${invokeKey}", which is above low risk.`,
        remedy: `${refused ? 'Add' : 'If a Tauri 2 app is to call it, add'} "${name}" to ${list} in ${inFolder(plugin.crate.dir, 'build.rs')}.`,
        identity: [invokeKey],
        subject: command,
        ...evidenceCauses(command, refused),
      };
    }
  },
};
