import type { BundlerFacts } from '../../../extract/frontend/bundler/facts.js';
import { getOrCreate } from '../../../support/collections.js';
import { childOf, folderOf, resolveFrom, upwards } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';
import { type AutoImports, componentKey, findAutoImports } from './auto-imports.js';
import { SourceFiles } from './files.js';
import { type ImportMap, importMapIn, mappedImport } from './import-maps.js';
import { LocalPackages, publishedName } from './local-packages.js';
import { isTauriPackage, usualSpelling } from './package-names.js';
import { splitSpecifier } from './patterns.js';
import { type BundlerProject, BundlerProjects, conventionalPaths, restAfter } from './projects.js';
import { baseUrlOf, mappedPaths, type PathOptions, TsConfigs } from './tsconfig.js';

/** `missing` is a relative or aliased import that no file answers. A package has the name that it is published under. */
export type Resolution =
  | { kind: 'file'; path: string }
  | { kind: 'package'; specifier: string }
  | { kind: 'asset' }
  | { kind: 'missing' };

/** What decides the meaning of a bare specifier. Many folders share one. */
interface Scope {
  project: BundlerProject;
  tsConfigs: PathOptions[];
  importMap?: ImportMap;
  resolved: Map<string, Resolution>;
}

const ASSET: Resolution = { kind: 'asset' };
const MISSING: Resolution = { kind: 'missing' };

const RELATIVE = /^\.\.?(?:\/|$)/;
const URL_OR_VIRTUAL = /^(?:[a-z][\w+.-]*:|\/\/)/i;
const GENERATED_TYPES = /\/\$types(?:\.js)?$/;
const LOADED_AS_DATA = /[?&](?:raw|url|inline)(?:&|$)/;
const ASSET_EXTENSION =
  /\.(?:css|s[ac]ss|less|styl|pcss|json[5c]?|ya?ml|toml|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|mp[34]|wav|ogg|webm|wasm|mdx?|txt|csv|xml|po|sql|glsl|wgsl|graphql|gql|riv|lottie|pdf)$/i;

export function createModuleResolver(
  workspace: Workspace,
  bundlerFacts: ReadonlyMap<string, BundlerFacts>,
): ModuleResolver {
  return new ModuleResolver(workspace, bundlerFacts);
}

export class ModuleResolver {
  private readonly files: SourceFiles;
  private readonly projects: BundlerProjects;
  private readonly packages: LocalPackages;
  private readonly tsConfigs: TsConfigs;
  private readonly scopes = new Map<string, Scope>();
  private readonly relative = new Map<string, Map<string, Resolution>>();
  private readonly autoImports = new Map<BundlerProject, AutoImports>();

  constructor(
    private readonly workspace: Workspace,
    bundlerFacts: ReadonlyMap<string, BundlerFacts>,
  ) {
    this.files = new SourceFiles(workspace);
    this.projects = new BundlerProjects(workspace, bundlerFacts);
    this.packages = new LocalPackages(workspace, this.files);
    this.tsConfigs = new TsConfigs(workspace);
  }

  resolve(fromPath: string, specifier: string): Resolution {
    const folder = folderOf(fromPath);
    const isLocal = RELATIVE.test(specifier) || specifier.startsWith('/');
    // In a page, `src="js/main.js"` is relative too.
    const sibling =
      !isLocal && /\.html?$/i.test(fromPath) && this.files.find(resolveFrom(folder, withoutQuery(specifier)));
    if (sibling && /\.\w+$/.test(withoutQuery(specifier))) return { kind: 'file', path: sibling };
    const resolved = isLocal
      ? getOrCreate(this.relative, folder, () => new Map<string, Resolution>())
      : this.scopeOf(folder).resolved;
    return getOrCreate(resolved, specifier, () => this.search(folder, specifier));
  }

  /** An alias that the scan does not know makes a file of the app look like a package that nothing declares. */
  isUnresolved(fromPath: string, specifier: string): boolean {
    const target = this.resolve(fromPath, specifier);
    if (target.kind !== 'package') return target.kind === 'missing';
    if (target.specifier !== specifier || isTauriPackage(specifier)) return false;
    const { name } = splitSpecifier(specifier);
    return !this.workspace.packages.some(({ dependencies }) => dependencies[name] !== undefined);
  }

  /** The files whose exports need no import there. The same array for the same project. */
  autoImportFiles(fromPath: string): readonly string[] {
    return this.autoImportsOf(fromPath).files;
  }

  autoImportedPackage(fromPath: string, name: string): { from: string; name: string } | undefined {
    return this.autoImportsOf(fromPath).listed.get(name);
  }

  autoComponent(fromPath: string, tag: string): string | undefined {
    if (!/\.(?:vue|[jt]sx)$/.test(fromPath)) return undefined;
    const { components } = this.autoImportsOf(fromPath);
    return components.get(componentKey(tag)) ?? components.get(componentKey(tag.replace(/^Lazy/, '')));
  }

  projectAt(folder: string): BundlerProject {
    return this.projects.at(folder);
  }

  private autoImportsOf(path: string): AutoImports {
    const project = this.projects.at(folderOf(path));
    return getOrCreate(this.autoImports, project, () => {
      const { paths } = this.files;
      const own = paths.filter(
        (file) => file.endsWith('.vue') && this.projects.at(folderOf(file)) === project,
      );
      return findAutoImports(project, paths, own);
    });
  }

