import { compareText } from '../../support/collections.js';
import { objectAt, textAt, textsAt, valueAt } from '../../support/json.js';
import { CargoManifests } from './manifests.js';
import { dependenciesOf } from './dependencies.js';
import { targetsOf } from './targets.js';
import type { ForeignFolders } from '../files/foreign-folders.js';
import { childOf, nameOf } from '../paths.js';
import type { Reader } from '../files/reader.js';
import { CONFIG_NAMES } from '../apps/tauri-config.js';
import type { Crate, CrateDependency } from '../types.js';
import type { Listing } from '../files/walk.js';

export function dependencyOn(crate: Crate, packageName: string): CrateDependency | undefined {
  return crate.dependencies.find(
    (dependency) => dependency.packageName === packageName && dependency.kind !== 'dev',
  );
}

function usesTauri(crate: Crate): boolean {
  return dependencyOn(crate, 'tauri') !== undefined;
}

export function isPlugin(crate: Crate): boolean {
  return usesTauri(crate) && (crate.links !== undefined || crate.name.includes('plugin'));
}

function readCrate(
  dir: string,
  manifests: CargoManifests,
  reader: Reader,
  listing: Listing,
): Crate | undefined {
  const manifest = manifests.at(dir) ?? {};
  if (valueAt(manifest, 'workspace') && !valueAt(manifest, 'package')) return undefined;
  const name = textAt(manifest, 'package', 'name') ?? (nameOf(dir) || 'app');
  const libName = (textAt(manifest, 'lib', 'name') ?? name).replaceAll('-', '_');
  const features = Object.entries(objectAt(manifest, 'features'));
  return {
    dir,
    manifestPath: childOf(dir, 'Cargo.toml'),
    name,
    libName,
    links: textAt(manifest, 'package', 'links'),
    isProcMacro: (valueAt(manifest, 'lib', 'proc-macro') ?? valueAt(manifest, 'lib', 'proc_macro')) === true,
    targets: targetsOf({ dir, name, libName }, manifest, listing, (path) => reader.walked.has(path)),
    dependencies: dependenciesOf(dir, name, manifests),
    features: Object.fromEntries(features.map(([feature, list]) => [feature, textsAt(list)])),
    lock: () => manifests.lockFor(dir),
  };
}

/** A Tauri config beside Rust sources shows a crate, even when its Cargo.toml is lost. */
function holdsCrate(dir: string, reader: Reader, listing: Listing): boolean {
  const has = (name: string): boolean => reader.walked.has(childOf(dir, name));
  if (listing.get(dir)?.includes('Cargo.toml')) return has('Cargo.toml');
  const looksLikeApp =
    nameOf(dir) === 'src-tauri' || CONFIG_NAMES.some((name) => listing.get(dir)?.includes(name));
  return looksLikeApp && (has('src/main.rs') || has('src/lib.rs'));
}

/** The repository's own crates. Foreign folders that turn out to be part of the product are marked as kept. */
export function findCrates(reader: Reader, listing: Listing, foreign: ForeignFolders): Crate[] {
  const manifests = new CargoManifests(reader);
  const folders = new Set([...listing.keys()].filter((dir) => holdsCrate(dir, reader, listing)));
  const crates = new Map<string, Crate>();

  function readKeptCrates(): void {
    for (const dir of folders) {
      const crate =
        crates.has(dir) || foreign.reasonFor(dir) ? undefined : readCrate(dir, manifests, reader, listing);
      if (crate) crates.set(dir, crate);
    }
  }

  readKeptCrates();
  if (![...crates.values()].some(usesTauri)) {
    // In a collection of examples, they are the product.
    foreign.keepExamples();
    readKeptCrates();
  }
  // The loop also reaches the crates that it adds.
  for (const { dependencies } of crates.values()) {
    for (const dependency of dependencies) {
      const { dir } = dependency;
      if (dir === undefined || !folders.has(dir)) continue;
      const crate = crates.get(dir) ?? readCrate(dir, manifests, reader, listing);
      const reason = foreign.reasonFor(dir);
      // A vendored plugin supplies commands and permissions; other vendored crates stay out.
      if (!crate || (reason === 'vendored' && !isPlugin(crate))) continue;
      if (reason) foreign.keep(dir);
      crates.set(dir, (dependency.crate = crate));
    }
  }
  return [...crates.values()].sort((a, b) => compareText(a.dir, b.dir));
}
