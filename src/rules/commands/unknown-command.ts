import { isCorePlugin } from '../../acl/names.js';
import { crateData } from '../../acl/catalogue/data.js';
import { nearest } from '../../support/nearest.js';
import { splitWords } from '../../support/words.js';
import { causeOf } from '../causes.js';
import { guessedName, isSlip } from '../fixes.js';
import type { Rule, RuleContext } from '../rule.js';
import { judgeCalls, type Call, type Verdict } from '../context/calls.js';
import { definitionsOf, isSurelyUnlisted, withoutTwins } from './definitions.js';
import { commandOf, pluginOf } from '../names.js';
import { dependencyFor, localPluginOf } from '../context/plugins.js';
import { quoted } from '../wording.js';

const MOST_SUGGESTED = 2;

/** Each command of Tauri and of an official plugin has a permission, so the catalogue lists them all. */
function isNoOfficialCommand(call: Call): boolean {
  const { app, acl, invokeKey } = call;
  const plugin = pluginOf(invokeKey);
  if (plugin === undefined || app.tauriMajor === 1 || localPluginOf(call, invokeKey)) return false;
  const dependency = dependencyFor(call, plugin);
  if (!isCorePlugin(plugin) && !(dependency && !dependency.fromGit && crateData(dependency.packageName)))
    return false;
  return (
    acl.permissionsFor(invokeKey).length === 0 &&
    app.platforms.every((platform) => acl.decide(invokeKey, 'main', platform).verdict === 'not_granted')
  );
}

/** As in `tryEach(['save', 'save_v1'])`. */
function hasRegisteredAlternative({ program }: RuleContext, { site, rust }: Call): boolean {
  return (
    site.via.length > 0 &&
    program.frontend.invokes.some(
      ({ path, line, column, invokeKey }) =>
        line === site.line &&
        column === site.column &&
        path === site.path &&
        rust.registeredKeys.has(invokeKey),
    )
  );
}

function doubtAbout(context: RuleContext, call: Call): string | undefined {
  const diverter = call.invoke?.testedBy;
  if (diverter) return ` ${diverter.name} tests the name, and may answer it in another way.`;
  return hasRegisteredAlternative(context, call)
    ? ' It may be a fallback for another name that this call gives.'
    : undefined;
}

/** A command that was renamed leaves a call with no command, and a command with no call. The likeliest first. */
function uncalledCommands({ program }: RuleContext, { app, rust, invokeKey }: Call): string[] {
  const words = splitWords(commandOf(invokeKey));
  const shared = (key: string): number =>
    splitWords(commandOf(key)).filter((word) => words.includes(word)).length;
  const uncalled = withoutTwins(rust.commands)
    .filter((command) => command.registered === true && !program.callsOf.get(command)?.length)
    .map((command) => command.invokeKey)
    .filter((key) => pluginOf(key) === pluginOf(invokeKey));
  const unknown = program.frontend.invokes.filter(
    (site) =>
      site.apps.includes(app) &&
      pluginOf(site.invokeKey) === pluginOf(invokeKey) &&
      !rust.registeredKeys.has(site.invokeKey),
  );
  if (uncalled.length === 1 && unknown.every((site) => site.invokeKey === invokeKey)) return uncalled;
  const most = Math.max(Math.ceil(words.length / 2), ...uncalled.map(shared));
  const alike = uncalled.filter((key) => shared(key) === most);
  return alike.length <= MOST_SUGGESTED ? alike : [];
}

/** The command of that name under another prefix, or else the one that it most likely misspells. */
function meantBy({ rust, acl, invokeKey }: Call): string | undefined {
  const name = commandOf(invokeKey);
  const keys = [...rust.registeredKeys];
  const sameName = keys.find((key) => commandOf(key) === name);
  const siblings = [
    ...keys,
    ...acl.permissions.flatMap(({ allows }) => (pluginOf(invokeKey) ? allows : [])),
  ].filter((key) => pluginOf(key) === pluginOf(invokeKey) && key !== invokeKey);
  const closest = nearest(name, siblings.map(commandOf));
  return sameName ?? siblings.find((key) => commandOf(key) === closest);
}

/** A command with a like name that takes other keys is another command. */
function takesSentKeys({ rust, invoke }: Call, meant: string): boolean {
  const sent = invoke?.argumentKeys.keys.filter((key) => !invoke.wrapperKeys?.includes(key)) ?? [];
  return rust.commands
    .filter(({ invokeKey, parametersKnown }) => invokeKey === meant && parametersKnown)
    .every(({ parameters }) => sent.every((one) => parameters.some(({ key }) => key && isSlip(key, one))));
}

function adviceFor(context: RuleContext, call: Call): Pick<Verdict, 'remedy' | 'fix'> {
  const name = commandOf(call.invokeKey);
  const meant = meantBy(call);
  const orphan = context.program.rust.commands.find((command) => command.orphan && command.name === name);
  if (orphan && commandOf(meant ?? '') !== name) {
    return {
      remedy: `${orphan.path} defines it, but no mod declaration reaches that file. Declare the module and register the command, or remove the call.`,
    };
  }
  return {
    remedy: remedyFor(context, call, meant),
    fix: meant && takesSentKeys(call, meant) ? guessedName(call.site, call.invokeKey, meant) : undefined,
  };
}

function remedyFor(context: RuleContext, call: Call, meant: string | undefined): string {
  const fix = 'define and register the command, or remove the call.';
  if (meant) return `Did you mean "${meant}"? If not, ${fix}`;
  const uncalled = uncalledCommands(context, call).map((key) => quoted([key]));
  return uncalled.length > 0
    ? `Did you mean ${uncalled.join(' or ')}, which nothing calls? If not, ${fix}`
    : `Correct the name, ${fix}`;
}

export const unknownCommand: Rule = {
  name: 'unknown_command',
  severity: 'error',
  summary: 'A call names a command that nothing defines.',
  manual: `The name is followed through constants, enums, templates and wrappers, and the nearest registered name is suggested, or else a command that nothing calls.
Nothing is reported when the handler list cannot be read in full, or when Kotlin or Swift code of a mobile plugin may answer.
It is a warning when a wrapper on the way tests the name, or is also given a name that is registered.`,
  prevents: ['Command X not found'],
  check: (context) =>
    judgeCalls(context, (call) => {
      if (!call.invoke || !(isSurelyUnlisted(call, call.invokeKey) || isNoOfficialCommand(call)))
        return undefined;
      if (definitionsOf(context, call).some((command) => !command.orphan)) return undefined;
      const doubt = doubtAbout(context, call);
      const { remedy, fix } = adviceFor(context, call);
      return {
        severity: doubt ? 'warning' : 'error',
        message: `No command is named "${call.invokeKey}".${doubt ?? ''}`,
        remedy,
        fix: doubt ? undefined : fix,
        cause: causeOf('unknown command', call.app, call.invokeKey),
        otherPaths: call.rust.handlerPaths,
      };
    }),
};
