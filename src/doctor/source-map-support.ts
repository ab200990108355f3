import { childOf } from '../workspace/paths.js';
import type { App, Workspace } from '../workspace/types.js';

export interface SourceMapSupport {
  bundler?: string;
  config_path?: string;
  /** `conditional`: the config computes the setting. `not_needed`: the app serves its sources as they are. */
  emits: 'yes' | 'no' | 'conditional' | 'not_needed' | 'unknown';
  hint: string;
}

interface Bundler {
  name: string;
  stem: string;
  /** Captures the first word of the setting's value. */
  setting: RegExp;
  remedy: string;
}

const EXTENSIONS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'];

function bundler(name: string, stem: string, key: string, remedy: string): Bundler {
  return {
    name,
    stem,
    setting: new RegExp(`\\b${key}["']?\\s{0,9}[:=,]\\s{0,99}([^\\s,;}]{0,99})`, 'g'),
    remedy,
  };
}

/** A framework comes before the bundler that it wraps. */
const BUNDLERS = [
  bundler('Next.js', 'next.config', 'productionBrowserSourceMaps', 'productionBrowserSourceMaps: true'),
  bundler('Nuxt', 'nuxt.config', 'sourcemap', 'sourcemap: { client: true }'),
  bundler('Angular', 'angular', 'sourceMap', '"sourceMap": true for the production build'),
  bundler('Astro', 'astro.config', 'sourcemap', 'vite.build.sourcemap to true'),
  bundler('Vite', 'vite.config', 'sourcemap', 'build.sourcemap to true'),
  bundler('SolidStart', 'app.config', 'sourcemap', 'vite.build.sourcemap to true'),
  bundler('Rsbuild', 'rsbuild.config', 'sourceMap', 'output.sourceMap to true'),
  bundler('Rspack', 'rspack.config', 'devtool', "devtool: 'source-map'"),
  bundler('webpack', 'webpack.config', 'devtool', "devtool: 'source-map'"),
  bundler('Rollup', 'rollup.config', 'sourcemap', 'output.sourcemap to true'),
];

function emitsOf(text: string, { name, setting }: Bundler): SourceMapSupport['emits'] {
  const code = text.replace(/(^|\s)\/\/.*/g, '');
  const values = [...code.matchAll(setting)].map((match) => match[1] ?? '');
  if (values.every((value) => value === 'false')) return 'no';
  // Angular sets it for each configuration, and by default only for development.
  return name !== 'Angular' && values.every((value) => /^(true$|["'])/.test(value)) ? 'yes' : 'conditional';
}

/** Whether an app's build writes the source maps that `trace` needs. The config is read as text, never run. */
export function sourceMapSupportOf(
  workspace: Workspace,
  { frontendDir = '', frontendDist }: App,
): SourceMapSupport {
  for (const candidate of BUNDLERS) {
    const { name, stem, remedy } = candidate;
    const path = EXTENSIONS.map((end) => childOf(frontendDir, `${stem}.${end}`)).find((file) =>
      workspace.has(file),
    );
    if (path === undefined) continue;
    const emits = emitsOf(workspace.readText(path) ?? '', candidate);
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
