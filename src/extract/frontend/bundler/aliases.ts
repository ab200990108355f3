import { ts } from '../compiler.js';
import { type ConfigReader, keyOf, lastNameOf } from './config-reader.js';
import type { Alias } from './facts.js';

type Pattern = Pick<Alias, 'find' | 'match'>;

const ALIAS_KEY = /^(?:alias|resolveAlias)$/;

/** Every alias of the config, wherever it stands, except those for a test runner. */
export function readAliases(config: ConfigReader, tool: string): Alias[] {
  const forTests = new Set<ts.Node | undefined>();
  const aliases: Alias[] = [];

  function add(pattern: Pattern | undefined, value: ts.Node | undefined): void {
    const text = config.text(config.items(value)[0]);
    if (!pattern || text === undefined) return;
    const target = text.replace(/\/\*$|\$1$/, '');
    // SvelteKit takes a bare target as a path, and every other tool as a package.
    if (tool === 'svelte' || /^[./]/.test(target))
      aliases.push({ ...pattern, target: config.toPath(target) });
    else aliases.push({ ...pattern, target, isPackage: true });
  }

  function addTable(table: ts.Node): void {
    if (forTests.has(table)) return;
    for (const item of config.items(table)) {
      const find = config.follow(config.property(item, 'find'));
      if (find) add(patternOfFind(find, config), config.property(item, 'replacement'));
      else for (const [key, value] of config.entries(item)) add(patternOfKey(key), value);
    }
  }

  for (const node of config.nodes) {
    if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
      const value = ts.isPropertyAssignment(node) ? node.initializer : node.name;
      const key = keyOf(node.name) ?? '';
      if (key === 'test') forTests.add(config.property(value, 'alias'));
      else if (ALIAS_KEY.test(key)) addTable(value);
      else if (key === 'files' && tool === 'svelte') add(patternOfKey('$lib'), config.property(value, 'lib'));
    } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const { left, right } = node;
      if (lastNameOf(left) === 'alias') addTable(right);
      else if (ts.isElementAccessExpression(left) && lastNameOf(left.expression) === 'alias') {
        add(patternOfKey(config.text(left.argumentExpression)), right);
      }
    } else if (ts.isCallExpression(node)) {
      const [first, second] = node.arguments;
      if (isChainedSet(node)) add(patternOfKey(config.text(first)), second);
      else if (first && second && lastNameOf(node.expression) === 'assign' && lastNameOf(first) === 'alias')
        addTable(second);
    }
  }
  return aliases;
}

/** webpack-chain's `alias.set(a, b).set(c, d)`. */
function isChainedSet(call: ts.CallExpression): boolean {
  let node: ts.Node = call;
  while (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === 'set'
  ) {
    node = node.expression.expression;
  }
  return node !== call && lastNameOf(node) === 'alias';
}

function patternOfKey(key: string | undefined): Pattern | undefined {
  if (!key) return undefined;
  if (key.length > 1 && key.endsWith('$')) return { find: key.slice(0, -1), match: 'exact' };
  return { find: key.replace(/\/\*?$/, ''), match: 'segment' };
}

/** A regular expression counts only if it spells a fixed start; it is never run. */
function patternOfFind(find: ts.Node, config: ConfigReader): Pattern | undefined {
  if (!ts.isRegularExpressionLiteral(find)) return patternOfKey(config.text(find));
  const body = find.text.slice(1, find.text.lastIndexOf('/')).replace(/^\^|\(\.[*+]\)\$?$/g, '');
  const isExact = /[^\\]\$$/.test(body);
  const fixed = isExact ? body.slice(0, -1) : body;
  if (/[\\()[\]{}|*+?]/.test(fixed.replace(/\\\W/g, ''))) return undefined;
  return { find: fixed.replaceAll('\\', ''), match: isExact ? 'exact' : 'prefix' };
}
