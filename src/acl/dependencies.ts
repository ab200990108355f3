// The manifests that an app's direct dependencies supply.
import { extractBuiltManifests, type PermissionFact } from '../extract/config/permissions.js';
import { PLATFORMS } from '../model/basics.js';
import { groupBy } from '../support/collections.js';
import { childOf } from '../workspace/paths.js';
import type { App, Crate, CrateDependency } from '../workspace/types.js';
import { crateData } from './catalogue/data.js';
import { catalogueDefinitions } from './catalogue/manifests.js';
import { chooseCrateVersions } from './catalogue/versions.js';
import { type Manifest, manifestOf } from './manifest.js';
import { pluginOfLinks, routeOf } from './names.js';
import type { Sources } from './sources.js';

/** Tauri's own crates and well-known helpers, which are no plugins. */
const NOT_A_PLUGIN = /^tauri(?:-(?:build|utils|runtime.*|macros|codegen|plugin|specta))?$/;

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

export function tauriDependencyOf({ crate }: App): CrateDependency | undefined {
  return crate.dependencies.find(({ kind, packageName }) => kind === 'normal' && packageName === 'tauri');
}

export function isTauri3({ tauriVersion = '' }: App): boolean {
  return /\d+/.exec(tauriVersion)?.[0] === '3';
}

export class DependencyManifests {
  readonly manifests = new Map<string, Manifest>();
  private built?: Map<string, PermissionFact[]>;
  /** Dependencies whose source is not at hand, so that their `links` value could be anything. */
  private readonly unseen: CrateDependency[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly app: App,
    private readonly manifestOfCrate: (crate: Crate) => Manifest,
  ) {
    this.addOfficial('tauri', tauriDependencyOf(app));
    if (/^2\.0\.0-(?:alpha|beta)/.test(app.tauriVersion ?? '')) {
      // The `core:` prefix came with the release candidates.
      for (const [plugin, manifest] of [...this.manifests]) this.manifests.set(routeOf(plugin), manifest);
    }
    const direct = app.crate.dependencies.filter(({ kind }) => kind === 'normal');
    for (const entries of groupBy(direct, ({ packageName }) => packageName).values()) {
      const platforms = PLATFORMS.filter((platform) =>
        entries.some((entry) => entry.platforms.includes(platform)),
      );
      if (entries[0] && !NOT_A_PLUGIN.test(entries[0].packageName)) this.add(entries[0], platforms);
    }
  }

  /**
   * Accounts for the prefixes that capabilities use and no crate's name explains. A crate that is out of sight
   * and otherwise unused may supply them.
   */
  explain(prefixes: Set<string>): void {
    const idle = this.unseen
      .map(({ packageName }) => pluginOfLinks(packageName))
      .filter((plugin) => !prefixes.has(plugin));
    const suspects = this.unseen.filter(({ packageName }) => idle.includes(pluginOfLinks(packageName)));
    for (const prefix of prefixes) {
      if (!prefix || this.manifests.has(prefix) || /^core\b/.test(prefix)) continue;
      const isOfficial =
        crateData(`tauri-plugin-${prefix}`) !== undefined || this.manifests.has(`core:${prefix}`);
      const maySupply = ({ packageName, dir }: CrateDependency): boolean => {
        const isForTauri = dir !== undefined || /tauri|plugin/.test(packageName);
        const isNamesake = `-${packageName.replaceAll('_', '-')}-`.includes(`-${prefix}-`);
        return isOfficial ? isForTauri && isNamesake : isForTauri || isNamesake;
      };
      const namesakes = this.unseen.filter(({ packageName }) => pluginOfLinks(packageName) === prefix);
      const suppliers = [...suspects, ...namesakes].filter(maySupply).map(({ packageName }) => packageName);
      if (suppliers.length === 0) continue;
      const isUnlikely = !suppliers.some((name) => lettersOf(name).includes(lettersOf(prefix)));
      const unseen = { ...manifestOf([], 'none'), unlikelySuppliers: isUnlikely ? suppliers : undefined };
      this.manifests.set(prefix, this.builtManifest(prefix) ?? unseen);
    }
  }

  private builtManifest(plugin: string): Manifest | undefined {
    const path = childOf(this.app.crate.dir, 'gen/schemas/acl-manifests.json');
    this.built ??= this.sources.extract(path, extractBuiltManifests) ?? new Map();
    const definitions = this.built.get(plugin);
    return definitions && manifestOf(definitions, 'full');
  }

  private addOfficial(packageName: string, dependency: CrateDependency | undefined): boolean {
    const data = crateData(packageName);
    if (!data) return false;
    const choice = chooseCrateVersions(data, dependency);
    const { standIn } = choice;
    const definitions = catalogueDefinitions(data, choice);
    if (definitions.size === 0) definitions.set(pluginOfLinks(packageName), []);
    for (const [plugin, listed] of definitions) {
      // What a build left may be older than the lock file, so it is no surer than the nearest release.
      const built = standIn ? [...(this.builtManifest(plugin)?.definitions.values() ?? [])] : [];
      this.manifests.set(plugin, {
        ...manifestOf([...listed, ...built], standIn ? 'unlisted' : 'full'),
        standIn,
      });
    }
    return true;
  }

  private add(dependency: CrateDependency, platforms: Manifest['platforms']): void {
    const { crate, packageName } = dependency;
    const plugin = pluginOfLinks(crate?.links ?? packageName);
    const isNamedPlugin = /^tauri[-_]plugin[-_]/.test(packageName);
    if (crate) {
      if (!crate.links) return;
      this.manifests.set(plugin, this.manifestOfCrate(crate));
    } else if (!isNamedPlugin || !this.addOfficial(packageName, dependency)) {
      this.unseen.push(dependency);
      if (!isNamedPlugin) return;
      this.manifests.set(plugin, this.builtManifest(plugin) ?? manifestOf([], 'none'));
    }
    const manifest = this.manifests.get(plugin);
    if (manifest) this.manifests.set(plugin, { ...manifest, platforms });
  }
}
