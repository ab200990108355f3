// All the rights of a window: those of its own pages, and those of each remote origin that it serves.
import { remoteDomainAccess } from '../../acl/allowlist.js';
import { asPattern } from '../../acl/label-patterns.js';
import { originCoverage } from '../../acl/served-pages.js';
import type { Capability, WindowAccess } from '../../acl/types.js';
import { buildConfigs } from '../../acl/configs.js';
import type { Platform } from '../../model/basics.js';
import { getOrCreate, groupBy, sortedUnique } from '../../support/collections.js';
import { REMOTE_PAGES, WEBSITE } from '../catalogue.js';
import { patternCovers } from '../scopes/urls.js';
import type { Right, Source } from '../types.js';
import { allowlistRights } from './allowlist.js';
import { AppRights } from './app-rights.js';
import { configSource } from './config-source.js';
import { grantedRights, type Serving } from './granted.js';
import { pageRights } from './pages.js';

/** A window of the app, or any label: another commit's window may be asked about. */
export type WindowName = Pick<WindowAccess, 'label' | 'window'>;

const REMOTE_DOMAINS = 'tauri.security.dangerousRemoteDomainIpcAccess';

function only(serving: Serving, keeps: (capability: Capability) => boolean): Serving {
  return new Map([...serving].filter(([capability]) => keeps(capability)));
}

/** The origin that an external window opens, as a URL pattern. */
function websiteOf({ window }: WindowName): string | undefined {
  if (window?.content !== 'external') return undefined;
  return asPattern(/^\w+:\/\/[^/?#]*/.exec(window.url ?? '')?.[0] ?? 'https://*');
}

export class WindowRights extends AppRights {
  /** Most windows of an app are covered by the same few capabilities. */
  private readonly known = new Map<string, Right[]>();

  /** Windows with the same rights get the same list. */
  ofWindow(name: WindowName): Right[] {
    const { app, capabilities } = this.acl;
    const serving = this.capabilitiesOf(name);
    const platforms = name.window?.platforms ?? app.platforms;
    const covering = [...serving].map(([capability, condition]) => [
      capabilities.indexOf(capability),
      condition,
    ]);
    const domains = remoteDomainAccess(app, name.label);
    const key = JSON.stringify([
      covering,
      platforms,
      websiteOf(name) && name.label,
      name.window?.servedFrom,
      domains.length > 0 && name.label,
    ]);
    return getOrCreate(this.known, key, () =>
      platforms.flatMap((platform) => this.onPlatform(name, serving, platform)),
    );
  }

  /** What a capability gives by itself, with the scopes that every window has. */
  ofCapability(capability: Capability): Right[] {
    const serving = new Map([[capability, undefined]]);
    return capability.possibleOn.flatMap((platform) => [
      ...(capability.local ? grantedRights(this, serving, platform) : []),
      ...this.remoteGrants(serving, platform),
    ]);
  }

  /** Those that cover a window, or may. */
  capabilitiesOf({ label, window }: WindowName): Serving {
    const serving: Serving = new Map();
    for (const capability of this.acl.capabilities.filter(({ possibleOn }) => possibleOn.length > 0)) {
      const coverage = this.acl.covers(capability, window ? asPattern(label) : label);
      if (coverage === 'always') serving.set(capability, undefined);
      else if (coverage === 'maybe' && window) serving.set(capability, 'if the capability takes its label');
    }
    return serving;
  }

  /** Those of them that serve the window's own pages. */
  ownCapabilitiesOf(name: WindowName): Serving {
    const origin = name.window?.servedFrom;
    return only(this.capabilitiesOf(name), ({ local, remoteUrls }) =>
      origin === undefined ? local : originCoverage(remoteUrls, origin) !== 'never',
    );
  }

  private onPlatform(name: WindowName, serving: Serving, platform: Platform): Right[] {
    const { app, open } = this.acl;
    const remote =
      app.tauriMajor === 1 ? this.remoteDomains(name.label, platform) : this.remoteGrants(serving, platform);
    const website = websiteOf(name);
    const urls = sortedUnique([
      ...(website ? [website] : []),
      ...remote.flatMap((right) => right.urls ?? []),
    ]);
    remote.push(...(urls.length > 0 ? this.ungranted(open.remote, platform, urls) : []));
    if (website && name.window) {
      const sources = [{ name: name.label, source_path: name.window.path, line_start: name.window.line }];
      return [{ command: '', ability: WEBSITE, entry: website, platform, sources }, ...remote];
    }
    const isServed = app.tauriMajor === 2 && name.window?.servedFrom !== undefined;
    return [
      ...(app.tauriMajor === 1
        ? allowlistRights(this, platform)
        : grantedRights(this, this.ownCapabilitiesOf(name), platform)),
      ...this.ungranted(isServed ? open.remote : open.local, platform),
      ...pageRights(this, platform),
      ...remote,
    ];
  }

  /** The app's commands that need no grant. */
  private ungranted(commands: string[], platform: Platform, urls?: string[]): Right[] {
    return sortedUnique(commands).flatMap((command) =>
      this.ofCommand({ command, platform, urls, sources: [], allow: [], deny: [] }),
    );
  }

  private remoteGrants(serving: Serving, platform: Platform): Right[] {
    const remote = [...serving.keys()].filter(({ possibleOn }) => possibleOn.includes(platform));
    const taking = (url: string): Capability[] =>
      remote.filter(
        ({ remoteUrls }) =>
          remoteUrls.includes(url) || remoteUrls.some((pattern) => patternCovers(pattern, url)),
      );
    const urls = sortedUnique(remote.flatMap(({ remoteUrls }) => remoteUrls));
    const alike = groupBy(urls, (url) =>
      taking(url)
        .map((capability) => remote.indexOf(capability))
        .join(),
    );
    return [...alike.values()].flatMap((group) => {
      const capabilities = taking(group[0] ?? '');
      const granted = grantedRights(
        this,
        only(serving, (one) => capabilities.includes(one)),
        platform,
        group,
      );
      const sources = capabilities.map(({ identifier, path, line }) => ({
        name: 'remote.urls',
        capability: identifier,
        source_path: path,
        line_start: line,
      }));
      return this.withOrigins(granted, group, platform, sources);
    });
  }

  private remoteDomains(label: string, platform: Platform): Right[] {
    const [build] = buildConfigs(this.acl.app, platform);
    return remoteDomainAccess(this.acl.app, label).flatMap(({ url, takes }) => {
      const all = [...allowlistRights(this, platform), ...this.ungranted(this.acl.open.local, platform)];
      const granted = all.filter(({ command }) => takes(command)).map((right) => ({ ...right, urls: [url] }));
      return this.withOrigins(granted, [url], platform, build ? [configSource(build, REMOTE_DOMAINS)] : []);
    });
  }

  /** An origin that may send something is a power of its own. */
  private withOrigins(granted: Right[], urls: string[], platform: Platform, sources: Source[]): Right[] {
    if (granted.length === 0) return [];
    const condition = granted.every((right) => right.condition) ? granted[0]?.condition : undefined;
    return [
      ...urls.map((entry) => ({ command: '', ability: REMOTE_PAGES, entry, platform, condition, sources })),
      ...granted,
    ];
  }
}
