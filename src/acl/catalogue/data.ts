// The files in data/ are written by `npm run catalogue`: one for each crate and npm package.
import fs from 'node:fs';
import type { PermissionFact } from '../../extract/config/permissions.js';
import { getOrCreate } from '../../support/collections.js';

/** Each change to an entry, oldest first: the version that made it, and the new value or null for none. */
export type History<T> = [since: string, value: T | null][];

export interface Released {
  /** The name of the crate or package. */
  source: string;
  /** Oldest first. */
  versions: string[];
}

export interface CrateData extends Released {
  /** By invoke key without `plugin:`. Each has the `allow-` and `deny-` permission that Tauri generates. */
  commands: Record<string, History<true>>;
  /** The other permissions, by full name. Empty members are left out. */
  permissions: Record<string, History<Partial<PermissionFact>>>;
}

/** What a function sends when it is called, and what it gives back. */
export interface ApiEntry {
  /** It sends all the commands of one of these lists; the last is the usual one. `{plugin}` is its first argument. */
  ways?: string[][];
  /** What it sends besides, for some arguments or later on. */
  maybe?: string[];
  /** What it sends after its callback, unless that calls `preventDefault()`. */
  unlessPrevented?: string[];
  /** It sends nothing for the events that a window's own object raises. */
  keepsLocalEvents?: true;
  /** The class of its result, with `[]` for a list. */
  returns?: string;
  /** For a variable, its class. */
  value?: string;
  /** For a class, its name. */
  class?: string;
}

export interface PackageData extends Released {
  /** By `module/export`, `new Class`, `Class.staticMethod` and `Class#method`. */
  entries: Record<string, History<ApiEntry>>;
}

const loaded = new Map<string, unknown>();

function load(name: string): unknown {
  return getOrCreate(loaded, name, () => {
    const file = new URL(`./data/${name}.json`, import.meta.url);
    return /^[\w-]+$/.test(name) && fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : null;
  });
}

/** Undefined for any crate but `tauri` and the official plugins. */
export function crateData(crate: string): CrateData | undefined {
  return (load(`crate-${crate}`) ?? undefined) as CrateData | undefined;
}

export function isOfficialCommand(invokeKey: string): boolean {
  const [, name, plugin] = /^plugin:(([^|]+)\|.+)$/.exec(invokeKey) ?? [];
  const commands = plugin && (crateData(`tauri-plugin-${plugin}`) ?? crateData('tauri'))?.commands;
  return !!commands && [`${name}`, `core:${name}`].some((key) => Object.hasOwn(commands, key));
}

/** Undefined for any package but the official ones. */
export function packageData(name: string, major: number): PackageData | undefined {
  return (load(`npm-${name.replace('@tauri-apps/', '')}-${major}`) ?? undefined) as PackageData | undefined;
}

/** An entry's value in each of the given versions; undefined where it does not exist. */
export function valuesIn<T>(
  { versions }: Released,
  history: History<T> | undefined,
  chosen: string[],
): (T | undefined)[] {
  const changes = (history ?? []).map(([since, value]) => ({ from: versions.indexOf(since), value }));
  return chosen.map((version) => {
    const index = versions.indexOf(version);
    return changes.findLast(({ from }) => from <= index)?.value ?? undefined;
  });
}
