// Tauri 2's decision whether a page may send a command.
import type { Platform } from '../model/basics.js';
import { addTo, getOrCreate } from '../support/collections.js';
import { asPattern, type Coverage, coverageOf } from './label-patterns.js';
import { type Manifest, manifestFor } from './manifest.js';
import { APP, routeOf, splitInvokeKey, splitName } from './names.js';
import { originCoverage } from './served-pages.js';
import type { Capability, Decision, Grant, Ruling } from './types.js';

const NEVER_CHECKED = 'plugin:__TAURI_CHANNEL__|fetch';

export interface AuthorityParts {
  capabilities: Capability[];
  manifests: Map<string, Manifest>;
  /** Why there may be more capabilities. */
  gap?: string;
  /** For each version of Tauri that the app may use, oldest first: whether a deny binds only its own origins. */
  denyKeepsToOrigin: boolean[];
  /** The labels of the webviews whose window is not known. */
  childWebviews: Set<string>;
  /** By a window's label, the remote origin that its pages come from. */
  servedFrom: Map<string, string>;
  /** For each version again: whether a remote page needs a grant for the app's own commands. */
  checksRemoteCommands: boolean[];
}

interface Granted extends Ruling {
  grant: Grant;
}

function unknown(why: string): Decision {
  return { verdict: 'unknown', why };
}

export class Authority {
  private readonly rulings = new Map<string, Granted[]>();
  /** By plugin, the grants that may allow more of its commands than are known. */
  private readonly openGrants = new Map<string, Grant[]>();
  private readonly coverage = new Map<string, Map<Capability, Coverage>>();

  constructor(private readonly parts: AuthorityParts) {
    for (const grant of parts.capabilities.flatMap(({ possibleOn, grants }) =>
      possibleOn.length > 0 ? grants : [],
    )) {
      for (const ruling of grant.permission?.rulings ?? [])
        addTo(this.rulings, ruling.invokeKey, { ...ruling, grant });
      const { plugin, identifier } = splitName(grant.name);
      const mayExist =
        (parts.manifests.get(plugin)?.knowledge ?? 'full') !== 'full' || identifier.endsWith('*');
      for (const route of grant.permission?.openPlugins ?? (mayExist ? [routeOf(plugin)] : []))
        addTo(this.openGrants, route, grant);
    }
  }

  needsNoGrant(invokeKey: string): boolean {
    return (
      invokeKey === NEVER_CHECKED || (!invokeKey.startsWith('plugin:') && !this.parts.manifests.has(APP))
    );
  }

  /** `pattern` is a label in which `*` stands for what is only known at run time. */
  covers(capability: Capability, pattern: string): Coverage {
    const known = getOrCreate(this.coverage, pattern, () => new Map<Capability, Coverage>());
    return getOrCreate(known, capability, () => {
      const { windows, webviews } = capability;
      if (!this.parts.childWebviews.has(pattern) || windows.includes('*'))
        return coverageOf([...windows, ...webviews], pattern);
      const own = coverageOf(webviews, pattern);
      return own === 'never' && windows.length > 0 ? 'maybe' : own;
    });
  }

  /** Whether a capability is for the origin of a window's own pages. */
  takesOrigin(capability: Capability, label: string): Coverage {
    const origin = this.parts.servedFrom.get(label);
    if (origin === undefined) return capability.local ? 'always' : 'never';
    const known = getOrCreate(this.coverage, origin, () => new Map<Capability, Coverage>());
    return getOrCreate(known, capability, () => originCoverage(capability.remoteUrls, origin));
  }

  /** What a capability allows or denies in the default build, with the newest possible versions. */
  keysOf({ activeOn, grants }: Capability, effect: Ruling['effect'], platform: Platform): string[] {
    const keys: string[] = [];
    for (const grant of activeOn.includes(platform) ? grants : []) {
      const listed = effect === 'allow' ? grant.permission?.allows : grant.permission?.denies;
      if (!listed?.length || !this.hasPlugin(grant, platform)) continue;
      for (const ruling of grant.permission?.rulings ?? []) {
        if (ruling.effect === effect && ruling.versions !== 'older' && ruling.platforms.includes(platform))
          keys.push(ruling.invokeKey);
      }
    }
    return keys;
  }

  /** What is denied to the pages of the given remote patterns, or else to the app's own. */
  deniedKeys(platform: Platform, urls?: string[]): string[] {
    const binds = ({ local, remoteUrls }: Capability): boolean => {
      if (!this.parts.denyKeepsToOrigin.at(-1)) return local || remoteUrls.length > 0;
      return urls ? urls.every((url) => remoteUrls.includes(url)) : local;
    };
    return this.parts.capabilities
      .filter(binds)
      .flatMap((capability) => this.keysOf(capability, 'deny', platform));
  }

