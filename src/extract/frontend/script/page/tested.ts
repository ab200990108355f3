import { ts } from '../../compiler.js';
import type { Context } from '../context.js';

const MOST_ALIASES = 3;
const PASSES_TEST_ON = /^(?:&&|\|\||[!=]==?)$/;

/** Marks the calls whose result a condition takes as it is, with no `await`. */
export function noteTestedCalls(context: Context, node: ts.Node, aliases = 0): void {
  if (ts.isCallExpression(node)) {
    const fact = context.callFacts.get(node);
    if (fact) fact.isTested = true;
  } else if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node))
    noteTestedCalls(context, node.expression, aliases);
  else if (ts.isPrefixUnaryExpression(node)) noteTestedCalls(context, node.operand, aliases);
  else if (ts.isConditionalExpression(node))
    for (const side of [node.whenTrue, node.whenFalse]) noteTestedCalls(context, side, aliases);
  else if (
    ts.isBinaryExpression(node) &&
    PASSES_TEST_ON.test(ts.tokenToString(node.operatorToken.kind) ?? '')
  ) {
    // The left of `&&` or `||` has been noted as a condition of its own.
    if (ts.tokenToString(node.operatorToken.kind)?.includes('='))
      noteTestedCalls(context, node.left, aliases);
    noteTestedCalls(context, node.right, aliases);
  } else if (ts.isIdentifier(node) && aliases < MOST_ALIASES) {
    const origin = context.scopes.find(node.text)?.origins.slice(-2) ?? [];
    for (const each of origin) if (typeof each !== 'string') noteTestedCalls(context, each, aliases + 1);
  }
}
