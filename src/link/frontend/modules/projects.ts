import type { Alias, BundlerFacts } from '../../../extract/frontend/bundler/facts.js';
import { getOrCreate, groupBy } from '../../../support/collections.js';
import { childOf, folderOf, nameOf } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';

/** A folder with a package or a bundler's config, and what its configs say. */
export interface BundlerProject {
  dir: string;
  configs: BundlerFacts[];
  aliases: Alias[];
  /** Vite's `root` or Nuxt's `srcDir`. */
  sourceDir: string;
  isNuxt: boolean;
}

/** Only these names are sure to be a bundler's; Angular and Nuxt use `app.config.ts` for other things. */
function isBuildConfig([, facts]: [string, BundlerFacts]): boolean {
  return facts.tool !== 'app' || facts.aliases.length > 0;
}

/** A config made for the Tauri build comes first, then the plain one, then other variants. */
function rankOf(path: string): number {
  const name = nameOf(path);
  return /tauri|desktop/i.test(name) ? 0 : name.split('.').length === 3 ? 1 : 2;
}

export class BundlerProjects {
  private readonly configsIn: Map<string, [string, BundlerFacts][]>;
  private readonly byFolder = new Map<string, BundlerProject>();

  constructor(
    private readonly workspace: Workspace,
    facts: ReadonlyMap<string, BundlerFacts>,
  ) {
    const configs = [...facts].filter(isBuildConfig).sort(([a], [b]) => rankOf(a) - rankOf(b));
    // Webpack's configs often sit in a folder of their own.
    this.configsIn = groupBy(configs, ([path]) =>
      folderOf(path).replace(/(?:^|\/)(?:configs?|build|webpack)$/, ''),
    );
  }

  at(folder: string): BundlerProject {
    return getOrCreate(this.byFolder, folder, () => {
      const configs = (this.configsIn.get(folder) ?? []).map(([, facts]) => facts);
      const isProject =
        folder === '' || configs.length > 0 || this.workspace.has(childOf(folder, 'package.json'));
      return isProject ? this.describe(folder, configs) : this.at(folderOf(folder));
    });
  }

  private describe(dir: string, configs: BundlerFacts[]): BundlerProject {
    const isNuxt = configs.some(({ tool }) => tool === 'nuxt');
    const given = configs.find(({ sourceDir }) => sourceDir !== undefined)?.sourceDir;
    const sourceDir = given ?? (isNuxt ? this.nuxtSourceDir(dir) : dir);
    // Replacing Tauri's own packages serves a build that runs outside Tauri.
    const aliases = configs
      .flatMap((config) => config.aliases)
      .filter(({ find }) => !find.startsWith('@tauri-apps'));
    return { dir, configs, aliases, sourceDir, isNuxt };
  }

  /** Nuxt 4 uses `app/` when the sources are there. */
  private nuxtSourceDir(dir: string): string {
    const app = childOf(dir, 'app');
    const marks = ['app.vue', 'pages/', 'components/', 'composables/', 'layouts/'].map(
      (mark) => `${app}/${mark}`,
    );
    return this.workspace.files.some(({ path }) => marks.some((mark) => path.startsWith(mark))) ? app : dir;
  }
}

/** What follows the alias in a specifier that it matches. */
export function restAfter({ find, match }: Alias, specifier: string): string | undefined {
  if (!specifier.startsWith(find)) return undefined;
  const rest = specifier.slice(find.length);
  return rest === '' || match === 'prefix' || (match === 'segment' && rest.startsWith('/'))
    ? rest
    : undefined;
}

/** Where frameworks send the aliases that they define in generated files. */
export function conventionalPaths(
  { dir, sourceDir, isNuxt, configs }: BundlerProject,
  specifier: string,
): string[] | undefined {
  const slash = specifier.indexOf('/');
  const [head, rest] = slash < 0 ? [specifier, ''] : [specifier.slice(0, slash), specifier.slice(slash)];
  const below = (...folders: string[]): string[] =>
    folders.map((folder) => (folder ? folder + rest : rest.slice(1)));
  const src = childOf(dir, 'src');
  if (head === '$lib') return below(`${src}/lib`);
  if (head === '@' || head === '~')
    return isNuxt ? below(sourceDir) : below(src, sourceDir, childOf(dir, 'app'));
  if (head === '@@' || head === '~~') return below(dir);
  if (head === '#shared' && isNuxt) return below(childOf(dir, 'shared'));
  if (!configs.some(({ tool }) => tool === 'quasar')) return undefined;
  if (head === 'src' || head === 'app') return below(head === 'src' ? src : dir);
  return /^(?:components|layouts|pages|boot|stores)$/.test(head) ? below(`${src}/${head}`) : undefined;
}