  /** Whether nothing allows a command, in any window and on any platform. */
  refusesEverywhere(invokeKey: string): boolean {
    const { route } = splitInvokeKey(invokeKey);
    const isAllowed = this.rulings.get(invokeKey)?.some(({ effect }) => effect === 'allow');
    return !isAllowed && !this.openGrants.has(route) && !this.doubtAbout(invokeKey);
  }

  decide(invokeKey: string, label: string, platform: Platform): Decision {
    if (this.needsNoGrant(invokeKey)) return this.withoutGrant(invokeKey, label);
    const denial = this.denial(invokeKey, label, platform);
    if (denial) return denial;

    const pattern = asPattern(label);
    const mayReach = ({ capability }: Grant): boolean =>
      this.takesOrigin(capability, label) !== 'never' &&
      capability.possibleOn.includes(platform) &&
      this.covers(capability, pattern) !== 'never';
    const possible = this.on(invokeKey, 'allow', platform).filter(({ grant }) => mayReach(grant));
    const sure = possible.filter(
      (ruling) =>
        this.isSure(ruling, platform) &&
        this.covers(ruling.grant.capability, pattern) === 'always' &&
        this.takesOrigin(ruling.grant.capability, label) === 'always',
    );
    if (sure.length > 0) return { verdict: 'allowed', grants: [...new Set(sure.map(({ grant }) => grant))] };

    const { route } = splitInvokeKey(invokeKey);
    const doubtful = possible[0]?.grant ?? this.openGrants.get(route)?.find(mayReach);
    const why = doubtful ? `"${doubtful.name}" may allow it` : this.doubtAbout(invokeKey);
    return why ? unknown(why) : { verdict: 'not_granted' };
  }

  /** With no manifest there is no permission for an app's command, so no capability can help a remote page. */
  private withoutGrant(invokeKey: string, label: string): Decision {
    const { servedFrom, checksRemoteCommands } = this.parts;
    if (invokeKey === NEVER_CHECKED || !servedFrom.has(label) || !checksRemoteCommands.includes(true))
      return { verdict: 'allowed', grants: [] };
    return checksRemoteCommands.includes(false)
      ? unknown('later versions of Tauri refuse it to a remote page')
      : { verdict: 'not_granted' };
  }

  /** A deny binds every window, whichever its capability lists. */
  private denial(invokeKey: string, label: string, platform: Platform): Decision | undefined {
    const { denyKeepsToOrigin } = this.parts;
    const denies = this.on(invokeKey, 'deny', platform).filter(
      ({ grant: { capability } }) =>
        capability.activeOn.includes(platform) &&
        (this.takesOrigin(capability, label) !== 'never' ||
          ((capability.local || capability.remoteUrls.length > 0) && denyKeepsToOrigin.includes(false))),
    );
    const sure = denies.find(
      (ruling) =>
        this.isSure(ruling, platform) &&
        (this.takesOrigin(ruling.grant.capability, label) === 'always' || !denyKeepsToOrigin.includes(true)),
    );
    if (sure) return { verdict: 'denied', by: sure.grant };
    return denies[0] && unknown(`"${denies[0].grant.name}" may deny it`);
  }

  private on(invokeKey: string, effect: Ruling['effect'], platform: Platform): Granted[] {
    const rulings = this.rulings.get(invokeKey) ?? [];
    return rulings.filter((ruling) => ruling.effect === effect && ruling.platforms.includes(platform));
  }

  private hasPlugin({ name }: Grant, platform: Platform): boolean {
    return this.parts.manifests.get(splitName(name).plugin)?.platforms.includes(platform) ?? false;
  }

  private isSure({ versions, grant }: Granted, platform: Platform): boolean {
    const { activeOn, addedByCode } = grant.capability;
    return (
      versions === 'all' && activeOn.includes(platform) && !addedByCode && this.hasPlugin(grant, platform)
    );
  }

  private doubtAbout(invokeKey: string): string | undefined {
    const { route, command } = splitInvokeKey(invokeKey);
    const manifest = manifestFor(this.parts.manifests, route);
    if (manifest?.knowledge === 'none') return `the permissions of the plugin "${route}" are not at hand`;
    const isNew =
      manifest?.standIn && ![...manifest.definitions.values()].some(({ allow }) => allow.includes(command));
    return isNew ? 'the nearest known version of its plugin has no such command' : this.parts.gap;
  }
}
