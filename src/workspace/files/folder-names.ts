import { folderOf, nameOf, upwards } from '../paths.js';
import type { Listing } from './walk.js';

const MANIFESTS = ['package.json', 'Cargo.toml', 'deno.json'];
const SOURCE_NAME = /^(src|app|lib|pages|routes|components|views|features|modules|guest-js)$/;

export function isVendorName(name: string): boolean {
  return /^(vendor|vendors|vendored|third[-_]?party|3rd[-_]?party)$/i.test(name);
}

export function isBuildName(name: string): boolean {
  return /^(dist([-_].+)?|.+-dist|build|out|coverage|storybook-static|\.output|\.next|\.nuxt|\.svelte-kit)$/.test(
    name,
  );
}

export function isExampleName(name: string): boolean {
  return /^(examples?|samples?|templates?|(__)?fixtures(__)?)$/.test(name);
}

/** Bundlers copy these folders as they are. */
export function isAssetName(name: string): boolean {
  return /^(public|static|assets|resources)$/.test(name);
}

export function hasManifest(folder: string, listing: Listing): boolean {
  const names = listing.get(folder) ?? [];
  return MANIFESTS.some((manifest) => names.includes(manifest));
}

/** Whether a folder such as `src` lies between a path and its package. There, any name is a plain name. */
export function isInSourceTree(file: string, listing: Listing): boolean {
  for (const folder of upwards(folderOf(file))) {
    if (hasManifest(folder, listing)) return false;
    if (SOURCE_NAME.test(nameOf(folder))) return true;
  }
  return false;
}
