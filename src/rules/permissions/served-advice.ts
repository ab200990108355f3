// Advice for a window whose pages come from the localhost plugin, where a grant for local pages does nothing.
import type { AppWindow } from '../../acl/types.js';
import { causeOf } from '../causes.js';
import { configPathOf, inFolder } from '../context/apps.js';
import type { Call, Verdict } from '../context/calls.js';
import { generatedPermission, pluginOf } from '../names.js';
import { allows, type Outcome } from './outcomes.js';

type Advice = Pick<Verdict, 'remedy' | 'cause'>;

export function servedWindowOf(refusals: Outcome[]): AppWindow | undefined {
  return refusals.every(({ window }) => window?.servedFrom) ? refusals[0]?.window : undefined;
}

/** Undefined when the origin is not what stands in the way. */
export function servedAdvice(call: Call, window: AppWindow): Advice | undefined {
  const { app, acl, invokeKey } = call;
  const { label, servedFrom = '' } = window;
  const cause = causeOf('remote origin', app, label);
  if (app.tauriMajor === 1) {
    if (acl.decide(invokeKey, '', window.platforms[0] ?? 'linux').verdict === 'not_granted') return undefined;
    const entry = JSON.stringify({ domain: 'localhost', windows: [label], enableTauriAPI: true });
    return {
      remedy: `Add ${entry} to tauri.security.dangerousRemoteDomainIpcAccess in ${configPathOf(app)}.`,
      cause,
    };
  }
  const remote = `"remote": { "urls": ["${servedFrom}"] }`;
  if (!pluginOf(invokeKey) && !acl.hasManifest) {
    return {
      remedy: `List every command of the app in an AppManifest in ${inFolder(app.crate.dir, 'build.rs')}. Then grant each, as in "${generatedPermission(invokeKey)}", in a capability with ${remote}.`,
      cause: causeOf('remote origin', app, 'app commands'),
    };
  }
  const forLocalPages = window.capabilities.find((one) => !one.addedByCode && allows(one, invokeKey));
  return forLocalPages && { remedy: `Add ${remote} to the capability in ${forLocalPages.path}.`, cause };
}
