import { injectedNeedsOf } from '../../acl/injected-scripts.js';
import type { RuleContext } from '../rule.js';
import type { AppView } from './apps.js';
import type { Call } from './calls.js';

/** The calls that the scripts of Tauri and its plugins make for an app's pages. */
export function injectedCalls(
  { program }: RuleContext,
  { app, acl }: AppView,
): Omit<Call, keyof AppView | 'dormant'>[] {
  const isGranted = (key: string): boolean =>
    acl.capabilities.some(({ grants }) => grants.some(({ permission }) => permission?.allows.includes(key)));
  return injectedNeedsOf(program, app)
    .filter(({ site }) => !program.reachIn(app).isForBrowser(site))
    .map(({ site, displayName, invokeKeys: [invokeKey = '', ...older], platforms }) => ({
      site,
      invokeKey,
      through: displayName,
      // The app may use an older version, whose command it grants.
      certain: !older.some(isGranted),
      platforms,
      doubt: site.doubt,
    }));
}
