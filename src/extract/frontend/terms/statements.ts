import { ts } from '../compiler.js';
import { assign, bind } from './assignments.js';
import { hoist, readDeclaration, readVariables } from './declarations.js';
import { OPENED, readExpression, TESTED } from './expressions.js';
import { TERM, USE } from './facts.js';
import { noteCompared } from './operators.js';
import type { Table } from './table.js';

const { SyntaxKind } = ts;

export function readStatements(table: Table, statements: readonly ts.Statement[]): void {
  for (const statement of statements) hoist(table, statement);
  for (const statement of statements) readStatement(table, statement);
}

function readStatement(table: Table, node: ts.Statement): void {
  switch (node.kind) {
    case SyntaxKind.ExpressionStatement: {
      const { expression } = node as ts.ExpressionStatement;
      // Any expression of a template may be the condition of an `if`.
      const isShown = table.inTemplate && ts.isParenthesizedExpression(expression);
      return void readExpression(table, expression, isShown ? TESTED | USE.handed : 0);
    }
    case SyntaxKind.ReturnStatement: {
      const { expression } = node as ts.ReturnStatement;
      return void table.returns.push(expression ? readExpression(table, expression, 0) : TERM.undefined);
    }
    case SyntaxKind.Block:
      if (table.isTopLevel) table.inTemplate = node.end > table.source.scriptLength;
      return table.nested(() => readStatements(table, (node as ts.Block).statements));
    case SyntaxKind.SwitchStatement:
      return readSwitch(table, node as ts.SwitchStatement);
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.ForInStatement:
      return table.nested(() => readLoop(table, node as ts.ForInOrOfStatement));
    case SyntaxKind.IfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
    case SyntaxKind.ForStatement:
    case SyntaxKind.TryStatement:
    case SyntaxKind.ThrowStatement:
    case SyntaxKind.LabeledStatement:
      return table.nested(() => readParts(table, node));
    default:
      return readDeclaration(table, node);
  }
}

function readParts(table: Table, node: ts.Node): void {
  ts.forEachChild(node, (child) => {
    // Once a block knows its parent, the compiler no longer counts that of a `try` as a statement.
    if (ts.isBlock(child) || ts.isStatement(child)) readStatement(table, child);
    else if (ts.isVariableDeclarationList(child)) readVariables(table, child);
    else if (ts.isVariableDeclaration(child)) bind(table, child.name, TERM.unknown);
    else if (ts.isCatchClause(child)) table.nested(() => readParts(table, child));
    else if (ts.isExpression(child)) readExpression(table, child, TESTED);
  });
}

function readSwitch(table: Table, { expression, caseBlock: { clauses } }: ts.SwitchStatement): void {
  const subject = readExpression(table, expression, TESTED);
  for (const clause of clauses.filter(ts.isCaseClause))
    noteCompared(table, subject, readExpression(table, clause.expression, USE.read), true, expression);
  table.nested(() =>
    readStatements(
      table,
      clauses.flatMap(({ statements }) => statements),
    ),
  );
}

function readLoop(table: Table, node: ts.ForInOrOfStatement): void {
  const { initializer, expression, statement } = node;
  const isOf = ts.isForOfStatement(node);
  const source = readExpression(table, expression, isOf ? OPENED : USE.read);
  const item = isOf ? table.item(source) : TERM.string;
  if (!ts.isVariableDeclarationList(initializer)) assign(table, initializer, item);
  else for (const { name } of initializer.declarations) bind(table, name, item);
  readStatement(table, statement);
}
