import { type JsonObject, objectAt, textAt, valueAt } from '../../support/json.js';
import { isBuildName } from '../files/folder-names.js';
import {
  childOf,
  findUpwards,
  folderOf,
  isAtOrBelow,
  leavesRoot,
  nameOf,
  resolveFrom,
  upwards,
} from '../paths.js';
import type { App, Package } from '../types.js';
import type { Listing } from '../files/walk.js';

const FRONTEND_MARK =
  /^(index\.html|angular\.json|Trunk\.toml|(vite|svelte|next|nuxt|astro|app|quasar|vue|webpack|rspack|rsbuild|rollup|farm)\.config\.[cm]?[jt]s)$/;
/** The word after one of these names a package or its folder. */
const SELECTOR = /^(--filter|-F|--workspace|-w|workspace|--scope|--prefix|-C|--dir|--cwd|cd|--project)$/;
const MAX_SCRIPT_DEPTH = 4;
const TAURI_API = '@tauri-apps/api';

export interface Projects {
  listing: Listing;
  packages: Map<string, Package>;
}

function isFrontend(dir: string, { listing }: Projects): boolean {
  return listing.get(dir)?.some((name) => FRONTEND_MARK.test(name)) ?? false;
}

function nearestPackage(dir: string, { packages }: Projects): Package | undefined {
  return findUpwards(dir, (above) => packages.get(above));
}

function distOf(dir: string, config: JsonObject): string | undefined {
  const given = textAt(config, 'build', 'frontendDist') ?? textAt(config, 'build', 'distDir');
  return given === undefined || given.includes('://') ? undefined : resolveFrom(dir, given);
}

function buildFolderOf(dist: string): string | undefined {
  return [...upwards(dist)].findLast((dir) => isBuildName(nameOf(dir)));
}

/** The project whose build writes, or whose sources are, the given pages. */
function ownerOfDist(dist: string, projects: Projects): string | undefined {
  const isProject = (dir: string): boolean => projects.packages.has(dir) || isFrontend(dir, projects);
  const built = buildFolderOf(dist);
  if (built === undefined && projects.listing.has(dist)) {
    return projects.packages.has(dist) || !projects.packages.has(folderOf(dist)) ? dist : folderOf(dist);
  }
  const owner = findUpwards(folderOf(built ?? dist), (dir) => (isProject(dir) ? dir : undefined));
  return owner ?? (projects.listing.has(dist) ? dist : undefined);
}

/** Nx and its like build `apps/shop` into `dist/apps/shop`, or a folder below that. */
function mirroredBy(dist: string, projects: Projects): string[] {
  const built = buildFolderOf(dist);
  if (built === undefined) return [];
  const mirrors = [...upwards(dist.slice(built.length + 1))].filter(Boolean);
  return mirrors.map((tail) => childOf(folderOf(built), tail)).filter((dir) => isFrontend(dir, projects));
}

/** The one frontend below a monorepo's root that uses Tauri. */
function onlyTauriFrontendBelow(root: string, projects: Projects): string | undefined {
  if (projects.packages.get(root)?.dependencies[TAURI_API] !== undefined) return undefined;
  const [only, other] = [...projects.packages.values()].filter(
    ({ dir, dependencies }) =>
      isAtOrBelow(root, dir) && dependencies[TAURI_API] !== undefined && isFrontend(dir, projects),
  );
  return other ? undefined : only?.dir;
}

/** A hook runs in the frontend's folder, which is often the crate's parent. */
function folderNamed(word: string, bases: string[], projects: Projects): string | undefined {
  const all = [...projects.packages.values()];
  const name = word.replace(/^\.\.\.\^?|\^?\.\.\.$|[{}]/g, '');
  const byPath = bases.map((base) => resolveFrom(base, name)).find((dir) => projects.listing.has(dir));
  return (
    (all.find((item) => item.name === name) ?? all.find((item) => item.name?.endsWith(`/${name}`)))?.dir ??
    byPath
  );
}

