import { getOrCreate } from '../../../support/collections.js';
import { DataError, parseData } from '../../../support/data-formats.js';
import {
  isObject,
  type JsonObject,
  type JsonValue,
  listAt,
  textAt,
  textsAt,
  valueAt,
} from '../../../support/json.js';
import { childOf, folderOf, leavesRoot, resolveFrom } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';
import { fillPattern, matchPattern, splitSpecifier } from './patterns.js';

export interface PathOptions {
  /** The folder of the config that is in use, which `${configDir}` stands for in those that it extends. */
  configDir: string;
  baseUrl?: { folder: string; path: string };
  paths?: { folder: string; table: JsonObject };
}

/** In order of preference. The last two serve where no `tsconfig.json` refers to them. */
const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json', 'tsconfig.app.json', 'tsconfig.base.json'];

function pathOf({ configDir }: PathOptions, folder: string, written: string): string {
  const rest = written.replace(/^\$\{configDir\}/, '.');
  return resolveFrom(rest === written ? folder : configDir, rest);
}

export function baseUrlOf(options: PathOptions): string | undefined {
  return options.baseUrl && pathOf(options, options.baseUrl.folder, options.baseUrl.path);
}

/** Where `paths` sends a specifier. Undefined when no key matches. */
export function mappedPaths(
  options: PathOptions,
  specifier: string,
): { key: string; targets: string[] } | undefined {
  const { paths } = options;
  const match = paths && matchPattern(Object.keys(paths.table), specifier);
  if (!match) return undefined;
  const targets = textsAt(paths.table, match.key).map((target) =>
    pathOf(options, baseUrlOf(options) ?? paths.folder, fillPattern(target, match.rest)),
  );
  return { key: match.key, targets };
}

export class TsConfigs {
  private readonly files = new Map<string, JsonValue>();
  private readonly options = new Map<string, PathOptions>();
  private readonly byFolder = new Map<string, PathOptions[]>();

  constructor(private readonly workspace: Workspace) {}

  /** The options that may govern a folder, nearest first. Configs above the folder's package count only if it has none. */
  governing(folder: string): PathOptions[] {
    return getOrCreate(this.byFolder, folder, () => {
      const own = CONFIG_NAMES.map((name) => childOf(folder, name)).filter((path) =>
        this.workspace.has(path),
      );
      const isTop = folder === '' || (own.length > 0 && this.workspace.has(childOf(folder, 'package.json')));
      const above = isTop ? [] : this.governing(folderOf(folder));
      if (own.length === 0) return above;
      const paths = new Set(own.flatMap((path) => [path, ...this.referencesOf(path)]));
      return [...[...paths].map((path) => this.optionsOf(path)), ...above];
    });
  }

  /** Only the parts of the same project: a reference to another folder is another package. */
  private referencesOf(path: string): string[] {
    return listAt(this.read(path), 'references')
      .map((reference) => resolveFrom(folderOf(path), textAt(reference, 'path') ?? ''))
      .filter((target) => target.endsWith('.json') && folderOf(target) === folderOf(path));
  }

  private optionsOf(path: string): PathOptions {
    const known = this.options.get(path);
    if (known) return known;
    // Stored first, so that configs which extend each other come to an end.
    const options: PathOptions = { configDir: folderOf(path) };
    this.options.set(path, options);
    const config = this.read(path);
    const folder = folderOf(path);
    for (const name of [valueAt(config, 'extends')].flat()) {
      const base = typeof name === 'string' ? this.locateBase(folder, name) : undefined;
      if (base !== undefined) Object.assign(options, this.optionsOf(base), { configDir: folder });
    }
    const baseUrl = textAt(config, 'compilerOptions', 'baseUrl');
    const table = valueAt(config, 'compilerOptions', 'paths');
    if (baseUrl !== undefined) options.baseUrl = { folder, path: baseUrl };
    if (isObject(table)) options.paths = { folder, table };
    return options;
  }

  private locateBase(folder: string, base: string): string | undefined {
    const { name, subpath } = splitSpecifier(base);
    const owner = this.workspace.packages.find((item) => item.name === name);
    const path = owner ? resolveFrom(owner.dir, subpath) : resolveFrom(folder, base);
    if (leavesRoot(path)) return undefined;
    return [path, `${path}.json`, childOf(path, 'tsconfig.json')].find((file) => this.workspace.has(file));
  }

  private read(path: string): JsonValue {
    return getOrCreate(this.files, path, () => {
      try {
        return parseData(this.workspace.readText(path) ?? '{}', 'jsonc');
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        this.workspace.report(error.toProblem(path));
        return {};
      }
    });
  }
}
