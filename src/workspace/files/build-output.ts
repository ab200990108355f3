import { textAt, valueAt } from '../../support/json.js';
import { hasManifest, isBuildName } from './folder-names.js';
import { childOf, folderOf, isAtOrBelow, nameOf } from '../paths.js';
import type { App } from '../types.js';
import type { Listing } from './walk.js';

const HAND_WRITTEN = /(?<!\.d)\.([cm]?ts|tsx|jsx|vue|svelte|rs)$/;
const LEFT_BY_BUNDLER = /^(index\.html|assets|static|_app|_next|_nuxt|lcov-report)$|\.(map|d\.ts)$/;

function hasBuildStep({ config, frontendPackage, frontendDir }: App, listing: Listing): boolean {
  return (
    !!valueAt(config?.value, 'build', 'beforeBuildCommand') ||
    !!textAt(frontendPackage?.manifest, 'scripts', 'build') ||
    (!!frontendPackage &&
      !!listing.get(childOf(frontendDir ?? '', 'src'))?.some((name) => !name.endsWith('.rs')))
  );
}

function stemOf(name: string): string {
  return name.split('.', 1)[0] ?? name;
}

function holdsHandWritten(folder: string, listing: Listing): boolean {
  const names = listing.get(folder) ?? [];
  return names.some((name) => HAND_WRITTEN.test(name) || holdsHandWritten(childOf(folder, name), listing));
}

/** `build` and `out` are also names for build scripts, so what they hold must decide. */
function looksBuilt(folder: string, listing: Listing): boolean {
  if (holdsHandWritten(folder, listing)) return false;
  const sources = new Set(listing.get(childOf(folderOf(folder), 'src'))?.map(stemOf));
  return (listing.get(folder) ?? []).some(
    (name) => LEFT_BY_BUNDLER.test(name) || (name.endsWith('.js') && sources.has(stemOf(name))),
  );
}

/** The committed folders that a bundler wrote. Pages that an app serves without a build step are source. */
export function findBuildOutput(listing: Listing, apps: App[]): string[] {
  return [...listing.keys()].filter((folder) => {
    const name = nameOf(folder);
    if (!isBuildName(name) || listing.get(folder)?.includes('src')) return false;
    const servers = apps.filter(({ frontendDist }) => frontendDist && isAtOrBelow(folder, frontendDist));
    if (servers.length > 0) return servers.every((app) => hasBuildStep(app, listing));
    const parent = folderOf(folder);
    if (parent !== '' && !hasManifest(parent, listing)) return false;
    return /^dist(-js|-ssr)?$/.test(name) || looksBuilt(folder, listing);
  });
}
