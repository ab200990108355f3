import { ts } from '../compiler.js';
import { readAliases } from './aliases.js';
import { readNuxtAutoImports, readUnpluginAutoImports } from './auto-imports.js';
import { ConfigReader } from './config-reader.js';
import type { BundlerFacts } from './facts.js';

export type { BundlerFacts };

const CONFIG_NAME =
  /(?:^|\/)(vite|svelte|nuxt|webpack|rspack|rsbuild|next|app|quasar|astro|vue|craco|farm|rollup)\.(?:[\w-]+\.)?conf(?:ig)?(?:\.[\w-]+)?\.[cm]?[jt]s$/;

export function isBundlerConfig(path: string): boolean {
  return CONFIG_NAME.test(path);
}

export function extractBundlerConfig(path: string, source: ts.SourceFile): BundlerFacts {
  const tool = CONFIG_NAME.exec(path)?.[1] ?? '';
  const config = new ConfigReader(path, source);
  const options = optionsOf(config, source.statements.find(ts.isExportAssignment)?.expression);
  const sourceDir = config.text(config.property(options, tool === 'nuxt' ? 'srcDir' : 'root'));
  return {
    tool,
    aliases: readAliases(config, tool),
    ...(sourceDir === undefined ? {} : { sourceDir: config.toPath(sourceDir) }),
    ...(tool === 'nuxt' ? readNuxtAutoImports(config, options) : readUnpluginAutoImports(config)),
  };
}

/** The object behind `defineConfig(…)` and a function that returns it. */
function optionsOf(config: ConfigReader, exported: ts.Node | undefined): ts.Node | undefined {
  const seen = new Set<ts.Node>();
  let node = config.follow(exported);
  while (node && !seen.has(node)) {
    seen.add(node);
    if (ts.isCallExpression(node)) node = config.follow(node.arguments.at(-1));
    else if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) node = config.follow(node.body);
    else if (ts.isBlock(node))
      node = config.follow(node.statements.findLast(ts.isReturnStatement)?.expression);
  }
  return node;
}
