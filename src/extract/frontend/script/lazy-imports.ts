// The ways in which a script loads other files while it runs.
import { UNKNOWN } from '../../values.js';
import type { NameValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { Context } from './context.js';

function globsOf(value: Value | undefined): string[] {
  if (typeof value === 'string') return [value];
  if (value?.kind === 'array') return value.items.flatMap(globsOf);
  if (value?.kind === 'oneOf') return value.options.flatMap(globsOf);
  if (value?.kind !== 'template') return [];
  return [value.parts.map((part) => (typeof part === 'string' ? part : '*')).join('')];
}

function notePatterns(context: Context, globs: string[]): void {
  for (const from of globs.filter((glob) => !glob.startsWith('!')))
    context.facts.lazyImports.push({ from, unit: context.unit, isPattern: true, ...context.guards });
}

/** `import(from)` or `require(from)`. */
export function readDynamicImport(context: Context, node: ts.Node, from: Value | undefined): Value {
  if (typeof from !== 'string') {
    notePatterns(context, globsOf(from));
    return UNKNOWN;
  }
  context.facts.imports.push({ from, ...context.positionOf(node) });
  context.facts.lazyImports.push({ from, unit: context.unit, ...context.guards });
  return { kind: 'name', name: '*', from };
}

export function isModule(value: Value): value is NameValue {
  return typeof value === 'object' && value.kind === 'name' && value.name === '*';
}

/** A module that is given a name or taken apart is followed like `import * as`, so its other exports stay unused. */
export function noteModuleTaken({ facts }: Context, value: Value): void {
  const module = typeof value === 'object' && value.kind === 'typed' ? value.value : value;
  if (!isModule(module)) return;
  const last = facts.lazyImports.at(-1);
  if (last?.from === module.from && !last?.isPattern) facts.lazyImports.pop();
}

/** Notes `import.meta.glob(…)`, `require.context(…)` and `new URL(…, import.meta.url)`. */
export function noteBundlerImport(
  context: Context,
  node: ts.CallExpression | ts.NewExpression,
  [first]: Value[],
): void {
  const callee = node.expression;
  const isOfImportMeta = (part: ts.Node | undefined): boolean =>
    part !== undefined && ts.isPropertyAccessExpression(part) && ts.isMetaProperty(part.expression);
  const isContext =
    ts.isPropertyAccessExpression(callee) &&
    callee.name.text === 'context' &&
    ts.isIdentifier(callee.expression) &&
    callee.expression.text === 'require';
  if (isContext)
    notePatterns(
      context,
      globsOf(first).map((folder) => `${folder.replace(/\/$/, '')}/*`),
    );
  else if (isOfImportMeta(callee) || isOfImportMeta(node.arguments?.[1]))
    notePatterns(context, globsOf(first));
}
