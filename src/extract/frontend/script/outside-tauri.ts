// Conditions that tell a page inside Tauri from the same page in a browser.
import { ts } from '../compiler.js';
import type { Context } from './context.js';
import { calleeName } from './declarations.js';
import { unwrap } from './expressions.js';
import { originsOfLocal, wordsOf } from './origins.js';

const IN_TAURI = /tauri|\b(?:use)?is_?(?:desktop|native)(?:_?(?:app|build|env|runtime|platform))?\b/i;
const IN_BROWSER = /\b(?:use)?is_?(?:web|browser)(?:_?(?:app|build|env|runtime|mode))?(?:_?platform)?\b/i;
const EITHER = new RegExp(`${IN_TAURI.source}|${IN_BROWSER.source}|['"](?:web|browser)['"]`, 'i');
const ASKS = /^(?:use|get)?(?:is|has|in(?!voke|it)|check|detect|running)|^(?:use|get)Tauri$/i;
const HOLDS_ITS_ARGUMENT = /^(?:Boolean|useState|useMemo|useRef|ref|computed)$/;
const MAX_DEPTH = 12;

/** Whether this outcome of the condition means that the page is not inside Tauri. */
export function meansOutside(context: Context, condition: ts.Expression, outcome: boolean): boolean {
  /** `stored` is true within the value of a local, which may be any data and no test at all. */
  function visit(outer: ts.Expression, outcome: boolean, stored: boolean, depth: number): boolean {
    const node = unwrap(outer);
    const inner = (part: ts.Expression, result = outcome): boolean => visit(part, result, stored, depth + 1);
    if (depth > MAX_DEPTH) return false;
    if (ts.isPrefixUnaryExpression(node)) return inner(node.operand, !outcome);
    if (ts.isTypeOfExpression(node)) return inner(node.expression);
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
      if (operator === '&&' || operator === '||') {
        const sides = [inner(node.left), inner(node.right)];
        return (operator === '&&') === outcome ? sides.some(Boolean) : sides.every(Boolean);
      }
      if (operator.startsWith('!=')) outcome = !outcome;
      if (isEmpty(node.right)) return inner(node.left, !outcome);
      if (ts.isStringLiteral(node.right) && /^(?:web|browser)$/.test(node.right.text)) return outcome;
    } else if (stored) {
      const held = heldBy(node);
      if (held) return inner(held);
      if (!isTest(node)) return false;
    }
    if (saysOutside(wordsOf(context, node, false), outcome)) return true;
    return (localBehind(context, node) ?? []).some((origin) =>
      typeof origin === 'string'
        ? saysOutside(origin, outcome)
        : ts.isExpression(origin) && visit(origin, outcome, true, depth + MAX_DEPTH / 4),
    );
  }
  return context.hasWords(EITHER) && visit(condition, outcome, false, 0);
}

function saysOutside(words: string, outcome: boolean): boolean {
  return IN_BROWSER.test(words) ? outcome : IN_TAURI.test(words) && !outcome;
}

function isEmpty(node: ts.Expression): boolean {
  if (ts.isIdentifier(node) || ts.isStringLiteral(node)) return node.text === 'undefined';
  return node.kind === ts.SyntaxKind.NullKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
}

function isTest(node: ts.Expression): boolean {
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ASKS.test(calleeName(node));
}

/** The test inside `useMemo(() => test)` or `Boolean(test)`. */
function heldBy(node: ts.Expression): ts.Expression | undefined {
  if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? undefined : node.body;
  return ts.isCallExpression(node) && HOLDS_ITS_ARGUMENT.test(calleeName(node))
    ? node.arguments[0]
    : undefined;
}

/** The origins of the local that a chain such as `api?.invoke` starts with. */
function localBehind(context: Context, node: ts.Expression): ReturnType<typeof originsOfLocal> {
  while (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)) node = unwrap(node.expression);
  return ts.isIdentifier(node) ? originsOfLocal(context, node) : undefined;
}
