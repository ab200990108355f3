// What to change so that a refused command gets through.
import type { Capability, Grant } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import { configPathOf, inFolder } from '../context/apps.js';
import type { Call } from '../context/calls.js';
import { isSurelyUnlisted } from '../commands/definitions.js';
import { commandOf, generatedPermission, pluginOf } from '../names.js';
import { dependencyFor, isCorePlugin, localPluginOf } from '../context/plugins.js';
import { listed, placeText, quoted } from '../wording.js';

interface Refusal {
  deny?: Grant;
  labels: string[];
  platforms: Platform[];
}

function allows(capability: Capability, invokeKey: string): boolean {
  return capability.grants.some(({ permission }) => permission?.allows.includes(invokeKey));
}

/** The enabled capability that covers the most of the refused windows and platforms, and opens nothing to a remote page. */
function bestCapability({ acl }: Call, { labels, platforms }: Refusal): Capability | undefined {
  const windows = acl.windows.filter(({ label }) => labels.includes(label));
  const reach = (capability: Capability): number =>
    windows.filter(({ capabilities }) => capabilities.includes(capability)).length *
    platforms.filter((platform) => capability.activeOn.includes(platform)).length;
  return acl.capabilities
    .filter((capability) => capability.local && reach(capability) > 0)
    .sort(
      (a, b) =>
        reach(b) - reach(a) || a.remoteUrls.length - b.remoteUrls.length || b.grants.length - a.grants.length,
    )[0];
}

function grantAdvice(call: Call, refusal: Refusal): string {
  const { app, acl, invokeKey } = call;
  const plugin = pluginOf(invokeKey);
  const command = commandOf(invokeKey);
  const capability = bestCapability(call, refusal);
  const target = capability
    ? `the permissions in ${capability.path}`
    : `a capability in ${inFolder(app.dir, 'capabilities/')} that covers ${quoted(refusal.labels) || 'the window'} on ${listed(refusal.platforms)}`;
  const permission = acl.permissionsFor(invokeKey)[0]?.name;
  const addition = `"${permission ?? `${plugin ? `${plugin}:` : ''}${generatedPermission(command)}`}" to ${target}.`;
  const local = localPluginOf(call, invokeKey);
  if (plugin && !local && !isCorePlugin(plugin) && !dependencyFor(call, plugin))
    return `Add the plugin's crate, then add ${addition}`;
  if (permission) return `Add ${addition}`;
  if (plugin && !local)
    return `The plugin has no permission for "${command}". Check the name, and that its crate and npm package are of the same version.`;
  if (isSurelyUnlisted(call, invokeKey))
    return 'No handler list holds this command either. Correct its name, or register it, first.';
  return `No permission names it yet. List "${command}" in ${inFolder((local?.crate ?? app.crate).dir, 'build.rs')}, then add ${addition}`;
}

export function remedyForRefusal(call: Call, refusal: Refusal): string {
  const { app, acl, invokeKey } = call;
  if (app.tauriMajor === 1)
    return `Set tauri.allowlist.${invokeKey.replaceAll(' > ', '.')} to true in ${configPathOf(app)}.`;
  if (refusal.deny)
    return `Remove "${refusal.deny.name}" at ${placeText(refusal.deny)}. A deny wins over every allow, in every window.`;
  const disabled = acl.capabilities.find(
    (capability) => capability.disabledBecause && allows(capability, invokeKey),
  );
  const advice = grantAdvice(call, refusal);
  return disabled
    ? `${advice} Or enable the capability "${disabled.identifier}" (${disabled.path}), which grants it.`
    : advice;
}
