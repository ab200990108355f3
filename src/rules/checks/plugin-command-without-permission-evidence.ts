import { EVIDENCE_WAIVED_TAG } from '../../model/kinds.js';
import type { Rule } from '../rule.js';
import { inFolder } from '../shared/apps.js';
import { commandsWithoutPermission } from '../shared/evidence.js';

export const pluginCommandWithoutPermissionEvidence: Rule = {
  name: 'plugin_command_without_permission_evidence',
  severity: 'warning',
  summary: "No permission names a plugin's command, so it can never be granted.",
  manual: `Tauri checks every plugin command. Its permissions come from the command list in the plugin's \`build.rs\`
(for an inline plugin, from \`InlinedPlugin\` in the app's) and from the files under \`permissions/\`.
A command above low risk that no app is known to register is an info.`,
  prevents: ['X not allowed. Command not found', 'X not allowed. Plugin not found'],
  tagWhenSilenced: EVIDENCE_WAIVED_TAG,
  *check(context) {
    for (const { command, refused } of commandsWithoutPermission(context)) {
      const { plugin, invokeKey, name } = command;
      if (!plugin) continue;
      const list = plugin.inline ? `the commands of the InlinedPlugin "${plugin.name}"` : 'the command list';
      yield {
        at: command,
        severity: refused ? 'warning' : 'info',
        message: refused
          ? `No permission names "${invokeKey}", so no capability can grant it.`
          : `The scan found no permission for "${invokeKey}", which is above low risk.`,
        remedy: `${refused ? 'Add' : 'If a Tauri 2 app is to call it, add'} "${name}" to ${list} in ${inFolder(plugin.crate.dir, 'build.rs')}.`,
        identity: [invokeKey],
        subject: command,
      };
    }
  },
};
