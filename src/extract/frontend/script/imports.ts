import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { Context } from './context.js';
import { readNamedValue } from './declarations.js';
import { isFunction } from './functions.js';
import { unwrap } from './expressions.js';
import { referenceTo } from './scopes.js';
import { classify, nameFromPath } from './units.js';
import { noteOptions } from './vue.js';

function noteImport(
  context: Context,
  specifier: ts.Expression | undefined,
  isTypeOnly: boolean,
): string | undefined {
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  if (!isTypeOnly) context.facts.imports.push({ from: specifier.text, ...context.positionOf(specifier) });
  return specifier.text;
}

export function readImport(context: Context, { importClause, moduleSpecifier }: ts.ImportDeclaration): void {
  const from = noteImport(
    context,
    moduleSpecifier,
    importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword,
  );
  if (from === undefined || !importClause) return;
  const bind = (local: ts.Identifier, name: string): void => {
    const variable = context.scopes.declare(local.text, undefined);
    context.scopes.initialize(variable, { kind: 'name', name, from });
    variable.origins.push(name, from.startsWith('@tauri-apps/') ? from : '');
  };
  const { name, namedBindings } = importClause;
  if (name) bind(name, 'default');
  if (namedBindings && ts.isNamespaceImport(namedBindings)) bind(namedBindings.name, '*');
  else
    for (const element of namedBindings?.elements ?? [])
      bind(element.name, (element.propertyName ?? element.name).text);
}

function hasModifier(node: ts.Statement, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && node.modifiers?.some((modifier) => modifier.kind === kind) === true;
}

export function isExported(node: ts.Statement): boolean {
  return hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

function exportLocal(context: Context, exportedName: string, localName: string): void {
  const variable = context.scopes.find(localName);
  if (variable) context.facts.exports.push([exportedName, referenceTo(variable.always)]);
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

/** Exports what a declaration declares, if it says `export`. */
export function exportDeclaration(context: Context, node: ts.Statement, name?: string): void {
  if (!isExported(node)) return;
  const names = ts.isVariableStatement(node)
    ? node.declarationList.declarations.flatMap((declaration) => namesIn(declaration.name))
    : [name ?? ''];
  for (const local of names)
    exportLocal(context, hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? 'default' : local, local);
}

export function readExport(context: Context, node: ts.ExportDeclaration | ts.ExportAssignment): void {
  if (ts.isExportAssignment(node)) return readDefaultExport(context, node);
  const { exportClause } = node;
  const { exports, exportsAll } = context.facts;
  const from = noteImport(context, node.moduleSpecifier, node.isTypeOnly);
  const imported = (name: string): Value => ({ kind: 'name', name, from });
  if (!exportClause) exportsAll.push(from ?? '');
  else if (ts.isNamespaceExport(exportClause)) exports.push([exportClause.name.text, imported('*')]);
  else {
    for (const { name, propertyName = name } of exportClause.elements) {
      if (from === undefined) exportLocal(context, name.text, propertyName.text);
      else exports.push([name.text, imported(propertyName.text)]);
    }
  }
}

function readDefaultExport(context: Context, node: ts.ExportAssignment): void {
  const expression = unwrap(node.expression);
  if (ts.isIdentifier(expression)) return exportLocal(context, 'default', expression.text);
  noteOptions(context, expression);
  const name = nameFromPath(context.source.path);
  const { value, unit } = readNamedValue(context, name, expression, node);
  if (unit !== undefined && isFunction(expression)) classify(context, unit, 'Default', false);
  const binding = context.facts.bindings.push({ name, value, unit }) - 1;
  context.facts.exports.push(['default', referenceTo(binding)]);
}
