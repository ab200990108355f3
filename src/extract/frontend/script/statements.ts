import { NOTHING, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import { readTypeDeclaration } from './annotations.js';
import { readClass } from './classes.js';
import { noteComparison } from './comparisons.js';
import type { Context } from './context.js';
import { bindPattern, declarePattern, isMutable, readEnum, readVariables } from './declarations.js';
import { readExpression } from './expressions.js';
import { readFunction, readResult } from './functions.js';
import { conditionally, guardsWhen } from './guards.js';
import { exportDeclaration, isExported, readExport, readImport } from './imports.js';
import { noteOrigin } from './origins.js';
import { noteTestedCalls } from './page/tested.js';
import { addUnit, classify, nameFromPath } from './units.js';

const { SyntaxKind } = ts;

/** Names are declared first, since a function may use one that stands below it. */
function hoist(context: Context, statement: ts.Statement): void {
  if (ts.isVariableStatement(statement)) {
    const list = statement.declarationList;
    for (const { name } of list.declarations) declarePattern(context, name, isMutable(list));
  } else if (ts.isImportDeclaration(statement)) {
    readImport(context, statement);
  } else {
    const { name } = statement as ts.DeclarationStatement;
    if (name && ts.isIdentifier(name)) context.scopes.declare(name.text, context.fn.index);
  }
}

function isAmbient(statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? statement.modifiers : undefined;
  return modifiers?.some((modifier) => modifier.kind === SyntaxKind.DeclareKeyword) === true;
}

function isTypeDeclaration(node: ts.Statement): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** A type that shares its name with a constant adds nothing to it. */
function withoutNamesakeTypes(statements: ts.Statement[]): ts.Statement[] {
  if (!statements.some(isTypeDeclaration)) return statements;
  const declarations = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  const names = new Set(declarations.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : [])));
  return statements.filter((statement) => !(isTypeDeclaration(statement) && names.has(statement.name.text)));
}

/** Returns whether control never reaches their end. */
export function readStatements(context: Context, all: readonly ts.Statement[]): boolean {
  const statements = withoutNamesakeTypes(all.filter((statement) => !isAmbient(statement)));
  for (const statement of statements) hoist(context, statement);
  const { guards } = context;
  let leaves = false;
  for (const statement of statements) leaves = readStatement(context, statement) || leaves;
  context.guards = guards;
  return leaves;
}

function readStatement(context: Context, node: ts.Statement): boolean {
  switch (node.kind) {
    case SyntaxKind.ExpressionStatement:
      readExpressionStatement(context, node as ts.ExpressionStatement);
      return false;
    case SyntaxKind.ReturnStatement: {
      const { expression } = node as ts.ReturnStatement;
      context.fn.returns.push(expression ? readResult(context, expression) : NOTHING);
      return true;
    }
    case SyntaxKind.ThrowStatement:
      readExpression(context, (node as ts.ThrowStatement).expression);
      return true;
    case SyntaxKind.Block:
      return context.scopes.nested(() => readStatements(context, (node as ts.Block).statements));
    case SyntaxKind.IfStatement:
      return readIf(context, node as ts.IfStatement);
    case SyntaxKind.SwitchStatement:
      return readSwitch(context, node as ts.SwitchStatement);
    case SyntaxKind.TryStatement:
      return readTry(context, node as ts.TryStatement);
    case SyntaxKind.LabeledStatement:
      return readStatement(context, (node as ts.LabeledStatement).statement);
    case SyntaxKind.ExportDeclaration:
    case SyntaxKind.ExportAssignment:
      readExport(context, node as ts.ExportDeclaration | ts.ExportAssignment);
      return false;
    default:
      if (ts.isIterationStatement(node, false)) context.scopes.nested(() => readLoop(context, node));
      else readDeclaration(context, node);
      return false;
  }
}

function readExpressionStatement(context: Context, { expression }: ts.ExpressionStatement): void {
  const { source, tree } = context;
  context.inTemplate = expression.pos >= source.scriptLength;
  const value = readExpression(context, expression);
  // The markup's reader puts brackets around each expression.
  if (!context.inTemplate || !ts.isParenthesizedExpression(expression)) return;
  const offset = source.offsetInFile(expression.getStart(tree)) + 1;
  context.templateValues.set(offset, value);
  context.templateExpressions.set(offset, expression);
}

