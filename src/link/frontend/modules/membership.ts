import { addTo } from '../../../support/collections.js';
import { childOf, isAtOrBelow } from '../../../workspace/paths.js';
import type { App, Crate, Workspace } from '../../../workspace/types.js';
import type { EmbeddedPath } from '../../rust/types.js';
import type { FrontendMap } from '../types.js';
import { frameworkEntriesOf } from './frameworks.js';
import { isTauriPackage } from './package-names.js';
import { type EnvironmentOf, filesOfProject, isServerCode } from './project-files.js';
import type { ModuleResolver } from './resolver.js';

type Imports = ReadonlyMap<string, readonly string[]>;

export interface Membership {
  appsOf: (path: string) => App[];
  pages: FrontendMap['pages'];
}

interface Layout {
  sourceDirs: string[];
  /** The folders whose files are served at the top of the app's origin. */
  webRoots: string[];
}

const OUTPUT_FOLDER = /(?:^|\/)(?:dist|build|out|public|static|www)$/;
const PAGE = /\.html?$/i;

/** Says which apps each frontend file is part of, and which files are its pages. */
export function assignApps(
  workspace: Workspace,
  importsOf: Imports,
  resolver: ModuleResolver,
  environmentOf: EnvironmentOf,
  embedded: EmbeddedPath[],
): Membership {
  const paths = [...importsOf.keys()].filter((path) => !isServerCode(workspace, path));
  const clientFiles = new Set(paths);
  const reach = (starts: string[]): Set<string> => {
    const reached = new Set(starts);
    for (const path of reached) {
      for (const target of importsOf.get(path) ?? []) if (clientFiles.has(target)) reached.add(target);
    }
    return reached;
  };

  const appsByPath = new Map<string, App[]>();
  const pages: Membership['pages'] = new Map();
  for (const app of workspace.apps) {
    const { sourceDirs, webRoots } = layoutOf(app, resolver, paths);
    const folders = new Set([...sourceDirs, ...tauriCratesOf(app).map(({ dir }) => dir)]);
    const own = [...folders].flatMap((dir) =>
      filesOfProject(workspace, app, dir, webRoots, paths, environmentOf),
    );
    const inBinary = embedded.flatMap(({ path, apps }) => (apps.includes(app) ? path : []));
    const further = [
      ...inBinary.filter((path) => clientFiles.has(path) && environmentOf(path) === 'webview'),
      ...embeddedFrontends(workspace, inBinary).flatMap((dir) =>
        folders.has(dir) ? [] : filesOfProject(workspace, app, dir, [], paths, environmentOf),
      ),
    ];
    for (const path of reach([...own, ...further])) addTo(appsByPath, path, app);

    const named = new Map<string, string>();
    for (const path of frameworkEntriesOf(app).length > 0 ? [] : own) {
      const name = pageNameOf(path, webRoots);
      if (name !== undefined && !named.has(name)) named.set(name, path);
    }
    pages.set(app, named);
  }
  return { appsOf: (path) => appsByPath.get(path) ?? [], pages };
}

/** The packages that use Tauri, and whose built pages or scripts Rust embeds. */
function embeddedFrontends(workspace: Workspace, embedded: string[]): string[] {
  const packages = embedded.flatMap((path) =>
    /\.(?:html?|m?js)$|\/[^./]+\/?$/.test(path) ? (workspace.packageOf(path) ?? []) : [],
  );
  return [...new Set(packages)].flatMap(({ dir, dependencies }) =>
    dir && Object.keys(dependencies).some(isTauriPackage) ? dir : [],
  );
}

function layoutOf(
  { frontendDir, frontendDist, crate }: App,
  resolver: ModuleResolver,
  paths: string[],
): Layout {
  const dir = frontendDir ?? crate.dir;
  const project = resolver.projectAt(dir);
  const served = frontendDist === undefined ? [] : [frontendDist];
  const servedPaths = paths.filter((path) => served.some((folder) => isAtOrBelow(folder, path)));
  if (project.configs.length === 0 && servedPaths.some((path) => PAGE.test(path))) {
    // The pages ship as they are. Little outside their folder does, unless a compiler adds scripts to it.
    const isCompiled =
      servedPaths.every((path) => PAGE.test(path)) || served.some((folder) => OUTPUT_FOLDER.test(folder));
    return { sourceDirs: isCompiled ? [dir, ...served] : [...served, childOf(dir, 'src')], webRoots: served };
  }
  const sourceDir = project.dir === dir ? project.sourceDir : dir;
  return {
    sourceDirs: [dir, sourceDir, ...served],
    webRoots: [...served, sourceDir, childOf(sourceDir, 'public')],
  };
}

function pageNameOf(path: string, webRoots: string[]): string | undefined {
  if (!PAGE.test(path)) return undefined;
  const [root] = webRoots.filter((folder) => isAtOrBelow(folder, path)).sort((a, b) => b.length - a.length);
  return root === undefined ? undefined : path.slice(root ? root.length + 1 : 0);
}

/** The app's crate and the local plugins that it links: their folders hold bindings and injected scripts. */
function tauriCratesOf(app: App): Crate[] {
  const crates = new Set([app.crate]);
  for (const { dependencies } of crates) {
    for (const { crate, kind } of dependencies) if (crate && kind === 'normal') crates.add(crate);
  }
  return [...crates].filter(({ dependencies }) =>
    dependencies.some(({ packageName }) => packageName === 'tauri'),
  );
}
