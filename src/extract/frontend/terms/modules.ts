// What a file takes from others and offers to them.
import { ts } from '../compiler.js';
import { namesIn } from './assignments.js';
import { USE } from './facts.js';
import { typeName } from './table.js';
import type { Table } from './table.js';

export function readImport(table: Table, { importClause, moduleSpecifier }: ts.ImportDeclaration): void {
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return;
  const take = ({ text }: ts.Identifier, name: string): void => {
    table.declare(
      typeName(text),
      table.declare(text, table.add({ is: 'import', name, from: moduleSpecifier.text })),
    );
  };
  const { name, namedBindings } = importClause;
  if (name) take(name, 'default');
  if (namedBindings && ts.isNamespaceImport(namedBindings)) take(namedBindings.name, '*');
  else for (const one of namedBindings?.elements ?? []) take(one.name, (one.propertyName ?? one.name).text);
}

/** All that a classic script declares is global. */
export function readExports(table: Table, tree: ts.SourceFile): void {
  const { exportedTypes, exportedValues } = table.facts;
  const offer = (name: string, local: string, node: ts.Node): void => {
    const [type, value] = [table.find(typeName(local)), table.find(local)];
    if (type !== undefined) exportedTypes.push([name, type]);
    if (value !== undefined) exportedValues.push([name, table.use(value, USE.handedAgain, node)]);
  };
  const isGlobal = !ts.isExternalModule(tree);
  for (const node of tree.statements) {
    if (ts.isExportDeclaration(node)) {
      const { exportClause, moduleSpecifier } = node;
      for (const { name, propertyName = name } of exportClause && ts.isNamedExports(exportClause)
        ? exportClause.elements
        : []) {
        if (!moduleSpecifier) offer(name.text, propertyName.text, node);
        if (!moduleSpecifier || !ts.isStringLiteral(moduleSpecifier)) continue;
        const id = table.add({ is: 'import', name: propertyName.text, from: moduleSpecifier.text });
        exportedTypes.push([name.text, id]);
        exportedValues.push([name.text, id]);
      }
      continue;
    }
    const has = (kind: ts.SyntaxKind): boolean =>
      ts.canHaveModifiers(node) && node.modifiers?.some((modifier) => modifier.kind === kind) === true;
    if (!isGlobal && !has(ts.SyntaxKind.ExportKeyword)) continue;
    const names = ts.isVariableStatement(node)
      ? node.declarationList.declarations.flatMap(({ name }) => namesIn(name))
      : [(node as ts.DeclarationStatement).name?.text ?? ''];
    for (const name of names) offer(has(ts.SyntaxKind.DefaultKeyword) ? 'default' : name, name, node);
  }
}
