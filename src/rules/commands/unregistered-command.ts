import type { RustCommand } from '../../link/rust/types.js';
import type { FixPlan } from '../../model/fixes.js';
import { type Cause, causeOf } from '../causes.js';
import { POWER } from '../fixes.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { appViews } from '../context/apps.js';
import { type Call, judgeCalls } from '../context/calls.js';
import { definitionsOf, isSurelyUnlisted, withoutTwins } from './definitions.js';
import { placeText } from '../wording.js';

function functionOf({ fqn }: RustCommand): string {
  return fqn.split('::').at(-1) ?? fqn;
}

function addToList(command: RustCommand): string {
  const { plugin } = command;
  return `Add ${functionOf(command)} to the handler list of the ${plugin ? `plugin "${plugin.name}"` : 'app'}`;
}

function overwrittenListsOf({ program }: RuleContext, command: RustCommand): Cause[] {
  return command.apps.flatMap((app) =>
    (program.rust.apps.get(app)?.overwrittenHandlers ?? [])
      .filter(({ functions }) => functions.includes(functionOf(command)))
      .map((handler) => causeOf('overwritten handlers', app, placeText(handler))),
  );
}

function fixFor(context: RuleContext, call: Call, command: RustCommand): FixPlan | undefined {
  const twins = definitionsOf(context, call).filter(({ orphan }) => !orphan);
  const additions = context.program.rust.additionsFor(call.app, twins);
  if (additions.length === 0) return undefined;
  return {
    description: addToList(command),
    changes: additions.map(({ list, entries }) => ({ kind: 'append paths', at: list, entries })),
    unsafeBecause: twins.some(({ effects }) => effects.length > 0) ? POWER : undefined,
  };
}

function atCalls(context: RuleContext): Report[] {
  return judgeCalls(context, (call) => {
    const command = definitionsOf(context, call).find(({ orphan }) => !orphan);
    if (!command || !isSurelyUnlisted(call, call.invokeKey)) return undefined;
    return {
      severity: 'error',
      message: `The command "${call.invokeKey}" is defined, but is in no handler list that takes effect.`,
      remedy: `${addToList(command)}. It is defined at ${placeText(command)}.`,
      fix: fixFor(context, call, command),
      cause: causeOf('unregistered command', call.app, call.invokeKey),
      follows: overwrittenListsOf(context, command),
      otherPaths: call.rust.handlerPaths,
    };
  });
}

function atDefinitions(context: RuleContext): Report[] {
  const { program } = context;
  const { commands } = program.rust;
  const registered = new Set(
    commands.filter((command) => command.registered).map((command) => command.invokeKey),
  );
  const idle = commands.filter(
    (command) =>
      command.apps.length > 0 && !registered.has(command.invokeKey) && !program.callsOf.get(command)?.length,
  );
  return withoutTwins(idle).map((command) => ({
    at: command,
    severity: 'info',
    message: `The command "${command.invokeKey}" is in no handler list, and nothing calls it.`,
    remedy: `${addToList(command)}, or remove it.`,
    cause: causeOf('same for each command', command.apps[0], 'unregistered'),
    follows: overwrittenListsOf(context, command),
    identity: [command.invokeKey],
    subject: command,
  }));
}

function droppedFromRelease(context: RuleContext): Report[] {
  return appViews(context)
    .flatMap(({ acl }) => acl.removedCommands)
    .map((command) => ({
      at: command,
      severity: 'warning',
      message: `build.removeUnusedCommands drops "${command.invokeKey}" from a release build, although it is granted.`,
      remedy: command.renamed
        ? "Give the function the command's name in place of rename, or turn build.removeUnusedCommands off."
        : `Start the plugin's handler list with #![plugin(${command.plugin?.name})].`,
      identity: [command.invokeKey],
      subject: command,
    }));
}

export const unregisteredCommand: Rule = {
  name: 'unregistered_command',
  severity: 'error',
  summary: 'A command is defined, but is in no handler list that takes effect.',
  manual: `\`#[tauri::command]\` alone does not make a function callable: it must also be in \`generate_handler!\` or \`collect_commands!\`.
Each call is an error. A command that nothing calls is an info at its definition.
A granted command that \`build.removeUnusedCommands\` still drops from a release build is a warning.
[\`--fix\`](ci.md#fixes) registers a command that is called, if its module, its visibility and its types allow that.`,
  prevents: ['Command X not found'],
  check: (context) => [...atCalls(context), ...atDefinitions(context), ...droppedFromRelease(context)],
};