/** The folders that a shell command selects, with the package scripts that it runs followed. */
function foldersOfCommand(
  command: string,
  bases: string[],
  projects: Projects,
  seen: Set<string>,
  depth = 0,
): string[] {
  const words = command.split(/[\s='"&|;()]+/);
  const selected = words.flatMap((word, at) =>
    SELECTOR.test(words[at - 1] ?? '') ? (folderNamed(word, bases, projects) ?? []) : [],
  );
  const last = selected.at(-1);
  if (depth >= MAX_SCRIPT_DEPTH || (last !== undefined && isFrontend(last, projects))) return selected;
  // A folder that is no frontend may only hold the script that builds one.
  const owner = nearestPackage(last ?? bases[0] ?? '', projects);
  const named = words.flatMap((word) => {
    const folder = word.includes('/') ? resolveFrom(owner?.dir ?? '', word) : undefined;
    return folder && isFrontend(folder, projects) ? folder : [];
  });
  const scripted = words.flatMap((word) => {
    const script = textAt(owner?.manifest, 'scripts', word);
    if (!owner || script === undefined || seen.has(word)) return [];
    return foldersOfCommand(script, [owner.dir], projects, seen.add(word), depth + 1);
  });
  const found = [...named, ...scripted];
  return last === undefined ? found : [...selected, ...found.filter((dir) => isFrontend(dir, projects))];
}

function foldersOfHooks(dir: string, config: JsonObject, projects: Projects): string[] {
  const bases = [dir, folderOf(dir), nearestPackage(dir, projects)?.dir ?? ''];
  return ['beforeDevCommand', 'beforeBuildCommand'].flatMap((key) => {
    const hook = valueAt(config, 'build', key);
    const cwd = textAt(hook, 'cwd');
    const start =
      cwd === undefined
        ? undefined
        : bases.map((base) => resolveFrom(base, cwd)).find((folder) => projects.listing.has(folder));
    const command = textAt(hook) ?? textAt(hook, 'script') ?? '';
    const selected = foldersOfCommand(command, start === undefined ? bases : [start], projects, new Set());
    return start === undefined ? selected : [start, ...selected];
  });
}

/** An `npm install` in the wrong folder leaves a package.json beside the config, with no scripts and no pages. */
function withoutStrayPackage(dir: string, dist: string | undefined, projects: Projects): Projects {
  const scripts = objectAt(projects.packages.get(dir)?.manifest, 'scripts');
  const buildsPages = Object.keys(scripts).some((name) => /dev|build|start|serve/.test(name));
  if (buildsPages || isFrontend(dir, projects) || (dist !== undefined && isAtOrBelow(dir, dist)))
    return projects;
  return {
    ...projects,
    packages: new Map([...projects.packages].filter(([folder]) => folder !== dir || dir === '')),
  };
}

/** Where an app's pages are built to, and where their sources are. */
export function locateFrontend(
  dir: string,
  config: JsonObject,
  all: Projects,
): Pick<App, 'frontendDist' | 'frontendDir' | 'frontendPackage' | 'frontendIsOutside'> {
  const dist = distOf(dir, config);
  const frontendIsOutside = dist !== undefined && leavesRoot(dist);
  const frontendDist = frontendIsOutside ? undefined : dist;
  const projects = withoutStrayPackage(dir, frontendDist, all);
  const owner = frontendDist === undefined ? undefined : ownerOfDist(frontendDist, projects);
  const hooked = foldersOfHooks(dir, config, projects);
  const mirrored = frontendDist === undefined ? [] : mirroredBy(frontendDist, projects);
  // A command builds the libraries first and the frontend last. A monorepo's root only collects the output.
  const candidates = [...mirrored, ...(owner === undefined ? [] : [owner]), ...hooked.toReversed()];
  const likeliest =
    candidates.find((folder) => isFrontend(folder, projects)) ??
    hooked.findLast((folder) => projects.packages.has(folder) && isAtOrBelow(owner ?? '', folder)) ??
    owner ??
    nearestPackage(dir, projects)?.dir;
  const hasPages = frontendDist !== undefined && projects.listing.has(frontendDist);
  const isSettled = likeliest !== undefined && (hasPages || isFrontend(likeliest, projects));
  const onlyBelow = (root: string): string | undefined => onlyTauriFrontendBelow(root, projects);
  const frontendDir = isSettled
    ? likeliest
    : ((likeliest === undefined ? findUpwards(dir, onlyBelow) : onlyBelow(likeliest)) ?? likeliest);
  const frontendPackage = frontendDir === undefined ? undefined : nearestPackage(frontendDir, projects);
  return { frontendDist, frontendDir, frontendPackage, frontendIsOutside };
}
