import { textAt, valueAt } from '../support/json.js';
import { childOf } from '../workspace/paths.js';
import type { App, Workspace } from '../workspace/types.js';
import { angularSetting, byKey, type Emits, nuxtSetting, type SettingReader } from './bundler-settings.js';

export interface SourceMapSupport {
  bundler?: string;
  config_path?: string;
  /** `not_needed`: the app serves its sources as they are. */
  emits: Emits | 'not_needed' | 'unknown';
  hint: string;
}

interface Bundler {
  name: string;
  stem: string;
  read: SettingReader;
  remedy: string;
}

const EXTENSIONS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'];

function bundler(name: string, stem: string, read: SettingReader, remedy: string): Bundler {
  return { name, stem, read, remedy };
}

/** A framework comes before the bundler that it wraps. */
const BUNDLERS = [
  bundler(
    'Next.js',
    'next.config',
    byKey('productionBrowserSourceMaps'),
    'productionBrowserSourceMaps: true',
  ),
  bundler('Nuxt', 'nuxt.config', nuxtSetting, 'sourcemap: { client: true }'),
  bundler('Angular', 'angular', angularSetting, '"sourceMap": true for the production build'),
  bundler('Astro', 'astro.config', byKey('sourcemap'), 'vite.build.sourcemap to true'),
  bundler('Vite', 'vite.config', byKey('sourcemap'), 'build.sourcemap to true'),
  bundler('SolidStart', 'app.config', byKey('sourcemap'), 'vite.build.sourcemap to true'),
  bundler('Rsbuild', 'rsbuild.config', byKey('sourceMap'), 'output.sourceMap to true'),
  bundler('Rspack', 'rspack.config', byKey('devtool'), "devtool: 'source-map'"),
  bundler('webpack', 'webpack.config', byKey('devtool'), "devtool: 'source-map'"),
  bundler('Rollup', 'rollup.config', byKey('sourcemap'), 'output.sourcemap to true'),
];

/** Tauri's command for a release, with the package's scripts that it names. */
function buildCommandOf({ config, frontendPackage }: App): string {
  const before = valueAt(config?.value, 'build', 'beforeBuildCommand');
  const command = textAt(before) ?? textAt(before, 'script') ?? '';
  if (/\bng build\b/.test(command)) return command;
  const scripts = command
    .split(/\s+/)
    .flatMap((word) => textAt(frontendPackage?.manifest, 'scripts', word) ?? []);
  return [...scripts, command].join(' ');
}

/** Whether an app's build writes the source maps that `trace` needs. */
export function sourceMapSupportOf(workspace: Workspace, app: App): SourceMapSupport {
  const { frontendDir = '', frontendDist } = app;
  for (const { name, stem, read, remedy } of BUNDLERS) {
    const path = EXTENSIONS.map((end) => childOf(frontendDir, `${stem}.${end}`)).find((file) =>
      workspace.has(file),
    );
    if (path === undefined) continue;
    const emits = read(workspace.readText(path) ?? '', buildCommandOf(app));
    let hint = `${name} emits no source maps; for trace, set ${remedy} in ${path}`;
    if (emits === 'yes') hint = `${name} emits source maps (${path})`;
    if (emits === 'conditional')
      hint = `${name} emits source maps in some builds; see that ${path} does so for releases`;
    return { bundler: name, config_path: path, emits, hint };
  }
  const servesSources = frontendDist !== undefined && workspace.has(childOf(frontendDist, 'index.html'));
  if (servesSources)
    return { emits: 'not_needed', hint: 'the pages are served as written, so they need no source maps' };
  return { emits: 'unknown', hint: 'no bundler config found; trace needs a build that emits source maps' };
}
