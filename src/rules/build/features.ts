// Whether anything turns on a Cargo feature of Tauri or of a plugin. Cargo unites what all crates ask for.
import { crateData } from '../../acl/catalogue/data.js';
import { configsOf } from '../../acl/configs.js';
import { cratesInBuild } from '../../link/rust/files.js';
import { textsAt, valueAt } from '../../support/json.js';
import { dependencyOn } from '../../workspace/cargo/crates.js';
import type { App, Crate } from '../../workspace/types.js';

export interface Feature {
  packageName: string;
  /** Any one of them will do. */
  names: string[];
  /** A lock file lists one of these among the package's dependencies whenever the feature is on. */
  brings?: string[];
}

/** Tauri's own crates ask for none of the features that are checked. */
const NEUTRAL = /^tauri-(?:build|codegen|macros|plugin|runtime.*|specta|utils)$/;

/** The features that a crate asks of a package. Its own `[features]` count, since a build may pick any of them. */
function askedBy(crate: Crate, packageName: string, passed: string[]): string[] {
  const forwarded = [...Object.values(crate.features).flat(), ...passed].map((entry) => entry.split(/\??\//));
  return crate.dependencies
    .filter((dependency) => dependency.packageName === packageName && dependency.kind === 'normal')
    .flatMap(({ alias, features }) => [
      ...features,
      ...forwarded.flatMap(([owner = '', name = '']) => (owner.replaceAll('-', '_') === alias ? name : [])),
    ]);
}

function isAskedFor(app: App, { packageName, names }: Feature): boolean {
  const passed = configsOf(app).flatMap((config) => textsAt(config, 'build', 'features'));
  return [...cratesInBuild(app.crate)].some((crate) =>
    askedBy(crate, packageName, passed).some((name) => names.includes(name)),
  );
}

/** Tauri's CLI writes it into Cargo.toml for a configured tray, and the positioner passes its own on. */
function isTrayAdded(app: App): boolean {
  const isRewritten = !dependencyOn(app.crate, 'tauri')?.inherited;
  return (
    (isRewritten && configsOf(app).some((config) => valueAt(config, 'app', 'trayIcon') != null)) ||
    isAskedFor(app, { packageName: 'tauri-plugin-positioner', names: ['tray-icon'] })
  );
}

/** The crates whose manifests are not at hand, and which may ask the package for a feature. */
function unseenDependents(app: App, packageName: string): string[] {
  const crates = [...cratesInBuild(app.crate)];
  const unread = crates
    .flatMap(({ dependencies }) => dependencies)
    .filter(({ kind, crate }) => kind === 'normal' && !crate);
  const byLock = app.crate.lock()?.dependentsOf(packageName) ?? [];
  const byManifest = unread
    .filter(
      (one) =>
        one.dir !== undefined ||
        (!one.lockedVersion && (one.fromGit || /taur(?:i|pc)/.test(one.packageName))),
    )
    .map((one) => one.packageName);
  return [...new Set([...byLock, ...byManifest])].filter((name) => !crateData(name) && !NEUTRAL.test(name));
}

/** `off` with `unless`: no lock file says what these crates ask for. */
export function stateOf(
  app: App,
  feature: Feature,
): { is: 'on' | 'unknown' } | { is: 'off'; unless: string[] } {
  const { packageName, names, brings } = feature;
  const dependency = dependencyOn(app.crate, packageName);
  // A fork may have other defaults.
  if (!dependency || dependency.dir !== undefined) return { is: 'unknown' };
  if (isAskedFor(app, feature) || (names.includes('tray-icon') && isTrayAdded(app))) return { is: 'on' };
  const unseen = unseenDependents(app, packageName);
  const locked = brings && app.crate.lock()?.dependenciesOf(packageName);
  if (unseen.length === 0 || !locked) return { is: 'off', unless: unseen };
  return locked.some((name) => brings.includes(name)) ? { is: 'unknown' } : { is: 'off', unless: [] };
}
