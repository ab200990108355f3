// Finds the root when a command runs in a part of an app, such as `src/` or `src-tauri/`.
import os from 'node:os';
import path from 'node:path';
import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import { realPath, relativeTo } from '../support/real-path.js';
import { CONFIG_NAMES } from './apps/tauri-config.js';
import { childOf, isAtOrBelow, upwards } from './paths.js';
import { defaultSettings } from './settings.js';
import type { App } from './types.js';

const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc', 'Cargo.toml'];

function has(source: FileSource, name: string): boolean {
  return source.status(name) !== undefined;
}

function holdsProject(source: FileSource): boolean {
  if (MANIFESTS.some((name) => has(source, name))) return true;
  return source
    .list('')
    .some(
      ({ name, kind }) => kind === 'folder' && CONFIG_NAMES.some((file) => has(source, childOf(name, file))),
    );
}

/** Nearest first. It ends at git's top, and below the home folder, which holds unrelated projects. */
function foldersAbove(start: FileSource): { folders: FileSource[]; inGit: boolean } {
  const home = realPath(os.homedir());
  const folders: FileSource[] = [];
  for (let source = start; !has(source, '.git');) {
    const parent = path.dirname(source.root);
    if (source.root === home || parent === home || parent === path.dirname(parent))
      return { folders, inGit: false };
    folders.push((source = new FolderSource(parent)));
  }
  return { folders, inGit: true };
}

/** Only a folder that looks like a project is worth a walk. */
export function isWorthOpening(source: FileSource): boolean {
  try {
    return has(source, '.git') || holdsProject(source);
  } catch {
    return false;
  }
}

function partsOf({ crate, dir, frontendDir }: App): string[] {
  return [crate.dir, dir, frontendDir ?? dir];
}

function isWhole({ frontendDir, frontendIsOutside }: App): boolean {
  return frontendDir !== undefined && !frontendIsOutside;
}

function overlaps(app: App, folder: string): boolean {
  return partsOf(app).some((part) => isAtOrBelow(part, folder) || isAtOrBelow(folder, part));
}

/** The nearest folder at or above `folder` that holds all of one of the apps. */
function nearestHolder(folder: string, apps: App[]): string | undefined {
  return [...upwards(folder)].find((above) =>
    apps.some((app) => partsOf(app).every((part) => isAtOrBelow(above, part))),
  );
}

/**
 * The nearest folder above `start` that holds an app's crate and its frontend. Undefined when `start` holds
 * both itself, or no folder does. Without git, only an app that `start` is a part of counts.
 */
export async function findRootAbove(start: FileSource): Promise<string | undefined> {
  const { folders, inGit } = foldersAbove(start);
  const candidates = folders.filter(isWorthOpening);
  if (candidates.length === 0) return undefined;
  const { openWorkspace } = await import('./open.js');
  let found: string | undefined;
  for (const source of [start, ...candidates]) {
    const working = relativeTo(source.root, start.root);
    const all = openWorkspace(defaultSettings(source), source).apps;
    const own = all.filter((app) => overlaps(app, working));
    const apps = own.length > 0 || !inGit ? own : all;
    const whole = nearestHolder(working, apps.filter(isWhole));
    // An app may have no frontend in the repository. Its crate then stands for all of it.
    const holder = whole ?? nearestHolder(working, apps);
    if (holder !== undefined && (whole !== undefined || found === undefined))
      found = path.join(source.root, holder);
    if (whole !== undefined) break;
  }
  return found === start.root ? undefined : found;
}
