import type { RustCommand } from '../../link/rust/types.js';
import { EVIDENCE_WAIVED_TAG } from '../../model/kinds.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { inFolder } from '../context/apps.js';
import { commandsWithoutPermission, evidenceCauses } from './evidence.js';

function describe(
  { acl }: RuleContext,
  command: RustCommand,
  refused: boolean,
): Pick<Report, 'message' | 'remedy'> {
  const { name, apps, registered } = command;
  const app = apps.find((app) => acl.apps.get(app)?.hasManifest === refused);
  if (!app || registered === false) {
    return {
      message: `The scan found no permission for "${name}", which is above low risk.`,
      remedy: 'If an app registers it, decide which windows may call it.',
    };
  }
  const manifest = `AppManifest::commands in ${inFolder(app.crate.dir, 'build.rs')}`;
  if (refused) {
    return {
      message: `The app has a permission manifest that leaves out "${name}", so no window can call it.`,
      remedy: `Add "${name}" to ${manifest}, or write a permission for it.`,
    };
  }
  return {
    message: `Every local window can call "${name}", which is above low risk: the app has no permission manifest.`,
    remedy:
      app.tauriMajor === 1
        ? 'Tauri 1 has no permissions, so check the calling window in the command.'
        : `To limit it, list the app's commands with ${manifest} and grant each where it is needed.`,
  };
}

export const commandWithoutPermissionEvidence: Rule = {
  name: 'command_without_permission_evidence',
  severity: 'warning',
  summary: 'No permission names an app command.',
  manual: `Once an app defines any permission (through \`AppManifest\` in \`build.rs\`, or a file under \`permissions/\`), Tauri refuses each command that has none. That is a warning.

An app with no such manifest lets every local window call every command. That is an info, given only for commands above low risk.`,
  prevents: ['X not allowed. Command not found'],
  cwe: 862,
  tagWhenSilenced: EVIDENCE_WAIVED_TAG,
  check: (context) =>
    commandsWithoutPermission(context)
      .filter(({ command }) => !command.plugin)
      .map(({ command, refused }) => ({
        ...describe(context, command, refused),
        at: command,
        severity: refused ? 'warning' : 'info',
        identity: [command.name],
        subject: command,
        ...evidenceCauses(command, refused),
      })),
};
