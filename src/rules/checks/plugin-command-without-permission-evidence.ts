import type { Rule } from '../rule.js';
import { inFolder } from '../shared/apps.js';
import { commandsWithoutPermission } from '../shared/commands.js';

export const pluginCommandWithoutPermissionEvidence: Rule = {
  name: 'plugin_command_without_permission_evidence',
  severity: 'warning',
  summary: "No permission names a plugin's command, so it can never be granted.",
  manual: `Tauri checks every plugin command. Its permissions come from the command list in the plugin's \`build.rs\`
(for an inline plugin, from \`InlinedPlugin\` in the app's) and from the files under \`permissions/\`.`,
  prevents: ['X not allowed. Command not found', 'X not allowed. Plugin not found'],
  *check(context) {
    for (const { command } of commandsWithoutPermission(context)) {
      const { plugin, invokeKey, name } = command;
      if (!plugin) continue;
      const list = plugin.inline ? `the commands of the InlinedPlugin "${plugin.name}"` : 'the command list';
      yield {
        at: command,
        message: `No permission names "${invokeKey}", so no capability can grant it.`,
        remedy: `Add "${name}" to ${list} in ${inFolder(plugin.crate.dir, 'build.rs')}.`,
        identity: [invokeKey],
        subject: command,
      };
    }
  },
};
