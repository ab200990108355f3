import type { Problem, Severity } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { dependencyOn, isPlugin } from '../workspace/cargo/crates.js';
import { frameworksOf } from '../workspace/apps/frameworks.js';
import { childOf, isAtOrBelow } from '../workspace/paths.js';
import { type SourceMapSupport, sourceMapSupportOf } from './source-map-support.js';
import { CONFIG_NAMES } from '../workspace/apps/tauri-config.js';
import type { App, LeftOut, Workspace } from '../workspace/types.js';

export interface Ailment {
  severity: Severity;
  path?: string;
  line?: number;
  message: string;
  remedy: string;
}

export interface AppDiagnosis {
  name: string;
  crate_path: string;
  config_path?: string;
  tauri_major: number;
  tauri_version?: string;
  platforms: string[];
  frontend_path?: string;
  frameworks: string[];
  capability_files_found: number;
  source_maps: SourceMapSupport;
}

/** What `doctor` prints. The keys up to `sourcemap_support_hint` are those of the Rust crate. */
export interface Diagnosis {
  root: string;
  repo: string;
  src_tauri_exists: boolean;
  cargo_toml_exists: boolean;
  tauri_config_exists: boolean;
  package_json_exists: boolean;
  frontend_files_found: number;
  capability_files_found: number;
  permission_files_found: number;
  plugin_roots_found: number;
  sourcemap_support_hint: string;
  rust_files_found: number;
  config_path?: string;
  apps: AppDiagnosis[];
  plugins: string[];
  left_out: LeftOut[];
  problems: Ailment[];
}

function countAclFiles(workspace: Workspace, dir: string, folder: string): number {
  return workspace
    .listFolder(childOf(dir, folder))
    .filter((path) => /(?<!\/schemas\/[^/]{1,99})\.(json5?|toml)$/.test(path)).length;
}

function diagnoseApp(workspace: Workspace, app: App): AppDiagnosis {
  return {
    name: app.name,
    crate_path: app.crate.dir || '.',
    config_path: app.config?.path,
    tauri_major: app.tauriMajor,
    tauri_version: app.tauriVersion,
    platforms: app.platforms,
    frontend_path: app.frontendDir === '' ? '.' : app.frontendDir,
    frameworks: frameworksOf(app),
    capability_files_found: countAclFiles(workspace, app.dir, 'capabilities'),
    source_maps: sourceMapSupportOf(workspace, app),
  };
}

function configPathOf(workspace: Workspace, app: App): string | undefined {
  return (
    app.config?.path ?? CONFIG_NAMES.map((name) => childOf(app.dir, name)).find((path) => workspace.has(path))
  );
}

function* ailmentsOfApp(workspace: Workspace, app: App): Generator<Ailment> {
  const { name, crate, frontendDir } = app;
  const path = crate.manifestPath;
  if (configPathOf(workspace, app) === undefined) {
    const remedy = `Add ${CONFIG_NAMES.join(', or ')} beside the crate's Cargo.toml.`;
    yield {
      severity: 'error',
      path,
      message: `${name} has no Tauri config, so its windows are unknown.`,
      remedy,
    };
  }
  if (!dependencyOn(crate, 'tauri')) {
    const message = `No Cargo.toml makes ${name} depend on tauri, so its Tauri version is a guess.`;
    yield { severity: 'warning', path, message, remedy: 'Restore the file, or add the dependency.' };
  }
  if (
    !workspace.files.some((file) => file.type === 'frontend' && isAtOrBelow(frontendDir ?? '', file.path))
  ) {
    const remedy =
      'Give the folder that holds both the frontend and the crate as --root, and check build.frontendDist.';
    yield {
      severity: 'warning',
      path: app.config?.path,
      message: `No frontend files of ${name} were found.`,
      remedy,
    };
  }
  for (const { packageName, dir, crate: found } of crate.dependencies) {
    if (dir === undefined || found || !packageName.includes('tauri-plugin')) continue;
    const remedy = 'Run "git submodule update --init", or scan from a folder that holds it.';
    yield {
      severity: 'warning',
      path,
      message: `The plugin ${packageName} is not at ${dir}, so its commands are unknown.`,
      remedy,
    };
  }
}

function ailmentOfProblem({ path, line, message, remedy }: Problem): Ailment {
  return { severity: 'warning', path, line, message, remedy };
}

function ailmentOfNoApp(hasSources: boolean, hasPlugins: boolean): Ailment {
  const remedy = 'Give the folder that holds the app (its tauri.conf.json and its frontend) as --root.';
  if (!hasSources)
    return { severity: 'error', message: 'There is no Tauri app here, and nothing to scan.', remedy };
  const severity = hasPlugins ? 'info' : 'warning';
  return { severity, message: 'No Tauri app was found, so a scan cannot check permissions.', remedy };
}

/** Says what a scan would see and what stands in its way, without parsing any source. */
export function diagnose(workspace: Workspace, settings: Settings): Diagnosis {
  const count = (type: string): number => workspace.files.filter((file) => file.type === type).length;
  const apps = workspace.apps.map((app) => diagnoseApp(workspace, app));
  const plugins = workspace.crates.filter(
    (crate) => isPlugin(crate) && !workspace.apps.some((app) => app.crate === crate),
  );
  const aclDirs = [...workspace.apps, ...plugins].map(({ dir }) => dir);
  const ailments = workspace.apps.flatMap((app) => [...ailmentsOfApp(workspace, app)]);
  if (apps.length === 0)
    ailments.push(ailmentOfNoApp(count('frontend') + count('rust') > 0, plugins.length > 0));
  const hints = new Set(apps.map((app) => app.source_maps.hint));
  return {
    root: settings.root,
    repo: settings.repo,
    src_tauri_exists: apps.length > 0,
    cargo_toml_exists: workspace.crates.some((crate) => workspace.has(crate.manifestPath)),
    tauri_config_exists: workspace.apps.some((app) => configPathOf(workspace, app) !== undefined),
    package_json_exists: workspace.packages.length > 0,
    frontend_files_found: count('frontend'),
    capability_files_found: apps.reduce((sum, app) => sum + app.capability_files_found, 0),
    permission_files_found: aclDirs.reduce(
      (sum, dir) => sum + countAclFiles(workspace, dir, 'permissions'),
      0,
    ),
    plugin_roots_found: plugins.length,
    sourcemap_support_hint: [...hints].join('; ') || 'no app found, so no bundler config was looked for',
    rust_files_found: count('rust'),
    config_path: settings.configPath,
    apps,
    plugins: plugins.map((crate) => crate.dir || '.'),
    left_out: workspace.leftOut,
    problems: [...ailments, ...workspace.problems.map(ailmentOfProblem)],
  };
}
