// How a script relies on `window.__TAURI__`.
import { ts } from '../../compiler.js';
import type { GlobalApiFact } from '../../facts.js';
import type { Context } from '../context.js';
import { calleeName } from '../declarations.js';
import { callTaking, functionAround, indexNames, isAssigned, mentionsOf, withWrapping } from './syntax.js';

export const GLOBAL_API = '__TAURI__';
/** Signs of Tauri that need no setting. */
const OTHER_SIGN = /^(?:__TAURI_(?:INTERNALS|IPC|METADATA|INVOKE)__|tauri:|tauri\.localhost)$/;

type Use = Pick<GlobalApiFact, 'use' | 'member'>;

/** What surrounds it is only known after the walk. */
export function noteGlobalApi(context: Context, node: ts.Node): void {
  const { fn, unit, guards } = context;
  const isConditional = fn.conditionDepth > 0 || fn.returns.length > 0;
  const fact: GlobalApiFact = {
    use: 'test',
    ...context.positionOf(node),
    ...guards,
    unit,
    always: fn.index === undefined && !isConditional,
    isConditional,
  };
  context.globalApiMentions.set(node, fact);
}

function keyOf(node: ts.Node | undefined): string | undefined {
  return node && (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) ? node.text : undefined;
}

function useOf(inner: ts.Node, isAlias = false): Use {
  const node = withWrapping(inner);
  const { parent } = node;
  if (isAssigned(node)) return { use: isAlias ? 'test' : 'define' };
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    const member = keyOf(ts.isPropertyAccessExpression(parent) ? parent.name : parent.argumentExpression);
    return { use: parent.questionDotToken ? 'test' : 'read', member };
  }
  if (!ts.isVariableDeclaration(parent)) return { use: 'test' };
  if (!ts.isIdentifier(parent.name)) {
    const [first] = parent.name.elements;
    const key = first && ts.isBindingElement(first) ? (first.propertyName ?? first.name) : undefined;
    return { use: 'read', member: keyOf(key) };
  }
  const uses = isAlias ? [] : (mentionsOf(parent.name) ?? []).map((mention) => useOf(mention, true));
  const isOnlyRead = uses.every(({ use }) => use === 'read');
  return {
    use: uses.length > 0 && isOnlyRead ? 'read' : 'test',
    member: uses.find(({ member }) => member)?.member,
  };
}

/** Undefined when the text or the name is not the global's. */
function useAt(node: ts.Node): Use | undefined {
  const { parent } = node;
  if (!ts.isStringLiteralLike(node)) return useOf(node);
  if (ts.isElementAccessExpression(parent)) return useOf(parent);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword)
    return { use: 'test' };
  const taker = callTaking(node);
  const name = taker ? calleeName(taker) : '';
  if (name === 'defineProperty') return { use: 'define' };
  return /^has/.test(name) ? { use: 'test' } : undefined;
}

function namesOtherSign(node: ts.Node): boolean {
  const isFlag = ts.isPropertyAccessExpression(node) || ts.isCallExpression(node);
  const flag = isFlag ? keyOf(ts.isCallExpression(node) ? node.expression : node.name) : undefined;
  if (flag === 'isTauri' || OTHER_SIGN.test(keyOf(node) ?? '')) return true;
  return ts.forEachChild(node, namesOtherSign) === true;
}

function namesInternals(node: ts.Node): boolean {
  return OTHER_SIGN.test(keyOf(node) ?? '') || ts.forEachChild(node, namesInternals) === true;
}

/** The code also looks for a sign that is always there, so it works without the global. */
function hasFallback(node: ts.Node): boolean {
  const alternatives = ts.findAncestor(node, (outer) => {
    const operator = ts.isBinaryExpression(outer) ? ts.tokenToString(outer.operatorToken.kind) : '';
    return ts.isStatement(outer) ? 'quit' : (operator === '||' || operator === '??') && namesOtherSign(outer);
  });
  const fn = functionAround(node);
  const around = ts.isSourceFile(fn) ? ts.findAncestor(node, ({ parent }) => parent === fn) : fn;
  return alternatives !== undefined || (around !== undefined && namesInternals(around));
}

export function describeGlobalApiUses({ globalApiMentions, tree, facts }: Context): void {
  if (globalApiMentions.size > 0) indexNames(tree);
  for (const [node, fact] of globalApiMentions) {
    const use = useAt(node);
    if (!use || (use.use !== 'define' && hasFallback(node))) continue;
    const isCaught = ts.findAncestor(node, (outer) =>
      ts.isFunctionLike(outer) ? 'quit' : ts.isTryStatement(outer),
    );
    facts.globalApiUses.push({ ...fact, ...use, ...(isCaught && use.use === 'read' && { isCaught: true }) });
  }
}
