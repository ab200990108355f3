// The smallest list of permissions that a window's code needs.
import { asPattern } from '../../acl/label-patterns.js';
import { routeOf, splitInvokeKey, splitName } from '../../acl/names.js';
import type { Grant, WindowAccess } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import type { DraftFields } from '../../model/drafts.js';
import { addTo, compareText, groupBy, sortedUnique } from '../../support/collections.js';
import type { JsonObject } from '../../support/json.js';
import { once } from '../../support/once.js';
import { isUnseen } from '../rights/granted.js';
import type { WindowRights } from '../rights/windows.js';
import { leastAllowlist } from './allowlist.js';
import { asItStands, grantsFor, type Listed } from './grants.js';
import { AppNeeds } from './needs.js';

export interface Least {
  permissions: Listed[];
  /** The same as a capability file, or as a part of Tauri 1's config. */
  config: JsonObject;
  /** The commands in it that are refused now. */
  added: string[];
  remarks: string[];
}

/** Tauri's own scripts send these on a key or on `window.print()`, which no source shows. */
const ON_KEYS = ['internal_toggle_devtools', 'set_webview_zoom', 'print'].map(
  (name) => `plugin:webview|${name}`,
);

function nameOf(entry: Listed): string {
  return typeof entry === 'string' ? entry : entry.identifier;
}

export class LeastPermissions {
  private readonly needs: AppNeeds;
  private readonly allowlist = once(() => leastAllowlist(this.rights.acl.app, this.needs));

  constructor(private readonly rights: WindowRights) {
    this.needs = new AppNeeds(rights.program, rights.acl);
  }

  fieldsOf(access: WindowAccess): DraftFields {
    const { permissions, config, added, remarks } =
      this.rights.acl.app.tauriMajor === 1 ? this.allowlist() : this.of(access);
    const adds =
      added.length > 0 ? [`It adds ${added.join(', ')}, which the code sends and nothing grants.`] : [];
    return {
      least_permissions: permissions,
      least_config: config,
      least_permissions_unseen: [...adds, ...remarks, ...this.needs.unseen()],
    };
  }

  private of(access: WindowAccess): Least {
    const { label, window } = access;
    const { acl } = this.rights;
    const serving = this.rights.ownCapabilitiesOf(access);
    const platforms = window?.platforms ?? acl.app.platforms;
    const own = groupBy(
      this.rights.ofWindow(access).filter(({ urls }) => !urls),
      ({ platform }) => platform,
    );
    const grants = [...serving.keys()].flatMap((capability) => capability.grants);
    const kept = grants.filter((grant) => this.isForeign(grant));

    const platformsOf = new Map<string, Platform[]>();
    const added: string[] = [];
    const dropped: string[] = [];
    for (const platform of platforms) {
      const granted = new Set(
        own.get(platform)?.flatMap(({ command, sources }) => (sources.length > 0 ? command : [])),
      );
      const { sent, lacking } = this.needs.of(window, platform);
      const missing = [...lacking].filter((command) => acl.permissionsFor(command).length > 0);
      const commands = [
        ...[...granted].filter((key) => sent.has(key) || this.needs.mayBeMeant(key)),
        ...missing,
      ].filter((key) => !this.rights.abilities.isForeign(splitInvokeKey(key).route));
      const entries = [
        ...grantsFor(commands, { acl, platform, granted, serves: (capability) => serving.has(capability) }),
        ...kept.filter(({ capability }) => capability.possibleOn.includes(platform)).map(asItStands),
      ];
      for (const text of new Set(entries.map((entry) => JSON.stringify(entry))))
        addTo(platformsOf, text, platform);
      added.push(...missing.filter((key) => commands.includes(key)));
      dropped.push(...ON_KEYS.filter((key) => granted.has(key) && !commands.includes(key)));
    }

    const entries = [...platformsOf]
      .map(([text, on]) => ({ entry: JSON.parse(text) as Listed, on }))
      .sort((a, b) => b.on.length - a.on.length || compareText(nameOf(a.entry), nameOf(b.entry)));
    const capabilities = [...groupBy(entries, ({ on }) => on.join('-'))].map(([suffix, group]) => {
      const on = group[0]?.on ?? [];
      const isLimited = on.length < acl.app.platforms.length;
      const name = [
        label.replace(/[^a-z\d]+/gi, '-').replace(/^-|-$/g, '') || 'windows',
        ...(isLimited ? [suffix] : []),
      ];
      return {
        identifier: name.join('-').toLowerCase(),
        [window?.isWebview ? 'webviews' : 'windows']: [asPattern(label)],
        platforms: isLimited ? on : undefined,
        remote: window?.servedFrom ? { urls: [window.servedFrom] } : undefined,
        permissions: group.map(({ entry }) => entry),
      };
    });
    return {
      permissions: entries.map(({ entry }) => entry),
      config: JSON.parse(
        JSON.stringify(capabilities.length === 1 ? capabilities[0] : { capabilities }),
      ) as JsonObject,
      added: sortedUnique(added),
      remarks: this.remarksOn(access, grants, kept, sortedUnique(dropped)),
    };
  }

  /** A plugin from elsewhere is called by a package of its own, whose code is not seen. */
  private isForeign(grant: Grant): boolean {
    return (
      isUnseen(grant, this.rights) || this.rights.abilities.isForeign(routeOf(splitName(grant.name).plugin))
    );
  }

  private remarksOn(access: WindowAccess, grants: Grant[], kept: Grant[], dropped: string[]): string[] {
    const names = (some: Grant[]): string => sortedUnique(some.map(({ name }) => name)).join(', ');
    const denies = grants.filter(({ permission }) => permission?.denies.length);
    return [
      !access.window && "No known window has this label, so any of the app's code is taken to run in it.",
      kept.length > 0 &&
        `It keeps ${names(kept)} as they are, since the calls of their plugins are not seen.`,
      denies.length > 0 && `It leaves out the denies of ${names(denies)}, which bind other windows too.`,
      access.remote.length > 0 && "It is for the app's own pages, and gives remote pages nothing.",
      dropped.length > 0 &&
        `It leaves out ${dropped.join(', ')}, which Tauri sends on a shortcut or for window.print().`,
    ].filter((remark) => typeof remark === 'string');
  }
}
