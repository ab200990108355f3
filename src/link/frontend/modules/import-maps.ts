// Deno's `imports`, which say what a bare specifier stands for.
import { type JsonObject, objectAt, textAt } from '../../../support/json.js';
import { parseLeniently } from '../../../workspace/npm/locks.js';
import { childOf, folderOf, resolveFrom } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';

export interface ImportMap {
  folder: string;
  imports: JsonObject;
}

export function importMapIn(workspace: Workspace, folder: string): ImportMap | undefined {
  const config = ['deno.json', 'deno.jsonc'].map((name) => childOf(folder, name)).find(workspace.has);
  if (config === undefined) return undefined;
  const read = (path: string): JsonObject => objectAt(parseLeniently(workspace.readText(path) ?? ''));
  const path = resolveFrom(folder, textAt(read(config), 'importMap') ?? 'deno.json');
  const imports = objectAt(read(workspace.has(path) ? path : config), 'imports');
  return Object.keys(imports).length > 0 ? { folder: folderOf(path), imports } : undefined;
}

/** The longest key wins. Each key also stands for the paths below it. */
export function mappedImport({ imports }: ImportMap, specifier: string): string | undefined {
  const [key] = Object.keys(imports)
    .filter((one) => one === specifier || specifier.startsWith(one.endsWith('/') ? one : `${one}/`))
    .sort((a, b) => b.length - a.length);
  const target = key === undefined ? undefined : textAt(imports, key);
  return key === undefined || target === undefined ? undefined : target + specifier.slice(key.length);
}
