import type { Rule } from '../rule.js';
import { inFolder } from '../shared/apps.js';
import { commandsWithoutPermission, riskOf } from '../shared/commands.js';

export const commandWithoutPermissionEvidence: Rule = {
  name: 'command_without_permission_evidence',
  severity: 'warning',
  summary: 'No permission names an app command.',
  manual: `Once an app defines any permission (through \`AppManifest\` in \`build.rs\`, or a file under \`permissions/\`), Tauri refuses each command that has none. That is a warning.

An app with no such manifest lets every local window call every command. That is an info, given only for commands above low risk.`,
  prevents: ['X not allowed. Command not found'],
  cwe: 862,
  *check(context) {
    for (const { command, app, acl } of commandsWithoutPermission(context)) {
      if (command.plugin) continue;
      const { name } = command;
      const buildScript = inFolder(app.crate.dir, 'build.rs');
      const shared = { at: command, identity: [name], subject: command };
      const risk = riskOf(context, command);
      if (acl.hasManifest) {
        yield {
          ...shared,
          message: `The app has a permission manifest that leaves out "${name}", so no window can call it.`,
          remedy: `Add "${name}" to AppManifest::commands in ${buildScript}, or write a permission for it.`,
        };
      } else if (risk !== 'low') {
        yield {
          ...shared,
          severity: 'info',
          message: `Every local window can call "${name}", a command of ${risk} risk: the app has no permission manifest.`,
          remedy: `To limit it, list the app's commands with AppManifest::commands in ${buildScript} and grant each where it is needed.`,
        };
      }
    }
  },
};
