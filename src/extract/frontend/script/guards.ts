import { ts } from '../compiler.js';
import type { Guards } from '../facts.js';
import type { Context } from './context.js';

const IN_TAURI = /tauri|\bis_?(?:desktop|native)(?:_?(?:app|build|env|runtime|platform))?\b/i;
const IN_BROWSER = /\bis_?(?:web|browser)(?:_?(?:app|build|env|runtime|mode))?(?:_?platform)?\b/i;
const PLATFORM =
  /platform|os_?type|mac_?os|is_?(?:mac|win|linux|android|ios|mobile|desktop)|['"](?:darwin|windows|linux|android|ios)['"]/i;
const EMPTY = /^(?:undefined|null|false|['"]undefined['"])$/;
const MAX_CONDITION_LENGTH = 300;

function textOf(context: Context, node: ts.Node): string {
  return node.end - node.pos > MAX_CONDITION_LENGTH ? '' : node.getText(context.tree);
}

/** Whether this outcome of the condition means that the page is not inside Tauri. */
function meansOutside(context: Context, node: ts.Expression, outcome: boolean): boolean {
  if (ts.isParenthesizedExpression(node)) return meansOutside(context, node.expression, outcome);
  if (ts.isPrefixUnaryExpression(node)) return meansOutside(context, node.operand, !outcome);
  if (node.end - node.pos > MAX_CONDITION_LENGTH) return false;
  if (ts.isBinaryExpression(node)) {
    const { left, right } = node;
    const kind = node.operatorToken.kind;
    const isAnd = kind === ts.SyntaxKind.AmpersandAmpersandToken;
    if (isAnd || kind === ts.SyntaxKind.BarBarToken) {
      const sides = [left, right].map((side) => meansOutside(context, side, outcome));
      return isAnd === outcome ? sides.some(Boolean) : sides.every(Boolean);
    }
    const operator = ts.tokenToString(kind) ?? '';
    if (operator.startsWith('!=')) outcome = !outcome;
    const compared = textOf(context, right);
    if (EMPTY.test(compared)) return meansOutside(context, left, !outcome);
    if (/^['"](?:web|browser)['"]$/.test(compared)) return outcome;
  }
  const text = textOf(context, node);
  return IN_BROWSER.test(text) ? outcome : IN_TAURI.test(text) && !outcome;
}

/** The guards of code that runs only on this outcome of the condition. */
export function guardsWhen(context: Context, condition: ts.Expression, outcome: boolean): Guards {
  const guards = { ...context.guards };
  if (meansOutside(context, condition, outcome)) guards.outsideTauri = true;
  if (PLATFORM.test(textOf(context, condition))) guards.byPlatform = true;
  return guards;
}

/** Reads code that may not run. */
export function conditionally<T>(context: Context, guards: Guards, read: () => T): T {
  const outer = context.guards;
  context.guards = guards;
  context.fn.conditionDepth++;
  const result = read();
  context.fn.conditionDepth--;
  context.guards = outer;
  return result;
}
