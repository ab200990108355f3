// What to change so that a refused call gets through. Calls that one change mends get one cause.
import { isCorePlugin } from '../../acl/names.js';
import { MENDED_CONFIRM } from '../../acl/injected-scripts.js';
import type { Grant } from '../../acl/types.js';
import { causeOf } from '../causes.js';
import { isSurelyUnlisted } from '../commands/definitions.js';
import { configPathOf, inFolder } from '../context/apps.js';
import type { Call, Verdict } from '../context/calls.js';
import { dependencyFor, localPluginOf } from '../context/plugins.js';
import { commandOf, generatedPermission, pluginOf } from '../names.js';
import { listed, placeText, quoted } from '../wording.js';
import { allowlistFix, grantFix, hasSharedScope } from './grant-fix.js';
import { platformsWithPlugin, targetText } from './grant-target.js';
import { allows, isRefusal, labelsOf, type Outcome } from './outcomes.js';
import { servedAdvice, servedWindowOf } from './served-advice.js';

type Advice = Pick<Verdict, 'remedy' | 'cause' | 'fix'>;

/** Commands that refuse everything until their grant has a scope, and an entry of that scope. */
const SCOPE_ENTRIES: [command: RegExp, entry: string][] = [
  [/^plugin:http\|/, '{ "url": "https://…" }'],
  [/^plugin:opener\|open_url$/, '{ "url": "https://…" }'],
  [/^plugin:opener\|open_path$/, '{ "path": "…" }'],
  [/^plugin:shell\|(?:execute|spawn)$/, '{ "name": "…", "cmd": "…", "args": […] }'],
];

/** One function may send several commands, and needs them all. */
function refusedKeys({ acl, site, invokeKey }: Call, refusals: Outcome[]): string[] {
  const sent = acl.apiNeeds.find(({ call }) => call === site)?.commands ?? [];
  const isRefused = (key: string): boolean =>
    refusals.some(({ window, platform }) =>
      isRefusal({ decision: acl.decide(key, window?.label ?? 'main', platform) }),
    );
  const keys = sent.flatMap((command) => (command.certain ? command.invokeKey : []));
  return keys.length > 1 ? keys.filter(isRefused) : [invokeKey];
}

function scopeEntryFor(invokeKey: string): string | undefined {
  return SCOPE_ENTRIES.find(([command]) => command.test(invokeKey))?.[1];
}

function lacksScope(call: Call): boolean {
  const firstKey = scopeEntryFor(call.invokeKey)?.split('"')[1];
  return firstKey !== undefined && !hasSharedScope(call, firstKey);
}

function scopeRemark({ invokeKey }: Call): string {
  const entry = scopeEntryFor(invokeKey);
  if (entry) return ` It needs a scope too: write it as { "identifier": …, "allow": [${entry}] }.`;
  return pluginOf(invokeKey) === 'fs'
    ? ' The path must be within a scope too, unless the user picks it in a dialog.'
    : '';
}

/** The plugin's default set, if that would allow the call and nothing of the plugin is granted yet. */
function missingDefault({ acl, invokeKey }: Call): string | undefined {
  const isOfPlugin = (key: string): boolean => pluginOf(key) === pluginOf(invokeKey);
  const isGranted = acl.capabilities.some(
    ({ activeOn, grants }) =>
      activeOn.length > 0 && grants.some(({ permission }) => permission?.allows.some(isOfPlugin)),
  );
  const set = acl.permissionsFor(invokeKey).find(({ identifier }) => identifier === 'default');
  return isGranted ? undefined : set?.name;
}

function adviceToGrant(call: Call, refusals: Outcome[]): Advice {
  const { app, acl } = call;
  const target = targetText(call, refusals);
  const permissions = refusedKeys(call, refusals).flatMap((key) => acl.permissionsFor(key)[0] ?? []);
  const names = permissions.map(({ name }) => name);
  const set = missingDefault(call);
  const wider = set && !names.includes(set) ? ` Or add "${set}", for the plugin's usual calls.` : '';
  return {
    remedy: `Add ${quoted(names)} to ${target}.${wider}${scopeRemark(call)}`,
    cause: causeOf('missing grant', app, ...(set ? [set] : names), target),
    fix: lacksScope(call) ? undefined : grantFix(call, refusals, permissions),
  };
}