function readDeclaration(context: Context, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) {
    const isProp =
      context.source.path.endsWith('.svelte') && isExported(node) && isMutable(node.declarationList);
    readVariables(context, node.declarationList, node, isProp);
    exportDeclaration(context, node);
    return;
  }
  const name = (node as ts.DeclarationStatement).name?.text ?? nameFromPath(context.source.path);
  let value: Value;
  let unit: number | undefined;
  if (ts.isFunctionDeclaration(node) && node.body) {
    unit = addUnit(context, name, node);
    value = readFunction(context, node, { unit });
    if (node.name && context.fn.index !== undefined) noteOrigin(context, node.name, node.body);
    classify(context, unit, node.name ? name : 'Default', node.name !== undefined);
  } else if (ts.isClassDeclaration(node)) {
    unit = context.facts.units.length;
    value = readClass(context, node, name);
  } else if (ts.isEnumDeclaration(node)) value = readEnum(context, node);
  else if (isTypeDeclaration(node)) value = readTypeDeclaration(context, node);
  else if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body))
    value = readNamespace(context, node.body);
  else return;
  if (value !== UNKNOWN)
    context.scopes.initialize(context.scopes.declare(name, context.fn.index), value, unit);
  exportDeclaration(context, node, name);
}

function readNamespace(context: Context, body: ts.ModuleBlock): Value {
  const { exports } = context.facts;
  const outerCount = exports.length;
  context.scopes.nested(() => readStatements(context, body.statements));
  return { kind: 'object', fields: exports.splice(outerCount).map(([key, value]) => ({ key, value })) };
}

function readIf(context: Context, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  readExpression(context, expression);
  noteTestedCalls(context, expression);
  const leaves: boolean[] = [];
  const guards = [guardsWhen(context, expression, true), guardsWhen(context, expression, false)] as const;
  context.scopes.alternatives(
    [thenStatement, elseStatement].map((branch, index) => () => {
      const read = (): boolean => branch !== undefined && readStatement(context, branch);
      return (leaves[index] = conditionally(context, guards[index] ?? {}, read));
    }),
  );
  // After an early return, the rest of the block is the other branch.
  if (leaves[0] !== leaves[1]) context.guards = guards[leaves[0] ? 1 : 0];
  return leaves.every(Boolean);
}

function readSwitch(context: Context, { expression, caseBlock }: ts.SwitchStatement): boolean {
  const subject = readExpression(context, expression);
  for (const clause of caseBlock.clauses.filter(ts.isCaseClause))
    noteComparison(context, subject, readExpression(context, clause.expression));
  const { byPlatform } = guardsWhen(context, expression, true);
  const guards = byPlatform ? { ...context.guards, byPlatform } : context.guards;
  const readers = caseBlock.clauses
    .filter((clause) => clause.statements.length > 0)
    .map((clause) => () => conditionally(context, guards, () => readStatements(context, clause.statements)));
  if (!caseBlock.clauses.some(ts.isDefaultClause)) readers.push(() => false);
  context.scopes.nested(() => context.scopes.alternatives(readers));
  return false;
}

function readTry(context: Context, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): boolean {
  const readCatch = (clause: ts.CatchClause): boolean =>
    context.scopes.nested(() => {
      if (clause.variableDeclaration) declarePattern(context, clause.variableDeclaration.name, false);
      return conditionally(context, context.guards, () => readStatements(context, clause.block.statements));
    });
  const leaves = [readStatement(context, tryBlock)];
  if (catchClause) context.scopes.alternatives([() => false, () => (leaves[1] = readCatch(catchClause))]);
  if (finallyBlock) readStatement(context, finallyBlock);
  return leaves.every(Boolean);
}

function readLoop(context: Context, node: ts.IterationStatement): void {
  const { initializer, condition, expression, incrementor } = node as ts.ForStatement & {
    expression?: ts.Expression;
  };
  const source = expression && readExpression(context, expression);
  if (initializer && ts.isVariableDeclarationList(initializer)) {
    const item: Value =
      source !== undefined && ts.isForOfStatement(node) ? { kind: 'element', of: source } : UNKNOWN;
    if (ts.isForStatement(node)) readVariables(context, initializer, node);
    else for (const { name } of initializer.declarations) bindPattern(context, name, item);
  } else if (initializer) {
    readExpression(context, initializer);
  }
  for (const part of [condition, incrementor]) if (part) readExpression(context, part);
  const readBody = (): boolean =>
    conditionally(context, context.guards, () => readStatement(context, node.statement));
  context.scopes.alternatives([() => false, readBody]);
}
