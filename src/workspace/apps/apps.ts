import { DESKTOP_PLATFORMS, type Platform } from '../../model/basics.js';
import { groupBy } from '../../support/collections.js';
import { type JsonObject, textAt, valueAt } from '../../support/json.js';
import { dependencyOn } from '../cargo/crates.js';
import { locateFrontend, type Projects } from './frontend-dir.js';
import { childOf, folderOf, nameOf, resolveFrom } from '../paths.js';
import type { Reader } from '../files/reader.js';
import { CONFIG_NAMES, mergePatch, readConfigs } from './tauri-config.js';
import type { App, Crate } from '../types.js';

/** A stray file in one of these folders is no project, so each names what shows one. */
const MOBILE_PROJECTS: [Platform, folder: string, mark: RegExp][] = [
  ['android', 'gen/android', /^app$|\.gradle(\.kts)?$/],
  ['iOS', 'gen/apple', /^(project\.yml|Podfile)$|\.xcodeproj$|_iOS$/],
];

const CONFIG_PATH_OR_COMMENT =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\.)*"|\.\s*config_path\s*\(\s*(?:[\w:]+\(\s*)?r?#*"([^"]+)"/g;

/** Only an app runs `tauri-build` and has a binary; a plugin sets `links`. */
function isEvidentlyApp(crate: Crate): boolean {
  if (nameOf(crate.dir) === 'src-tauri') return true;
  const isBinary = crate.targets.some(({ kind }) => kind === 'bin');
  return isBinary && crate.links === undefined && dependencyOn(crate, 'tauri-build') !== undefined;
}

/** The folder of the file that a build script gives to `config_path`. It is needed before any source is parsed. */
function folderNamedByBuild({ dir, targets }: Crate, reader: Reader): string | undefined {
  const script = targets.find(({ kind }) => kind === 'build');
  const text = (script && reader.text(script.path)) ?? '';
  const given = [...text.matchAll(CONFIG_PATH_OR_COMMENT)].find(([, path]) => path)?.[1];
  return given === undefined ? undefined : folderOf(resolveFrom(dir, given));
}

/** The folder of a crate's config: the one that its build names, its own, or one that `generate_context!` may name. */
function appDirOf(crate: Crate, reader: Reader, { listing }: Projects): string | undefined {
  const hasConfig = (dir: string): boolean => CONFIG_NAMES.some((name) => listing.get(dir)?.includes(name));
  const named = dependencyOn(crate, 'tauri-build') && folderNamedByBuild(crate, reader);
  if (named !== undefined && hasConfig(named)) return named;
  if (hasConfig(crate.dir)) return crate.dir;
  if (!isEvidentlyApp(crate)) return undefined;
  const inner = (listing.get(crate.dir) ?? []).map((name) => childOf(crate.dir, name));
  const isFree = (dir: string): boolean => hasConfig(dir) && !listing.get(dir)?.includes('Cargo.toml');
  return [...inner, folderOf(crate.dir)].find(isFree) ?? crate.dir;
}

function majorOf(versions: (string | undefined)[], config: JsonObject): 1 | 2 {
  const major = versions.map((version) => /^[\^~=\s]*(\d+)/.exec(version ?? '')?.[1]).find(Boolean);
  if (major) return Number(major) <= 1 ? 1 : 2;
  return (valueAt(config, 'tauri') ?? valueAt(config, 'build', 'distDir')) ? 1 : 2;
}

function readApp(dir: string, crate: Crate, reader: Reader, projects: Projects): App {
  const { config, overlays, configPaths, flavours } = readConfigs(dir, crate, reader);
  const base = config?.value ?? {};
  const tauri = dependencyOn(crate, 'tauri');
  const locked = tauri?.lockedVersion;
  const tauriMajor = majorOf([tauri?.requirement, locked], base);
  const mobile = MOBILE_PROJECTS.filter(
    ([platform, folder, mark]) =>
      overlays[platform] || reader.names(childOf(dir, folder)).some((name) => mark.test(name)),
  );
  const configFor = (platform: Platform): JsonObject => {
    const overlay = overlays[platform];
    return overlay ? mergePatch(base, overlay.value) : base;
  };
  // Some apps give their build settings only in overlays.
  const withBuild = [base, ...Object.values(overlays).map(({ value }) => value)].find((value) =>
    valueAt(value, 'build'),
  );
  return {
    name: textAt(base, 'productName') || textAt(base, 'package', 'productName') || crate.name,
    dir,
    crate,
    tauriMajor,
    tauriVersion: locked ?? tauri?.requirement,
    platforms: [...DESKTOP_PLATFORMS, ...(tauriMajor === 2 ? mobile.map(([platform]) => platform) : [])],
    config,
    overlays,
    configPaths,
    flavours,
    configFor,
    ...locateFrontend(dir, withBuild ?? base, projects),
  };
}

export function findApps(crates: Crate[], reader: Reader, projects: Projects): App[] {
  const apps = crates.flatMap((crate) => {
    const dir = appDirOf(crate, reader, projects);
    return dir === undefined ? [] : [readApp(dir, crate, reader, projects)];
  });
  for (const namesakes of groupBy(apps, (app) => app.name).values()) {
    if (namesakes.length > 1) for (const app of namesakes) app.name += ` (${app.crate.dir || '.'})`;
  }
  return apps;
}
