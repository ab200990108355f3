import { UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { Context } from './context.js';
import { readNamedValue } from './declarations.js';
import { memberOf, readChain, readExpression, template, unwrap } from './expressions.js';
import { isFunction } from './functions.js';
import { noteOrigin } from './origins.js';
import { noteDomAssignment } from './page/dom.js';
import { either } from './scopes.js';
import { runWithOwner } from './units.js';

const GLOBAL_OBJECTS = new Set(['window', 'globalThis', 'self']);

export function readAssignment(context: Context, node: ts.BinaryExpression): Value {
  const target = unwrap(node.left);
  const operator = ts.tokenToString(node.operatorToken.kind);
  const definesMember =
    ts.isPropertyAccessExpression(target) && context.scopes.isTopLevel && isFunction(unwrap(node.right));
  const named = definesMember ? readNamedValue(context, target.name.text, node.right, node) : undefined;
  // Whoever holds the object may call it, as the browser calls `window.onload`.
  runWithOwner(context, named?.unit);
  let value = named?.value ?? readExpression(context, node.right);
  if (operator === '+=')
    value = ts.isIdentifier(target) ? template([readChain(context, target), value]) : UNKNOWN;
  else if (operator === '??=' || operator === '||=')
    value = ts.isIdentifier(target) ? either(readChain(context, target), value) : value;
  else if (operator !== '=') value = UNKNOWN;
  assignTo(context, target, value);
  if (ts.isPropertyAccessExpression(target)) noteDomAssignment(context, target, node.right);
  if (ts.isIdentifier(target)) noteOrigin(context, target, node.right);
  return value;
}

function assignTo(context: Context, target: ts.Expression, value: Value): void {
  if (ts.isIdentifier(target)) {
    const variable = context.scopes.find(target.text);
    if (variable) context.scopes.assign(variable, value, context.fn.index);
    // In Svelte, `$: total = …` declares the name.
    else if (context.isSvelte)
      context.scopes.initialize(context.scopes.declare(target.text, context.fn.index), value);
  } else if (ts.isObjectLiteralExpression(target)) {
    const source = context.hold(value);
    for (const property of target.properties) {
      const name = property.name && ts.isIdentifier(property.name) ? property.name : undefined;
      const inner = ts.isPropertyAssignment(property) ? property.initializer : name;
      if (name && inner) assignTo(context, inner, memberOf(source, name.text));
    }
  } else if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)) {
    const member = readChain(context, target);
    if (typeof member !== 'string' && member.kind === 'member')
      assignMember(context, member.of, member.key, value, target.expression);
  }
}

function assignMember(context: Context, owner: Value, key: Value, value: Value, ownerNode: ts.Node): void {
  if (typeof owner === 'string') return;
  if (owner.kind === 'name' && typeof key === 'string') {
    if (GLOBAL_OBJECTS.has(owner.name)) context.facts.globals.push([key, value]);
    else if (owner.name === 'exports') context.facts.exports.push([key, value]);
    else if (owner.name === 'module' && key === 'exports') context.facts.exports.push(['default', value]);
  } else if (owner === context.self?.value && context.self.members) {
    setField(context.self.members, key, value);
  } else {
    addField(context, ownerNode, owner, key, value);
  }
}

/** Records `owner.key = value`, or a merge when there is no key, if the owner is declared in this file. */
export function addField(
  context: Context,
  ownerNode: ts.Node,
  owner: Value,
  key: Value | undefined,
  value: Value,
): void {
  const object = objectBehind(context, owner, 0);
  if (object) return setField(object, key, value);
  // An object from elsewhere, such as an argument, has the field from here on.
  const variable = ts.isIdentifier(ownerNode) ? context.scopes.find(ownerNode.text) : undefined;
  if (!variable || variable.fn === undefined || variable.fn !== context.fn.index) return;
  context.scopes.amend(variable, { kind: 'object', fields: [{ value: owner }, { key, value }] });
}

function objectBehind(context: Context, value: Value | undefined, depth: number): ObjectValue | undefined {
  if (typeof value !== 'object' || depth > 4) return undefined;
  switch (value.kind) {
    case 'object':
      return value;
    case 'binding':
      return objectBehind(context, context.facts.bindings[value.binding]?.value, depth + 1);
    case 'name':
      return context.facts.classes[value.scope ?? -1]?.statics;
    case 'oneOf':
      return objectBehind(context, value.options[0], depth + 1);
    default:
      return undefined;
  }
}

export function setField(object: ObjectValue, key: Value | undefined, value: Value): void {
  const existing = typeof key === 'string' ? object.fields.findLast((field) => field.key === key) : undefined;
  if (existing) existing.value = either(existing.value, value);
  else object.fields.push({ key, value });
}
