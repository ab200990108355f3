import { ts } from '../compiler.js';
import { type ConfigReader, keyOf } from './config-reader.js';
import type { BundlerFacts, ComponentDir } from './facts.js';

type AutoImports = Pick<BundlerFacts, 'importDirs' | 'listedImports' | 'componentDirs'>;

export function readNuxtAutoImports(config: ConfigReader, options: ts.Node | undefined): AutoImports {
  const imports = config.property(options, 'imports');
  const components = config.property(options, 'components');
  const dirOf = (node: ts.Node | undefined): string[] => {
    const text = config.text(node);
    if (text === undefined) return [];
    if (config.isAnchored(text) || /^(?:~~|@@)\//.test(text))
      return [config.toPath(text.replace(/^(?:~~|@@)\//, ''))];
    return [`./${text.replace(/^[~@.]\//, '')}`];
  };
  return {
    importDirs: config.items(config.property(imports, 'dirs')).flatMap(dirOf),
    listedImports: ['imports', 'presets'].flatMap((key) => readListed(config, config.property(imports, key))),
    componentDirs: config.items(config.property(components, 'dirs') ?? components).flatMap((item) =>
      dirOf(config.property(item, 'path') ?? item).map((path) => ({
        path,
        prefix: config.text(config.property(item, 'prefix')) ?? '',
        pathPrefix: config.property(item, 'pathPrefix')?.kind !== ts.SyntaxKind.FalseKeyword,
      })),
    ),
  };
}

export function readUnpluginAutoImports(config: ConfigReader): AutoImports {
  const dirsOf = (options: ts.Node | undefined): string[] =>
    config
      .items(config.property(options, 'dirs'))
      .flatMap((item) => config.text(config.property(item, 'glob') ?? item) ?? [])
      .filter((text) => !text.startsWith('!'))
      .map((text) => config.toPath(text));
  const imports = optionsOfPlugin(config, 'unplugin-auto-import');
  return {
    importDirs: imports.flatMap(dirsOf),
    listedImports: imports.flatMap((options) => readListed(config, config.property(options, 'imports'))),
    componentDirs: optionsOfPlugin(config, 'unplugin-vue-components').flatMap((options): ComponentDir[] => {
      const dirs = dirsOf(options);
      const pathPrefix = config.property(options, 'directoryAsNamespace')?.kind === ts.SyntaxKind.TrueKeyword;
      return (dirs.length > 0 ? dirs : [config.toPath('src/components')]).map((path) => ({
        path,
        prefix: '',
        pathPrefix,
      }));
    }),
  };
}

/** The argument of each call of a plugin's default export. */
function optionsOfPlugin(config: ConfigReader, plugin: string): (ts.Node | undefined)[] {
  const names = config.nodes
    .filter(ts.isImportDeclaration)
    .filter((node) => keyOf(node.moduleSpecifier)?.startsWith(plugin))
    .flatMap((node) => node.importClause?.name?.text ?? []);
  return config.nodes
    .filter(ts.isCallExpression)
    .filter((call) => names.includes(keyOf(call.expression) ?? ''))
    .map((call) => call.arguments[0]);
}

/** Reads `{ pkg: ['a', ['b', 'c']] }`, `{ from, imports }` and `{ from, name, as }`. */
function readListed(config: ConfigReader, list: ts.Node | undefined): BundlerFacts['listedImports'] {
  const named = (from: string, node: ts.Node): BundlerFacts['listedImports'] => {
    const parts = config.property(node, 'name')
      ? [config.property(node, 'name'), config.property(node, 'as')]
      : config.items(node);
    const [name, local] = parts.map((part) => config.text(part));
    return name === undefined ? [] : [{ local: local ?? name, from, name }];
  };
  const allNamed = (from: string, names: ts.Node | undefined): BundlerFacts['listedImports'] => {
    const node = config.follow(names);
    return node && ts.isArrayLiteralExpression(node)
      ? node.elements.flatMap((item) => named(from, item))
      : [];
  };
  return config.items(list).flatMap((item) => {
    const from = config.text(config.property(item, 'from'));
    if (from === undefined) return config.entries(item).flatMap(([key, names]) => allNamed(key, names));
    return [...named(from, item), ...allNamed(from, config.property(item, 'imports'))];
  });
}
