import { ts } from '../compiler.js';
import { assign } from './assignments.js';
import { CONSUMED, HANDED, readChildren, readExpression, TESTED } from './expressions.js';
import { TERM, USE } from './facts.js';
import type { TermId } from './facts.js';
import type { Table } from './table.js';

const { SyntaxKind } = ts;

export function readUnary(table: Table, node: ts.Expression): TermId {
  if (ts.isTypeOfExpression(node)) {
    readExpression(table, node.expression, TESTED | USE.testedForType);
    return TERM.string;
  }
  if (ts.isDeleteExpression(node)) {
    readExpression(table, node.expression, USE.written);
    return TERM.boolean;
  }
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) {
    const isVoid = ts.isVoidExpression(node);
    readChildren(table, node, isVoid ? 0 : HANDED);
    return isVoid ? TERM.undefined : TERM.unknown;
  }
  const { operator, operand } = node;
  if (operator === SyntaxKind.MinusToken && ts.isNumericLiteral(operand))
    return table.literal(0 - Number(operand.text));
  if (operator === SyntaxKind.PlusPlusToken || operator === SyntaxKind.MinusMinusToken)
    assign(table, operand, TERM.number);
  else readExpression(table, operand, operator === SyntaxKind.ExclamationToken ? TESTED : CONSUMED);
  return operator === SyntaxKind.ExclamationToken ? TERM.boolean : TERM.number;
}

/** Notes that a value is compared with another. */
export function noteCompared(
  table: Table,
  id: TermId,
  other: TermId,
  isStrict: boolean,
  node: ts.Node,
): void {
  table.use(id, other === TERM.undefined && isStrict ? USE.testedForUndefined : USE.tested, node);
  const [term, literal] = [table.used(id), table.at(other)];
  if (
    term &&
    literal.is === 'literal' &&
    typeof literal.value === 'string' &&
    !term.compared?.includes(literal.value)
  )
    (term.compared ??= []).push(literal.value);
}

export function readBinary(table: Table, node: ts.BinaryExpression, uses: number): TermId {
  const { left, right } = node;
  const operator = node.operatorToken.kind;
  if (operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment) {
    const value = readExpression(table, right, HANDED);
    assign(table, left, operator === SyntaxKind.EqualsToken ? value : TERM.unknown);
    return operator === SyntaxKind.EqualsToken ? value : TERM.unknown;
  }
  switch (operator) {
    case SyntaxKind.PlusToken:
      return readSum(table, node);
    case SyntaxKind.AmpersandAmpersandToken:
      readExpression(table, left, TESTED);
      // What is false on the left may be null, an empty text or a zero.
      return table.branches([readExpression(table, right, uses), TERM.unknown]);
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken: {
      const first = readExpression(table, left, (uses & ~USE.opened) | TESTED);
      const last = ts.isBinaryExpression(left) ? left.right : left;
      const isFallback = ts.isPropertyAccessExpression(last);
      const second = readExpression(table, right, isFallback ? uses | USE.fallback : uses);
      return table.add({ is: 'orElse', of: first, otherwise: second });
    }
    case SyntaxKind.EqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsToken:
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsEqualsToken: {
      const [a, b] = [readExpression(table, left, USE.read), readExpression(table, right, USE.read)];
      const isStrict = operator >= SyntaxKind.EqualsEqualsEqualsToken;
      noteCompared(table, a, b, isStrict, left);
      noteCompared(table, b, a, isStrict, right);
      return TERM.boolean;
    }
    case SyntaxKind.InKeyword:
    case SyntaxKind.InstanceOfKeyword:
      readChildren(table, node, TESTED | USE.testedForType);
      return TERM.boolean;
    case SyntaxKind.LessThanToken:
    case SyntaxKind.LessThanEqualsToken:
    case SyntaxKind.GreaterThanToken:
    case SyntaxKind.GreaterThanEqualsToken:
      readChildren(table, node, TESTED);
      return TERM.boolean;
    case SyntaxKind.CommaToken:
      readExpression(table, left, 0);
      return readExpression(table, right, uses);
    default:
      readChildren(table, node, CONSUMED);
      return TERM.number;
  }
}

/** In a loop, because generated code adds up thousands of terms. */
function readSum(table: Table, node: ts.BinaryExpression): TermId {
  const parts: ts.Expression[] = [];
  let rest: ts.Expression = node;
  for (; ts.isBinaryExpression(rest) && rest.operatorToken.kind === SyntaxKind.PlusToken; rest = rest.left)
    parts.push(rest.right);
  parts.push(rest);
  for (const part of parts) readExpression(table, part, CONSUMED);
  return parts.some((part) => ts.isStringLiteralLike(part) || ts.isTemplateExpression(part))
    ? TERM.string
    : TERM.unknown;
}
