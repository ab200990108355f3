// The part of `version_mismatch` that compares each npm package of Tauri with its crate.
import { crateData } from '../../acl/catalogue/data.js';
import { mayFit } from '../../acl/catalogue/versions.js';
import type { App, CrateDependency, Package } from '../../workspace/types.js';
import type { Report } from '../rule.js';

const EXACT = /^=?\s*(\d+\.\d+\.\d+\S*)$/;

/** A version that is pinned or locked, and the range that the manifest allows. */
interface Used {
  version: string | undefined;
  range: string;
}

function usedPackage(owner: Package, name: string): Used {
  const range = owner.dependencies[name];
  const version = range === undefined ? undefined : (EXACT.exec(range)?.[1] ?? owner.lockedVersion(name));
  return { version, range: range ?? '*' };
}

/** In Cargo a bare version is a caret range. */
function usedCrate({ requirement = '*', lockedVersion }: CrateDependency): Used {
  const pinned = requirement.startsWith('=') ? EXACT.exec(requirement)?.[1] : undefined;
  return {
    version: pinned ?? lockedVersion,
    range: requirement.replace(/^(?=\d)/, '^').replaceAll(',', ' '),
  };
}

function seriesOf(version: string): string {
  return version.split('.', 2).join('.');
}

/** Tauri 1's packages and crates were not released in step. */
export function minorMismatches({ crate, frontendPackage: owner, tauriMajor }: App): Report[] {
  if (!owner || tauriMajor === 1) return [];
  return crate.dependencies.flatMap((dependency) => {
    const { packageName, kind, dir } = dependency;
    if (kind !== 'normal' || dir !== undefined || !crateData(packageName)) return [];
    const name = packageName === 'tauri' ? '@tauri-apps/api' : packageName.replace('tauri-', '@tauri-apps/');
    const sides = [usedPackage(owner, name), usedCrate(dependency)];
    const [npm, rust] = sides.map(({ version }) => version);
    if (!npm?.startsWith('2.') || !rust?.startsWith('2.') || seriesOf(npm) === seriesOf(rust)) return [];
    // A lock that no longer fits its manifest is replaced by the next install.
    if (!sides.every(({ version = '', range }) => mayFit(version, range))) return [];
    const isCrateBehind = parseInt(rust.slice(2), 10) < parseInt(npm.slice(2), 10);
    return {
      at: { path: owner.manifestPath, ...owner.positionOf(name) },
      severity: 'warning',
      message: `${name} is at ${npm}, but the crate ${packageName} is at ${rust}.`,
      remedy: isCrateBehind
        ? `Update ${packageName} to ${seriesOf(npm)}, or update both to their latest release.`
        : `Install ${name}@~${seriesOf(rust)}, or update both to their latest release.`,
      identity: [name, 'minor'],
      otherPaths: [crate.manifestPath],
    };
  });
}
