// The smallest list of permissions that a window's code needs.
import { isCorePlugin, routeOf, splitInvokeKey, splitName } from '../../acl/names.js';
import type { Grant, WindowAccess } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import type { DraftFields } from '../../model/drafts.js';
import { getOrCreate, sortedUnique } from '../../support/collections.js';
import { once } from '../../support/once.js';
import { isUnseen, type Serving } from '../rights/granted.js';
import type { WindowRights } from '../rights/windows.js';
import type { Source } from '../types.js';
import { leastAllowlist } from './allowlist.js';
import { asCapabilities } from './capabilities.js';
import { asItStands, grantsFor, isInEveryBuild } from './grants.js';
import { AppNeeds, isHarmless } from './needs.js';
import type { Least, Listed } from './types.js';

/** Tauri's own scripts send these on a key or on `window.print()`, which no source shows. */
const ON_KEYS = ['internal_toggle_devtools', 'set_webview_zoom', 'print'].map(
  (name) => `plugin:webview|${name}`,
);

type OnPlatform = Record<'added' | 'lacking' | 'dropped', string[]> & { entries: Listed[] };

function routeOfKey(command: string): string {
  return splitInvokeKey(command).route;
}

/** The sentence that names the items, if there are any. */
function naming(items: string[], sentence: (names: string) => string): string[] {
  return items.length > 0 ? [sentence(sortedUnique(items).join(', '))] : [];
}

export class LeastPermissions {
  private readonly needs: AppNeeds;
  /** Windows that share a page and its capabilities need the same. */
  private readonly chosen = new Map<string, Listed[]>();
  private readonly allowlist = once(() => leastAllowlist(this.rights.acl.app, this.needs));

  constructor(private readonly rights: WindowRights) {
    this.needs = new AppNeeds(rights.program, rights.acl);
  }

  fieldsOf(access: WindowAccess): DraftFields {
    const least = this.rights.acl.app.tauriMajor === 1 ? this.allowlist() : this.of(access);
    return {
      least_permissions: least.permissions,
      least_config: least.config,
      least_permissions_unseen: [
        ...naming(least.added, (names) => `It adds ${names}, which the code sends and nothing grants.`),
        ...naming(least.lacking, (names) => `The code also sends ${names}, which nothing grants. See check.`),
        ...least.remarks,
        ...this.needs.unseen(),
      ],
    };
  }

  private of(access: WindowAccess): Least {
    const { app } = this.rights.acl;
    const serving = new Map(
      [...this.rights.ownCapabilitiesOf(access)].filter(([one]) => isInEveryBuild(one)),
    );
    const found = (access.window?.platforms ?? app.platforms).map(
      (platform) => [platform, this.onPlatform(access, serving, platform)] as const,
    );
    const all = (list: Exclude<keyof OnPlatform, 'entries'>): string[] =>
      found.flatMap(([, own]) => own[list]);
    const grants = [...serving.keys()].flatMap((capability) => capability.grants);
    const namesOf = (keeps: (grant: Grant) => boolean): string[] =>
      grants.filter(keeps).map(({ name }) => name);
    return {
      ...asCapabilities(
        access,
        new Map(found.map(([platform, { entries }]) => [platform, entries])),
        app.platforms,
      ),
      added: all('added'),
      lacking: all('lacking'),
      remarks: [
        ...(access.window
          ? []
          : ["No known window has this label, so any of the app's code is taken to run in it."]),
        ...naming(
          namesOf((grant) => this.isForeign(grant)),
          (names) => `It keeps ${names}, whose calls are not seen.`,
        ),
        ...naming(
          namesOf(({ permission }) => !!permission?.denies.length),
          (names) => `It leaves out the denies of ${names}, which bind other windows too.`,
        ),
        ...(access.remote.length > 0
          ? ["It is for the app's own pages, and gives remote pages nothing."]
          : []),
        ...naming(
          all('dropped'),
          (names) => `It leaves out ${names}, which Tauri sends on a shortcut or for window.print().`,
        ),
      ],
    };
  }

  private onPlatform(access: WindowAccess, serving: Serving, platform: Platform): OnPlatform {
    const { acl, abilities } = this.rights;
    const own = this.rights.ofWindow(access).filter((right) => right.platform === platform && !right.urls);
    const identifiers = new Set([...serving.keys()].map(({ identifier }): string | undefined => identifier));
    const isServing = ({ capability }: Source): boolean => identifiers.has(capability);
    const granted = new Set(own.flatMap(({ command, sources }) => (sources.some(isServing) ? command : [])));
    const { sent, lacking } = this.needs.of(access.window, platform);
    // A plugin with no grant on this platform may not be built for it.
    const routes = new Set([...granted].map(routeOfKey));
    const added = lacking.filter(
      (key) =>
        isHarmless(key) &&
        abilities.of(key).every(({ danger }) => danger === 'low') &&
        (isCorePlugin(routeOfKey(key)) || routes.has(routeOfKey(key))) &&
        acl.permissionsFor(key).length > 0,
    );
    const needed = [...granted].filter((key) => sent.has(key) || this.needs.mayBeMeant(key));
    const commands = [...needed, ...added].filter((key) => !abilities.isForeign(routeOfKey(key)));
    const kept = [...serving.keys()]
      .flatMap(({ possibleOn, grants }) => (possibleOn.includes(platform) ? grants : []))
      .filter((grant) => this.isForeign(grant));
    const serves = serving.has.bind(serving);
    const key = JSON.stringify([
      [...serving.keys()].map((one) => acl.capabilities.indexOf(one)),
      platform,
      commands,
    ]);
    const entries = getOrCreate(this.chosen, key, () =>
      grantsFor(commands, { acl, platform, granted, serves }),
    );
    return {
      entries: [...entries, ...kept.map(asItStands)],
      added,
      lacking: lacking.filter((key) => !added.includes(key)),
      dropped: ON_KEYS.filter((key) => granted.has(key) && !commands.includes(key)),
    };
  }

  /** A plugin from elsewhere is called by a package of its own, whose code is not seen. */
  private isForeign(grant: Grant): boolean {
    return (
      isUnseen(grant, this.rights) || this.rights.abilities.isForeign(routeOf(splitName(grant.name).plugin))
    );
  }
}
