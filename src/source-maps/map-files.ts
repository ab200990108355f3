import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../model/settings.js';
import { sortedUnique } from '../support/collections.js';
import { staysInside } from '../support/real-path.js';
import { filesMatching } from './glob.js';
import { relativeTo, sourcePathOf, withSourceRoot } from './map-sources.js';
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
export function buildFolders({ root, apps }: Workspace): string[] {
  const folders = apps.flatMap(({ frontendDist }) =>
    frontendDist === undefined ? [] : path.join(root, frontendDist),
  );
  return sortedUnique(folders).filter((folder) => staysInside(root, folder));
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

function sourcesOf(file: string, root: string): string[] {
  if (fs.statSync(file).size > MAX_MAP_BYTES) throw new Error('too large');
  const bytes = fs.readFileSync(file);
  const lists = valuesOf(bytes, 'sources', LIST_OF_TEXTS);
  if (lists.length === 0) throw new Error('no sources');
  const [sourceRoot] = valuesOf(bytes, 'sourceRoot', ONE_TEXT) as string[];
  const sources = lists.flat().filter((source) => typeof source === 'string');
  return sortedUnique(
    sources.map((source) => sourcePathOf(withSourceRoot(source, sourceRoot), root, [path.dirname(file)])),
  );
}

/** The source maps under each `frontendDist` and `sourcemaps.paths`. */
export function findMapFiles(workspace: Workspace, { sourcemaps }: Settings): MapFile[] {
  if (!sourcemaps.enabled) return [];
  const { root } = workspace;
  const built = buildFolders(workspace).flatMap((folder) => filesMatching(folder, ['**/*.{js,mjs,cjs}.map']));
  const files = sortedUnique([...built, ...filesMatching(root, sourcemaps.paths)]).filter((file) =>
    file.endsWith('.map'),
  );
  return files.flatMap((file) => {
    const relative = relativeTo(root, file);
    try {
      return {
        path: relative,
        bundlePath: relative.slice(0, -'.map'.length),
        sources: sourcesOf(file, root),
      };
    } catch {
      const message = 'The source map has no readable list of sources.';
      workspace.problems.push({
        rule: 'parse_error',
        path: relative,
        message,
        remedy: 'Build it again, or delete it.',
      });
      return [];
    }
  });
}
