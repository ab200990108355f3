// The policy and the origins that an app's own pages have on a platform.
import type { Platform } from '../../model/basics.js';
import { type JsonObject, listAt, textAt, textsAt, valueAt } from '../../support/json.js';
import type { App, ConfigFile } from '../../workspace/types.js';
import { buildConfigs, fileWith } from '../configs.js';
import { keyOf, settingOf } from '../scopes/settings.js';
import { decidingDirective, type Policy, policyOf } from './policy.js';
import { sourceTakes, type Target } from './sources.js';

/** The pages of one build. */
export interface Pages {
  /** Absent when there is none. */
  policy?: Policy;
  /** The policy has no `script-src`, so Tauri adds one that takes only the app's own scripts. */
  getsScriptDirective: boolean;
  /** The file that gives the policy. */
  file: ConfigFile;
  config: JsonObject;
  /** Where the webview finds one of the app's protocols, such as `asset`. */
  originOf(protocol: string): Target;
}

/** The CSP is not sent in development, and so a config for that says nothing of it. */
const FOR_DEVELOPMENT = /(?:^|[/._-])(?:dev|development|test|e2e)[._-][^/]*$/;

function usesHttps({ tauriMajor }: App, config: JsonObject): boolean {
  if (tauriMajor === 1) return valueAt(config, 'tauri', 'security', 'dangerousUseHttpScheme') !== true;
  return valueAt(listAt(config, 'app', 'windows')[0], 'useHttpsScheme') === true;
}

/** Pages that come from a server get no policy from Tauri. */
function isServedByTauri(config: JsonObject): boolean {
  return !/^https?:/.test(
    textAt(config, 'build', 'frontendDist') ?? textAt(config, 'build', 'distDir') ?? '',
  );
}

/** Those of the plain build, and of each other that has a policy of its own. */
export function pagesOn(app: App, platform: Platform): Pages[] {
  const keys = keyOf(app, 'csp')?.split('.') ?? [];
  return buildConfigs(app, platform).flatMap((build, at): Pages[] => {
    const { value: config, files } = build;
    const file = fileWith(build, keys);
    const isLeftOut = at > 0 && (file !== files[0] || FOR_DEVELOPMENT.test(file?.path ?? ''));
    if (!file || isLeftOut || !isServedByTauri(config)) return [];
    const originOf = (protocol: string): Target =>
      platform === 'windows' || platform === 'android'
        ? { scheme: usesHttps(app, config) ? 'https' : 'http', host: `${protocol}.localhost`, port: '' }
        : { scheme: protocol, host: 'localhost', port: '' };
    const policy = policyOf(settingOf(app, config, 'csp'));
    const kept = valueAt(config, ...keys.slice(0, -1), 'dangerousDisableAssetCspModification');
    const getsScriptDirective =
      policy?.has('script-src') === false && kept !== true && !textsAt(kept).includes('script-src');
    return [{ policy, getsScriptDirective, file, config, originOf }];
  });
}

/** The directive that blocks a target, if one does. */
export function blockerOf(
  { policy, originOf }: Pages,
  directive: string,
  target: Target,
): string | undefined {
  const deciding = policy && decidingDirective(policy, directive);
  const sources = policy?.get(deciding ?? '') ?? [];
  return sources.some((source) => sourceTakes(source, target, originOf('tauri'))) ? undefined : deciding;
}
