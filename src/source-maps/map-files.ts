import { createRequire } from 'node:module';
import path from 'node:path';
import type picomatch from 'picomatch';
import type { FileSource, FolderEntry } from '../file-source/source.js';
import type { Settings } from '../model/settings.js';
import { sortedUnique } from '../support/collections.js';
import { childOf, resolveFrom } from '../workspace/paths.js';
import { sourcePathOf, withSourceRoot } from './map-sources.js';
import type { Workspace } from '../workspace/types.js';

export interface MapFile {
  path: string;
  /** The generated file that it describes. */
  bundlePath: string;
  sources: string[];
}

const MAX_MAP_BYTES = 256 * 1024 * 1024;
const TEXT = String.raw`"(?:[^"\\]|\\.)*"`;
const LIST_OF_TEXTS = new RegExp(String.raw`^\s*:\s*(\[(?:[\s,]|null|${TEXT})*\])`);
const ONE_TEXT = new RegExp(String.raw`^\s*:\s*(${TEXT})`);
const MAX_LIST_BYTES = 2 * 1024 * 1024;

/** The folders that hold the apps' built pages. */
export function buildFolders({ source, apps }: Workspace): string[] {
  const folders = sortedUnique(apps.flatMap(({ frontendDist }) => frontendDist ?? []));
  return folders.filter((folder) => source.resolve(folder).fault !== 'outside');
}

function entriesOf(source: FileSource, folder: string): FolderEntry[] {
  try {
    return source.list(folder);
  } catch {
    return [];
  }
}

/** Links are not followed. */
function mapsBelow(source: FileSource, folder: string): string[] {
  return entriesOf(source, folder).flatMap(({ name, kind }) => {
    if (kind === 'folder' && name !== 'node_modules') return mapsBelow(source, childOf(folder, name));
    return kind === 'file' && name.endsWith('.map') ? childOf(folder, name) : [];
  });
}

/** The folders that a glob starts with, before any special character. */
function baseOf(pattern: string): string {
  return resolveFrom('', /^[^*?[{(!]*\//.exec(pattern)?.[0] ?? '').replace(/\/$/, '');
}

/** A pattern that starts with `!` takes files and folders away. */
function mapsMatching(source: FileSource, patterns: string[]): string[] {
  const wanted = patterns.filter((pattern) => !/^(?:$|!(?!\())/.test(pattern));
  const candidates = sortedUnique(wanted.map(baseOf))
    .filter((folder) => !source.resolve(folder).fault)
    .flatMap((folder) => mapsBelow(source, folder));
  if (candidates.length === 0) return [];
  const unwanted = patterns.filter((pattern) => /^![^(]/.test(pattern)).map((pattern) => pattern.slice(1));
  const ignore = ['**/node_modules/**', ...unwanted.flatMap((pattern) => [pattern, `${pattern}/**`])];
  const compile = createRequire(import.meta.url)('picomatch') as typeof picomatch;
  const isMatch = compile(wanted, { dot: true, ignore });
  return candidates.filter((file) => isMatch(file));
}

/** The values of a key, found without parsing the megabytes around them. Inside a text, quotes are escaped. */
function valuesOf(bytes: Buffer, key: string, pattern: RegExp): unknown[] {
  const values: unknown[] = [];
  const quoted = `"${key}"`;
  for (let at = bytes.indexOf(quoted); at >= 0; at = bytes.indexOf(quoted, at + 1)) {
    const start = at + quoted.length;
    if (!/^\s*:/.test(bytes.toString('latin1', start, start + 8))) continue;
    const json = pattern.exec(bytes.toString('utf8', start, start + MAX_LIST_BYTES))?.[1];
    if (json !== undefined) values.push(JSON.parse(json));
  }
  return values;
}

function sourcesOf(files: FileSource, file: string): string[] {
  if ((files.status(file)?.size ?? 0) > MAX_MAP_BYTES) throw new Error('too large');
  const bytes = files.read(file);
  const folders = [path.dirname(path.join(files.root, file))];
  const lists = valuesOf(bytes, 'sources', LIST_OF_TEXTS);
  if (lists.length === 0) throw new Error('no sources');
  const [sourceRoot] = valuesOf(bytes, 'sourceRoot', ONE_TEXT) as string[];
  const sources = lists.flat().filter((source) => typeof source === 'string');
  return sortedUnique(
    sources.map((source) => sourcePathOf(withSourceRoot(source, sourceRoot), files, folders)),
  );
}

/** The source maps under each `frontendDist` and `sourcemaps.paths`. */
export function findMapFiles(workspace: Workspace, { sourcemaps }: Settings): MapFile[] {
  if (!sourcemaps.enabled) return [];
  const { source } = workspace;
  const built = buildFolders(workspace)
    .flatMap((folder) => mapsBelow(source, folder))
    .filter((file) => /\.[cm]?js\.map$/.test(file));
  return sortedUnique([...built, ...mapsMatching(source, sourcemaps.paths)]).flatMap((file) => {
    try {
      return { path: file, bundlePath: file.slice(0, -'.map'.length), sources: sourcesOf(source, file) };
    } catch {
      const message = 'The source map has no readable list of sources.';
      workspace.report({
        rule: 'parse_error',
        path: file,
        message,
        remedy: 'Build it again, or delete it.',
      });
      return [];
    }
  });
}
