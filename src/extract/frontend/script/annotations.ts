import { oneOf, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import { RESULT_OF } from '../libraries.js';
import type { Context } from './context.js';

/** These change nothing about the methods that a value has. */
const TRANSPARENT = new Set([
  'Promise',
  'Awaited',
  'Readonly',
  'Partial',
  'Required',
  'NonNullable',
  'Pick',
  'Omit',
]);

function namedType(context: Context, name: ts.EntityName): Value | undefined {
  if (ts.isQualifiedName(name)) {
    const of = namedType(context, name.left);
    return of && { kind: 'member', of, key: name.right.text };
  }
  const variable = context.scopes.find(name.text);
  return variable && { kind: 'binding', binding: variable.always };
}

/** The class or interface that an annotation names. Other types say nothing about calls, unless their keys are wanted. */
export function typeOf(context: Context, node: ts.TypeNode | undefined, withKeys = false): Value | undefined {
  if (!node) return undefined;
  if (ts.isTypeReferenceNode(node)) {
    const [argument] = node.typeArguments ?? [];
    if (argument && ts.isTypeQueryNode(argument) && node.typeName.getText(context.tree) === 'ReturnType') {
      const value = namedType(context, argument.exprName);
      return value && { kind: 'object', fields: [{ key: RESULT_OF, value }] };
    }
    const isTransparent = ts.isIdentifier(node.typeName) && TRANSPARENT.has(node.typeName.text);
    return isTransparent ? typeOf(context, argument) : namedType(context, node.typeName);
  }
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    const types = node.types.flatMap((type) => typeOf(context, type) ?? []);
    // A part that names no type here still adds keys, so the others do not stand for the whole.
    const isWhole = ts.isUnionTypeNode(node) || types.length === node.types.length;
    return types.length > 0 ? oneOf(isWhole ? types : [...types, addShape(context, '')]) : undefined;
  }
  if (!ts.isTypeLiteralNode(node)) return undefined;
  const members = memberTypes(context, node.members);
  return members.fields.length > 0 || withKeys ? addShape(context, '', node, members) : undefined;
}

export function withType(
  context: Context,
  value: Value,
  node: ts.TypeNode | undefined,
  withKeys = false,
): Value {
  const isEvident = typeof value === 'string' || value.kind === 'object' || value.kind === 'function';
  const type = isEvident ? undefined : typeOf(context, node, withKeys);
  return type === undefined ? value : { kind: 'typed', value, type };
}

function memberTypes(context: Context, members: readonly ts.TypeElement[]): ObjectValue {
  const fields: ObjectValue['fields'] = [];
  for (const member of members) {
    if (!ts.isPropertySignature(member) || !ts.isIdentifier(member.name)) continue;
    const value = withType(context, UNKNOWN, member.type);
    if (value !== UNKNOWN) fields.push({ key: member.name.text, value });
  }
  return { kind: 'object', fields };
}

type Shape = ts.InterfaceDeclaration | ts.TypeLiteralNode;

function keysOf(node: Shape): string[] | undefined {
  const keys = node.members.flatMap(({ name }) =>
    name && !ts.isComputedPropertyName(name) ? name.text : [],
  );
  const isOpen =
    keys.length < node.members.length || (ts.isInterfaceDeclaration(node) && node.heritageClauses);
  return isOpen || keys.length === 0 ? undefined : keys;
}

function addShape(
  context: Context,
  name: string,
  node?: Shape,
  members = memberTypes(context, node?.members ?? []),
): Value {
  const statics: ObjectValue = { kind: 'object', fields: [] };
  const shape = { name, implements: [], members, statics, keys: node && keysOf(node) };
  return { kind: 'name', name, scope: context.facts.classes.push(shape) - 1 };
}

/** An interface stands for the classes that implement it, and gives the types of its properties. */
export function readTypeDeclaration(
  context: Context,
  node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
): Value {
  if (ts.isInterfaceDeclaration(node)) return addShape(context, node.name.text, node);
  if (ts.isTypeLiteralNode(node.type)) return addShape(context, node.name.text, node.type);
  return typeOf(context, node.type) ?? UNKNOWN;
}