  private scopeOf(folder: string): Scope {
    return getOrCreate(this.scopes, folder, () => {
      const project = this.projects.at(folder);
      const tsConfigs = this.tsConfigs.governing(folder);
      const above = folder === project.dir ? undefined : this.scopeOf(folderOf(folder));
      const ownMap = importMapIn(this.workspace, folder);
      if (above?.tsConfigs === tsConfigs && !ownMap) return above;
      // The members of a Deno workspace share its map.
      const importMap = ownMap ?? (folder ? this.scopeOf(folderOf(folder)).importMap : undefined);
      return { project, tsConfigs, importMap, resolved: new Map() };
    });
  }

  private search(folder: string, spelled: string): Resolution {
    if (URL_OR_VIRTUAL.test(spelled) || GENERATED_TYPES.test(spelled)) return asPackage(spelled);
    if (LOADED_AS_DATA.test(spelled)) return ASSET;
    const specifier = withoutQuery(spelled);
    let found: Resolution;
    if (RELATIVE.test(specifier)) found = this.among([resolveFrom(folder, specifier)]) ?? MISSING;
    else if (specifier.startsWith('/')) found = this.searchFromWebRoot(folder, specifier);
    else found = this.searchBare(this.scopeOf(folder), specifier);
    return found.kind !== 'file' && ASSET_EXTENSION.test(specifier) ? ASSET : found;
  }

  private searchFromWebRoot(folder: string, specifier: string): Resolution {
    const { project } = this.scopeOf(folder);
    const roots = [
      ...upwards(folder),
      project.sourceDir,
      childOf(project.dir, 'public'),
      childOf(project.dir, 'static'),
    ];
    const ordered = project.configs.length > 0 ? [project.sourceDir, ...roots] : roots;
    return (
      this.throughAliases(project, specifier) ??
      this.among(ordered.map((root) => resolveFrom(root, `.${specifier}`))) ??
      MISSING
    );
  }

  private searchBare({ project, tsConfigs, importMap }: Scope, specifier: string): Resolution {
    const importer = this.workspace.packageOf(childOf(project.dir, 'package.json'));
    const isDependency = importer?.dependencies[splitSpecifier(specifier).name] !== undefined;
    const mapped = tsConfigs.flatMap((options) => mappedPaths(options, specifier) ?? []);
    const conventional = conventionalPaths(project, specifier);
    const baseUrls = isDependency ? [] : tsConfigs.flatMap((options) => baseUrlOf(options) ?? []);
    const found =
      this.throughAliases(project, specifier) ??
      this.throughImportMap(importMap, specifier) ??
      this.among(mapped.flatMap(({ targets }) => targets).filter((target) => !target.endsWith('.d.ts'))) ??
      this.among(conventional ?? []) ??
      asFile(this.packages.resolve(importer, specifier)) ??
      this.among(baseUrls.map((base) => resolveFrom(base, specifier)));
    if (found) return found;
    const isAliased =
      conventional !== undefined ||
      mapped.some(({ key, targets }) => /^[^*]*[^*@]|^@\//.test(key) && !targets.some(isInstalled)) ||
      project.aliases.some(
        (alias) =>
          !alias.isPackage && !isInstalled(alias.target) && restAfter(alias, specifier) !== undefined,
      );
    return isAliased && !isDependency ? MISSING : asPackage(publishedName(importer, specifier));
  }

  private throughAliases(project: BundlerProject, specifier: string): Resolution | undefined {
    for (const alias of project.aliases) {
      const rest = restAfter(alias, specifier);
      if (rest === undefined) continue;
      const found = alias.isPackage
        ? (this.among([resolveFrom(project.dir, alias.target + rest)]) ??
          asFile(this.packages.resolve(undefined, alias.target + rest)) ??
          asTauriPackage(alias.target + rest))
        : this.among([resolveFrom(alias.target, `./${rest}`)]);
      if (found) return found;
    }
    return undefined;
  }

  private throughImportMap(map: ImportMap | undefined, specifier: string): Resolution | undefined {
    const target = map && mappedImport(map, specifier);
    if (!map || target === undefined) return undefined;
    return RELATIVE.test(target) ? this.among([resolveFrom(map.folder, target)]) : asPackage(target);
  }

  private among(paths: string[]): Resolution | undefined {
    for (const path of paths) {
      const found =
        asFile(this.files.find(path) ?? this.packages.entryAt(path)) ??
        (isInstalled(path) ? asTauriPackage(path.split('node_modules/').at(-1) ?? '') : undefined);
      if (found) return found;
    }
    return undefined;
  }
}

function asPackage(specifier: string): Resolution {
  return { kind: 'package', specifier: usualSpelling(specifier) };
}

/** Any other package that an alias leads to stands in for the one that is named, as Preact does for React. */
function asTauriPackage(specifier: string): Resolution | undefined {
  return isTauriPackage(usualSpelling(specifier)) ? asPackage(specifier) : undefined;
}

function asFile(path: string | undefined): Resolution | undefined {
  return path === undefined ? undefined : { kind: 'file', path };
}

function withoutQuery(specifier: string): string {
  return specifier.split('?', 1)[0] ?? '';
}

function isInstalled(path: string): boolean {
  return path.includes('node_modules');
}
