import type { FrontendFacts } from '../../../extract/frontend/facts.js';
import { childOf, folderOf, isAtOrBelow, nameOf, upwards } from '../../../workspace/paths.js';
import type { App, Package, Workspace } from '../../../workspace/types.js';

// The patterns see paths relative to the project's folder.
const OTHER_PRODUCT =
  /^(?:[\w.-]*(?:web-?site|landing(?:-page)?|homepage|(?:chrome|browser|firefox|vscode)[-_]?extension)|site|docs?|documentation|server|backend|functions|supabase|(?:src-)?(?:electron|ssr|sidecars?)|binaries|examples?|templates|benchmarks?|bench|coverage|\.[^/]+)\//i;
const SOURCE_FOLDER = /^(?:src|app)\//;
const TOOL_FOLDER = /^(?:scripts?|tools?|tooling|bin|build|ci|tasks|configs?)\//;
const TOOL_CONFIG = /^(?:\.[^/]+|gulpfile\.\w+|build\.\w+|[^/]+\.conf(?:ig)?(?:\.\w+)?\.[cm]?[jt]s)$/;
const BINDING_FOLDER = /(?:^|\/)(?:guest-js|webview-src|js|bindings)$/;

export type EnvironmentOf = (path: string) => FrontendFacts['environment'];

/** Code that a framework runs on its server, by the dependency that brings the framework. */
const SERVER_CODE: [string, RegExp][] = [
  [
    'next',
    /^(?:src\/)?(?:pages\/api\/|app\/(?:.*\/)?route\.[jt]sx?$|(?:middleware|proxy|instrumentation)\.[jt]s$)/,
  ],
  ['nuxt', /^(?:src\/)?server\//],
  ['@sveltejs/kit', /(?:\/\+server|\.server)\.[jt]s$|^src\/lib\/server\//],
  ['@solidjs/start', /^src\/(?:routes\/api\/|entry-server\.)/],
  ['@angular/ssr', /^(?:src\/)?(?:main\.)?server\.ts$/],
];

function relativeTo(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

export function isServerCode(workspace: Workspace, path: string): boolean {
  const owner = workspace.packageOf(path);
  if (!owner) return false;
  return SERVER_CODE.some(
    ([framework, pattern]) =>
      owner.dependencies[framework] !== undefined && pattern.test(relativeTo(owner.dir, path)),
  );
}

/** A manifest that only sets `type` does not make a folder another project. */
function isProject({ name, dependencies, dir }: Package): boolean {
  return (name !== undefined || Object.keys(dependencies).length > 0) && !BINDING_FOLDER.test(dir);
}

/**
 * The files below a folder that are taken to run in the app's webviews even if nothing imports them.
 * `pageDirs` are known to hold the app's pages, whatever their names.
 */
export function filesOfProject(
  workspace: Workspace,
  app: App,
  dir: string,
  pageDirs: string[],
  paths: string[],
  environmentOf: EnvironmentOf,
): string[] {
  const ownDirs = new Set([dir, ...pageDirs].flatMap((folder) => [...upwards(folder)]));
  const foreignDirs = new Set(
    [
      ...workspace.packages.filter(isProject).map((item) => item.dir),
      ...workspace.crates.map((crate) => crate.dir),
      ...workspace.apps.flatMap((other) =>
        other === app ? [] : [other.frontendDir ?? other.dir, other.frontendDist ?? other.dir],
      ),
    ].filter((folder) => !ownDirs.has(folder) && folder !== childOf(dir, 'src')),
  );
  const innerPageDirs = pageDirs.filter((folder) => folder !== dir && isAtOrBelow(dir, folder));
  const hasTooling = workspace.has(childOf(dir, 'package.json')) || isAtOrBelow(dir, app.dir);
  const holdsOnlySources = !hasTooling && (dir === app.frontendDist || nameOf(dir) === 'src');
  return paths.filter((path) => {
    if (!isAtOrBelow(dir, path)) return false;
    for (const folder of upwards(folderOf(path))) if (foreignDirs.has(folder)) return false;
    if (holdsOnlySources || innerPageDirs.some((folder) => isAtOrBelow(folder, path))) return true;
    const relative = relativeTo(dir, path);
    if (OTHER_PRODUCT.test(relative)) return false;
    return SOURCE_FOLDER.test(relative) || !isTooling(relative, environmentOf(path));
  });
}

function isTooling(relative: string, environment: FrontendFacts['environment']): boolean {
  if (TOOL_CONFIG.test(relative)) return true;
  // A script that Rust injects into a page may sit among the build scripts.
  return environment === 'node' || (TOOL_FOLDER.test(relative) && environment !== 'webview');
}
