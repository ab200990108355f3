import { ts } from '../compiler.js';
import { bind, declareVariable, namesIn, noteUnreadType } from './assignments.js';
import { HANDED, readExpression } from './expressions.js';
import { TERM } from './facts.js';
import type { TermId } from './facts.js';
import { readFunction } from './functions.js';
import { readImport } from './modules.js';
import { typeName } from './table.js';
import type { Table } from './table.js';
import {
  declareTypeParameters,
  keyText,
  readAnnotation,
  readMembers,
  readReference,
  readType,
} from './types.js';

type TypeDeclaration =
  ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration | ts.EnumDeclaration;

function declaresType(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

/** Names are declared first, since a function or a type may use one that stands below it. */
export function hoist(table: Table, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) {
    for (const { name } of node.declarationList.declarations)
      for (const one of namesIn(name)) declareVariable(table, one);
  } else if (ts.isImportDeclaration(node)) readImport(table, node);
  const { name } = node as ts.DeclarationStatement;
  if (!name || !ts.isIdentifier(name)) return;
  if (declaresType(node)) declareVariable(table, typeName(name.text));
  if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) declareVariable(table, name.text);
}

export function readDeclaration(table: Table, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) return readVariables(table, node.declarationList);
  if (ts.isExportAssignment(node)) {
    table.facts.exportedValues.push(['default', readExpression(table, node.expression, HANDED)]);
  } else if (ts.isFunctionDeclaration(node) && node.body) {
    const fn = readFunction(table, node);
    if (node.name) bind(table, node.name, fn);
  } else if (ts.isFunctionDeclaration(node) && node.name) {
    noteUnreadType(table, node.name, node);
  } else if (declaresType(node)) {
    if (ts.isClassDeclaration(node)) readClass(table, node);
    const first = table.next;
    const type = table.nested(() => readDeclaredType(table, node));
    table
      .variableAt(table.own(typeName(node.name?.text ?? '')))
      ?.values.push(table.add({ is: 'alias', first, type }));
    if (ts.isEnumDeclaration(node)) bind(table, node.name, enumObject(table, node));
  }
}

export function readVariables(table: Table, list: ts.VariableDeclarationList): void {
  const isMutable = (list.flags & ts.NodeFlags.Const) === 0;
  for (const { name, type, initializer } of list.declarations) {
    const declared = readAnnotation(table, type);
    const value = initializer
      ? readExpression(table, initializer, 0)
      : isMutable
        ? TERM.undefined
        : TERM.unknown;
    // With `$state(…)` or `reactive(…)` the variable is the state itself.
    const made = initializer && ts.isCallExpression(initializer) ? table.variableAt(value) : undefined;
    const held = made?.state && ts.isIdentifier(name) ? made : undefined;
    bind(table, name, held?.values[0] ?? value, declared ?? held?.type);
    noteUnreadType(table, name, type);
    const variable = ts.isIdentifier(name) ? table.variableAt(table.own(name.text)) : undefined;
    if (variable && (held || (isMutable && table.isTopLevel))) variable.state = 'bound';
  }
}

function readDeclaredType(table: Table, node: TypeDeclaration): TermId {
  if (ts.isEnumDeclaration(node)) return table.add({ is: 'union', options: enumValues(table, node) });
  declareTypeParameters(table, node.typeParameters);
  if (ts.isTypeAliasDeclaration(node)) return readType(table, node.type);
  const bases = (node.heritageClauses ?? [])
    .flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types : []))
    .map(({ expression, typeArguments }) =>
      ts.isIdentifier(expression) ? readReference(table, expression, typeArguments) : TERM.unknown,
    );
  if (ts.isInterfaceDeclaration(node)) return readMembers(table, node.members, bases);
  // Methods and decorators can make an instance travel as anything.
  const isData = (member: ts.ClassElement): member is ts.PropertyDeclaration =>
    ts.isPropertyDeclaration(member) &&
    !member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword);
  return bases.length === 0 && node.members.length > 0 && node.members.every(isData)
    ? readMembers(table, node.members.filter(isData), [])
    : TERM.unknown;
}

function enumValues(table: Table, { members }: ts.EnumDeclaration): TermId[] {
  let next = 0;
  return members.map(({ initializer }) => {
    if (initializer && ts.isStringLiteralLike(initializer)) return table.literal(initializer.text);
    if (initializer) next = ts.isNumericLiteral(initializer) ? Number(initializer.text) : NaN;
    return Number.isNaN(next) ? TERM.unknown : table.literal(next++);
  });
}

function enumObject(table: Table, node: ts.EnumDeclaration): TermId {
  const values = enumValues(table, node);
  const fields = node.members.map(({ name }, index) => ({
    key: keyText(name),
    value: values[index] ?? TERM.unknown,
    ...table.endOf(name),
  }));
  return table.add({ is: 'object', fields });
}

/** Each property is one variable, which all instances share. */
export function readClass(table: Table, { members }: ts.ClassLikeDeclaration): void {
  const properties = new Map<string, TermId>();
  const parameters = members.filter(ts.isConstructorDeclaration).flatMap((one) => one.parameters);
  for (const { name, type } of [
    ...members.filter(ts.isPropertyDeclaration),
    ...parameters.filter((one) => one.modifiers),
  ]) {
    const key = keyText(name as ts.PropertyName);
    const declared = readAnnotation(table, type);
    if (key !== undefined)
      properties.set(key, table.add({ is: 'variable', type: declared, values: [], state: 'bound' }));
  }
  table.withProperties(properties, () => {
    for (const member of members) {
      if (ts.isPropertyDeclaration(member) && member.initializer) {
        const value = readExpression(table, member.initializer, 0);
        table.variableAt(properties.get(keyText(member.name) ?? ''))?.values.push(value);
      } else if ((member as ts.MethodDeclaration).body && ts.isFunctionLike(member))
        readFunction(table, member as ts.MethodDeclaration);
    }
  });
}
