// Where a grant must go, so that it serves the refused windows and platforms and stops no build.
import { asPattern } from '../../acl/label-patterns.js';
import { originCoverage } from '../../acl/served-pages.js';
import type { Capability } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import { configPathOf, inFolder, type AppView } from '../context/apps.js';
import type { Call } from '../context/calls.js';
import { dependencyFor } from '../context/plugins.js';
import { pluginOf } from '../names.js';
import { listed } from '../wording.js';
import { labelsOf, type Outcome } from './outcomes.js';
import { servedWindowOf } from './served-advice.js';

const MOST_CAPABILITIES = 3;

/** A permission stops the build on a platform for which its plugin is no dependency. */
export function platformsWithPlugin(call: Call): Platform[] {
  const dependency = dependencyFor(call, pluginOf(call.invokeKey) ?? '');
  const own = call.app.crate.dependencies.filter(
    ({ packageName }) => packageName === dependency?.packageName,
  );
  return call.app.platforms.filter(
    (platform) => !dependency || own.some(({ platforms }) => platforms.includes(platform)),
  );
}

function serves(capability: Capability, { window, platform }: Outcome): boolean {
  return capability.activeOn.includes(platform) && (window?.capabilities.includes(capability) ?? true);
}

/** The fewest enabled capabilities that serve the most refusals, and open nothing to a website. */
function capabilitiesFor(call: Call, refusals: Outcome[]): Capability[] {
  const supported = platformsWithPlugin(call);
  const origin = servedWindowOf(refusals)?.servedFrom;
  const candidates = call.acl.capabilities.filter(
    ({ local, remoteUrls, addedByCode, possibleOn }) =>
      (origin ? originCoverage(remoteUrls, origin) !== 'never' : local && remoteUrls.length === 0) &&
      !addedByCode &&
      possibleOn.every((platform) => supported.includes(platform)),
  );
  const chosen: Capability[] = [];
  for (let open = refusals; chosen.length < MOST_CAPABILITIES;) {
    const served = (capability: Capability): number =>
      open.filter((refusal) => serves(capability, refusal)).length;
    const [best] = candidates.toSorted((a, b) => served(b) - served(a) || b.grants.length - a.grants.length);
    if (!best || served(best) === 0) break;
    chosen.push(best);
    open = open.filter((refusal) => !serves(best, refusal));
  }
  return chosen;
}

/** "a new capability in … with …", for these windows and platforms. */
export function newCapabilityText(
  { app, acl }: AppView,
  labels: string[],
  platforms: Platform[],
  origin?: string,
): string {
  const windows = `"windows": ${JSON.stringify(labels.length > 0 ? [...new Set(labels.map(asPattern))] : ['*'])}`;
  const only = app.platforms.filter((platform) => platforms.includes(platform));
  const limit = only.length < app.platforms.length ? ` and "platforms": ${JSON.stringify(only)}` : '';
  const remote = origin ? ` and "remote": { "urls": ["${origin}"] }` : '';
  const listing = acl.listsCapabilities
    ? `, and list it in app.security.capabilities in ${configPathOf(app)}`
    : '';
  return `a new capability in ${inFolder(app.crate.dir, 'capabilities/')} with ${windows}${limit}${remote}${listing}`;
}

/** The capabilities to grant in. Empty when a new one is needed too. */
export function existingTargets(call: Call, refusals: Outcome[]): Capability[] {
  const chosen = capabilitiesFor(call, refusals);
  return refusals.every((refusal) => chosen.some((capability) => serves(capability, refusal))) ? chosen : [];
}

export function targetText(call: Call, refusals: Outcome[]): string {
  const chosen = capabilitiesFor(call, refusals);
  const paths = chosen.map(({ path, identifier }) =>
    call.acl.capabilities.filter((other) => other.path === path).length > 1
      ? `${path} ("${identifier}")`
      : path,
  );
  const unserved = refusals.filter((refusal) => !chosen.some((capability) => serves(capability, refusal)));
  const platforms = unserved.map(({ platform }) => platform);
  return [
    ...(paths.length > 0 ? [`the permissions in ${listed(paths)}`] : []),
    ...(unserved.length > 0
      ? [newCapabilityText(call, labelsOf(unserved), platforms, servedWindowOf(unserved)?.servedFrom)]
      : []),
  ].join(', and to ');
}
