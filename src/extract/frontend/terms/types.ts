// Reads a type annotation.
import { ts } from '../compiler.js';
import { builtInInstance } from './built-ins.js';
import { TERM } from './facts.js';
import type { ObjectTerm, TermId } from './facts.js';
import { typeName } from './table.js';
import type { Table } from './table.js';

const { SyntaxKind } = ts;

const KEYWORDS = new Map([
  [SyntaxKind.StringKeyword, TERM.string],
  [SyntaxKind.TemplateLiteralType, TERM.string],
  [SyntaxKind.NumberKeyword, TERM.number],
  [SyntaxKind.BooleanKeyword, TERM.boolean],
  [SyntaxKind.UndefinedKeyword, TERM.undefined],
  // JSON leaves a function out.
  [SyntaxKind.FunctionType, TERM.undefined],
]);
const TRANSPARENT = new Set(['Promise', 'PromiseLike', 'Awaited', 'Readonly']);
const UTILITIES = new Set([
  'Partial',
  'Required',
  'Pick',
  'Omit',
  'Record',
  'NonNullable',
  'Exclude',
  'Extract',
]);

export function keyText(name: ts.PropertyName | undefined): string | undefined {
  return name && !ts.isComputedPropertyName(name) ? name.text : undefined;
}

/** Undefined for no annotation, and for one that says nothing. */
export function readAnnotation(table: Table, node: ts.TypeNode | undefined): TermId | undefined {
  return (node && readType(table, node)) || undefined;
}

export function readType(table: Table, node: ts.TypeNode): TermId {
  const all = (nodes: readonly ts.TypeNode[]): TermId[] => nodes.map((one) => readType(table, one));
  const utility = (name: string, ...args: ts.TypeNode[]): TermId =>
    table.add({ is: 'utility', name, args: all(args), line: table.endOf(node).line });
  const keyword = KEYWORDS.get(node.kind);
  if (keyword !== undefined) return keyword;
  if (ts.isTypeReferenceNode(node)) return readReference(table, node.typeName, node.typeArguments);
  if (ts.isLiteralTypeNode(node)) return readLiteralType(table, node);
  if (ts.isUnionTypeNode(node)) return table.add({ is: 'union', options: all(node.types) });
  if (ts.isArrayTypeNode(node)) return table.add({ is: 'list', item: readType(table, node.elementType) });
  if (ts.isTypeLiteralNode(node)) return readMembers(table, node.members, []);
  if (ts.isIntersectionTypeNode(node)) return readMembers(table, [], all(node.types));
  if (ts.isParenthesizedTypeNode(node)) return readType(table, node.type);
  if (ts.isIndexedAccessTypeNode(node)) return utility('index', node.objectType, node.indexType);
  if (ts.isTypeQueryNode(node)) return valueNamed(table, node.exprName);
  if (ts.isTypeOperatorNode(node))
    return node.operator === SyntaxKind.KeyOfKeyword
      ? utility('keyof', node.type)
      : readType(table, node.type);
  if (!ts.isTupleTypeNode(node)) return TERM.unknown;
  const isOpen = (item: ts.TypeNode): boolean =>
    ts.isNamedTupleMember(item)
      ? Boolean(item.questionToken ?? item.dotDotDotToken)
      : ts.isRestTypeNode(item) || ts.isOptionalTypeNode(item);
  if (node.elements.some(isOpen)) return table.add({ is: 'list', item: TERM.unknown });
  const items = all(node.elements.map((item) => (ts.isNamedTupleMember(item) ? item.type : item)));
  return table.add({ is: 'tuple', items });
}

function readLiteralType(table: Table, { literal }: ts.LiteralTypeNode): TermId {
  if (ts.isStringLiteralLike(literal)) return table.literal(literal.text);
  if (ts.isNumericLiteral(literal)) return table.literal(Number(literal.text));
  if (literal.kind === SyntaxKind.NullKeyword) return TERM.null;
  if (literal.kind === SyntaxKind.TrueKeyword || literal.kind === SyntaxKind.FalseKeyword)
    return table.literal(literal.kind === SyntaxKind.TrueKeyword);
  return ts.isPrefixUnaryExpression(literal) ? TERM.number : TERM.unknown;
}

function valueNamed(table: Table, name: ts.EntityName): TermId {
  if (ts.isIdentifier(name)) return table.find(name.text) ?? TERM.unknown;
  return table.member(valueNamed(table, name.left), name.right.text);
}

export function readReference(
  table: Table,
  name: ts.EntityName,
  typeArguments: readonly ts.TypeNode[] = [],
): TermId {
  const args = typeArguments.map((argument) => readType(table, argument));
  if (ts.isQualifiedName(name)) {
    const owner = table.at(valueNamed(table, name.left));
    // It is a member of an enum, unless it comes from a namespace.
    if (owner.is !== 'import' || owner.name !== '*')
      return args.length > 0 ? TERM.unknown : valueNamed(table, name);
    return table.reference(table.add({ ...owner, name: name.right.text }), args);
  }
  const { text } = name;
  const declared = table.find(typeName(text));
  if (declared !== undefined)
    return table.at(declared).is === 'typeParameter' ? declared : table.reference(declared, args);
  const [first = TERM.unknown] = args;
  if (TRANSPARENT.has(text)) return first;
  if (text === 'Array' || text === 'ReadonlyArray') return table.add({ is: 'list', item: first });
  if (UTILITIES.has(text))
    return table.add({ is: 'utility', name: text, args, line: table.endOf(name).line });
  return builtInInstance(table, text) ?? table.reference(table.freeName(text), args);
}

/** The members of an interface, a type literal or a class, over those of its bases. */
export function readMembers(
  table: Table,
  members: readonly (ts.TypeElement | ts.PropertyDeclaration | ts.ParameterDeclaration)[],
  bases: TermId[],
): TermId {
  const object: ObjectTerm = {
    is: 'object',
    isType: true,
    fields: bases.map((value) => ({ value, line: 0, column: 0 })),
  };
  for (const member of members) {
    const { name, type, questionToken } = member as ts.PropertySignature;
    if (ts.isMethodSignature(member)) continue;
    const value = type ? readType(table, type) : TERM.unknown;
    const key = keyText(name);
    if (key === undefined) object.rest = ts.isIndexSignatureDeclaration(member) ? value : TERM.unknown;
    else object.fields.push({ key, value, ...table.endOf(name), optional: questionToken && true });
  }
  return table.add(object);
}

export function declareTypeParameters(
  table: Table,
  parameters: readonly ts.TypeParameterDeclaration[] = [],
): TermId[] {
  const first = table.next;
  return parameters.map(({ name }, index) =>
    table.declare(typeName(name.text), table.add({ is: 'typeParameter', index, first })),
  );
}
