import { createRequire } from 'node:module';
import type Picomatch from 'picomatch';
import type { ComponentDir } from '../../../extract/frontend/bundler/facts.js';
import { pascalCase } from '../../../extract/frontend/markup/names.js';
import { groupBy } from '../../../support/collections.js';
import { splitWords } from '../../../support/words.js';
import { childOf, folderOf, isAtOrBelow, nameOf, resolveFrom } from '../../../workspace/paths.js';
import type { BundlerProject } from './projects.js';

/** What a project's files can use without an import. */
export interface AutoImports {
  files: readonly string[];
  listed: Map<string, { from: string; name: string }>;
  /** By `componentKey`. */
  components: Map<string, string>;
}

const load = createRequire(import.meta.url);
const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;
const COMPONENT = /\.(?:vue|[jt]sx)$/;
const COMPONENT_SUFFIX = /(?:\/index)?(?:\.(?:client|server|global))?\.\w+$/i;
const NUXT_IMPORT_DIRS = ['./composables', './utils', './stores'];

/** Templates spell one name in several ways. */
export function componentKey(name: string): string {
  return pascalCase(name).toLowerCase();
}

export function findAutoImports(project: BundlerProject, paths: string[], ownPaths: string[]): AutoImports {
  const { configs, isNuxt, sourceDir, dir } = project;
  const locate = (path: string): string => (path.startsWith('./') ? resolveFrom(sourceDir, path) : path);
  const importDirs = [
    ...(isNuxt ? [...NUXT_IMPORT_DIRS, childOf(dir, 'shared/utils')] : []),
    ...configs.flatMap((config) => config.importDirs),
  ];
  const matchers = importDirs.map((pattern) => matcherOf(locate(pattern)));
  const componentDirs = [
    ...(isNuxt
      ? ['./components', './components/global'].map((path) => ({ path, prefix: '', pathPrefix: true }))
      : []),
    ...configs.flatMap((config) => config.componentDirs),
  ];
  const components = uniqueComponents(ownPaths);
  for (const entry of componentDirs) {
    const folder = locate(entry.path).replace(/\/\*.*/, '');
    for (const path of paths) {
      if (!COMPONENT.test(path) || !isAtOrBelow(folder, path)) continue;
      components.set(componentKey(componentName(path.slice(folder.length), entry)), path);
    }
  }
  return {
    files:
      matchers.length > 0
        ? paths.filter((path) => SCRIPT.test(path) && matchers.some((matches) => matches(path)))
        : [],
    listed: new Map(
      configs.flatMap((config) =>
        config.listedImports.map(({ local, from, name }) => [local, { from, name }]),
      ),
    ),
    components,
  };
}

/** A plain folder gives its own files and its subfolders' index files. */
function matcherOf(pattern: string): (path: string) => boolean {
  const wildcard = pattern.search(/[*{]/);
  if (wildcard < 0)
    return (path) =>
      path === pattern ||
      folderOf(path.replace(/\/index\.\w+$/, '')) === pattern ||
      folderOf(path) === pattern;
  const base = pattern.slice(0, pattern.lastIndexOf('/', wildcard) + 1);
  const glob = pattern.slice(base.length);
  // Many stars in one pattern take more than linear time to match.
  if (glob.split(/\*+/).length > 4) return (path) => path.startsWith(base);
  const matches = (load('picomatch') as typeof Picomatch)([glob, `${glob}/*`], { noextglob: true });
  return (path) => path.startsWith(base) && matches(path.slice(base.length));
}

/** `base/form/FormButton.vue` is `BaseFormButton`: folders that the file's name repeats are dropped. */
function componentName(relative: string, { prefix, pathPrefix }: ComponentDir): string {
  const folders = relative.replace(COMPONENT_SUFFIX, '').split('/');
  const own = splitWords(folders.pop() ?? '');
  const leading = [prefix, ...(pathPrefix ? folders : [])].flatMap(splitWords);
  const repeated = leading.findIndex((_, start) =>
    leading.slice(start).every((word, at) => own[at] === word),
  );
  return [...(repeated < 0 ? leading : leading.slice(0, repeated)), ...own].join('');
}

/** Components registered by hand, with `app.component`, are nearly always named after their files. */
function uniqueComponents(paths: string[]): Map<string, string> {
  const byName = groupBy(
    paths.filter((path) => path.endsWith('.vue')),
    (path) => componentKey(nameOf(path.replace(COMPONENT_SUFFIX, ''))),
  );
  return new Map([...byName].flatMap(([name, [path, other]]) => (path && !other ? [[name, path]] : [])));
}