/** In some versions of the dialog plugin, no grant can make `window.confirm` work. */
export function isBrokenConfirm({ app, acl, through, invokeKey }: Call): boolean {
  return app.tauriMajor === 2 && through === 'window.confirm' && acl.permissionsFor(invokeKey).length === 0;
}

function remedyWithoutPermission(call: Call, refusals: Outcome[]): string {
  const { app, invokeKey } = call;
  const plugin = pluginOf(invokeKey);
  const command = commandOf(invokeKey);
  const addition = `"${plugin ? `${plugin}:` : ''}${generatedPermission(command)}" to ${targetText(call, refusals)}.`;
  const local = localPluginOf(call, invokeKey);
  if (lacksPlugin(call)) return `Add the plugin's crate, then add ${addition}`;
  if (isBrokenConfirm(call))
    return `Update tauri-plugin-dialog to ${MENDED_CONFIRM} or later: this version's own script sends a command that it lacks. Or use confirm from "@tauri-apps/plugin-dialog".`;
  if (plugin && !local)
    return `The plugin has no permission for "${command}". Check the name, and that its crate and npm package are of the same version.`;
  const first = isSurelyUnlisted(call, invokeKey) ? 'Register the command. ' : '';
  return `${first}No permission names it yet. List "${command}" in ${inFolder((local?.crate ?? app.crate).dir, 'build.rs')}, then add ${addition}`;
}

export function lacksPlugin(call: Call): boolean {
  const plugin = pluginOf(call.invokeKey);
  if (!plugin || isCorePlugin(plugin)) return false;
  return !localPluginOf(call, call.invokeKey) && !dependencyFor(call, plugin);
}

export function adviceFor(call: Call, refusals: Outcome[], deny: Grant | undefined): Advice {
  const { app, acl, invokeKey } = call;
  const served = !deny && servedWindowOf(refusals);
  const forOrigin = served && servedAdvice(call, served);
  if (forOrigin) return forOrigin;
  if (app.tauriMajor === 1) {
    return {
      remedy: `Set tauri.allowlist.${invokeKey.replaceAll(' > ', '.')} to true in ${configPathOf(app)}.`,
      cause: causeOf('missing grant', app, invokeKey),
      fix: served ? undefined : allowlistFix(call),
    };
  }
  if (deny) {
    return {
      remedy: `Remove "${deny.name}" at ${placeText(deny)}. A deny wins over every allow, in every window.`,
      cause: causeOf('deny', app, deny.name, deny.path),
    };
  }
  if (lacksPlugin(call) || acl.permissionsFor(invokeKey).length === 0) {
    const cause = causeOf('command without permission', app, invokeKey);
    return { remedy: remedyWithoutPermission(call, refusals), cause };
  }
  const supported = platformsWithPlugin(call);
  const grantable = refusals.filter(({ platform }) => supported.includes(platform));
  if (grantable.length === 0) {
    const platforms = listed(refusals.map(({ platform }) => platform));
    return {
      remedy: `The plugin is no dependency on ${platforms}. Test the platform before the call.`,
      cause: causeOf('missing grant', app, pluginOf(invokeKey) ?? '', platforms),
    };
  }
  const advice = adviceToGrant(call, grantable);
  const hasNothing = refusals.every(({ window }) => window?.capabilities.length === 0);
  const isForOthers = acl.capabilities.some((one) => one.activeOn.length > 0 && allows(one, invokeKey));
  // A window with no capability lacks all that the others have, and one entry says as much as fifty.
  return hasNothing && isForOthers
    ? { ...advice, cause: causeOf('missing grant', app, ...labelsOf(refusals)) }
    : advice;
}
