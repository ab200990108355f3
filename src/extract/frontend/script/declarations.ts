import { NOTHING, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import { FUNCTION_WRAPPER } from '../libraries.js';
import { withType } from './annotations.js';
import { readClass } from './classes.js';
import type { Context } from './context.js';
import { memberOf, readExpression, unwrap } from './expressions.js';
import { isFunction, readFunction } from './functions.js';
import { noteModuleTaken } from './lazy-imports.js';
import { keyOf, readObject } from './literals.js';
import { noteOrigin, noteSetter } from './origins.js';
import { propsOfFile, propWithDefault } from './props.js';
import { referenceTo } from './scopes.js';
import { addUnit, classify } from './units.js';
import type { UnitOptions } from './units.js';

const COMPONENT_FACTORY = /^(?:defineComponent|component\$)$/;

export function declarePattern(context: Context, name: ts.BindingName, mutable: boolean): void {
  if (ts.isIdentifier(name)) context.scopes.declare(name.text, context.fn.index, mutable);
  else
    for (const element of name.elements)
      if (ts.isBindingElement(element)) declarePattern(context, element.name, mutable);
}

export function bindPattern(context: Context, name: ts.BindingName, value: Value, unit?: number): void {
  noteModuleTaken(context, value);
  if (ts.isIdentifier(name)) {
    context.scopes.initialize(context.scopes.declare(name.text, context.fn.index), value, unit);
    return;
  }
  const items =
    ts.isArrayBindingPattern(name) && typeof value === 'object' && value.kind === 'array' ? value.items : [];
  const source = items.length >= name.elements.length ? UNKNOWN : context.hold(value);
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const property = element.propertyName ?? (ts.isIdentifier(element.name) ? element.name : undefined);
    const key = ts.isObjectBindingPattern(name) && property ? keyOf(context, property) : String(index);
    // The rest has the other fields, but which keys it lacks is not worth tracking.
    const rest: ObjectValue = {
      kind: 'object',
      fields: [{ value: source }, { key: UNKNOWN, value: UNKNOWN }],
    };
    let part = element.dotDotDotToken
      ? rest
      : ((source === UNKNOWN ? items[index] : undefined) ?? memberOf(source, key));
    if (element.initializer)
      part = { kind: 'orElse', value: part, otherwise: readExpression(context, element.initializer) };
    bindPattern(context, element.name, part, unit);
    if (typeof key === 'string') noteOrigin(context, element.name, key);
  });
}

export function calleeName(node: ts.Expression): string {
  if (!ts.isCallExpression(node)) return '';
  const callee = unwrap(node.expression);
  return ts.isPropertyAccessExpression(callee)
    ? callee.name.text
    : ts.isIdentifier(callee)
      ? callee.text
      : '';
}

/** Whether a call such as `memo(forwardRef(() => …))` stands for the function inside it. */
function wrapsFunction(node: ts.Expression): boolean {
  const first = ts.isCallExpression(node) ? node.arguments[0] : undefined;
  if (!first || !FUNCTION_WRAPPER.test(calleeName(node))) return false;
  return isFunction(unwrap(first)) || wrapsFunction(unwrap(first));
}

function isPlainData(node: ts.Expression): boolean {
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    (ts.isToken(node) && !ts.isIdentifier(node))
  );
}

/** Reads a value that has a name. A function becomes a unit, and so does anything at a module's top level. */
export function readNamedValue(
  context: Context,
  name: string,
  initializer: ts.Expression,
  declaration: ts.Node,
  options: UnitOptions = {},
): { value: Value; unit?: number } {
  const node = unwrap(initializer);
  if (ts.isClassExpression(node)) return { value: readClass(context, node, name) };
  const isCallable = isFunction(node) || wrapsFunction(node);
  const isObject = ts.isObjectLiteralExpression(node);
  const isModuleLevel = context.scopes.isTopLevel && !options.member && !context.source.markup;
  const isGroup = isObject && context.fn.index === undefined && node.properties.some(definesFunction);
  const isMadeMember = options.member === true && isDefinition(context, node);
  if (!isCallable && !isGroup && !isMadeMember && (!isModuleLevel || isPlainData(node))) {
    return {
      value: isObject
        ? readObject(context, node, options.member === true)
        : readExpression(context, initializer),
    };
  }

  const unit = addUnit(context, name, declaration, options);
  const firstFunction = context.facts.functions.length;
  const firstCall = context.facts.calls.length;
  const value = context.inUnit(unit, () => {
    if (isFunction(node)) return readFunction(context, node);
    return isObject ? readObject(context, node, true) : readExpression(context, node);
  });
  const fact = context.facts.functions[firstFunction];
  if (isCallable && fact) fact.unit = unit;
  if (isCallable || ts.isCallExpression(node)) classify(context, unit, name, isCallable);
  const unitFact = context.facts.units[unit];
  if (unitFact && COMPONENT_FACTORY.test(calleeName(node))) unitFact.kind = 'component';
  if (unitFact && !isCallable) {
    unitFact.isValue = true;
    const callsAtOnce = context.facts.calls.slice(firstCall).some(({ fn }) => fn === context.fn.index);
    if (callsAtOnce || ts.isCallLikeExpression(node)) unitFact.runsWithOwner = true;
  }
  if (!isMadeMember || isCallable) return { value, unit };
  return {
    value: referenceTo(context.facts.bindings.push({ name, value, fn: context.fn.index, unit }) - 1),
    unit,
  };
}

/** A member such as `list: makeCommand('list')` or `getUser: build.query({ … })`. */
function isDefinition(context: Context, node: ts.Expression): boolean {
  if (!ts.isCallExpression(node)) return false;
  const [first] = node.arguments;
  const configures =
    first !== undefined &&
    ts.isObjectLiteralExpression(first) &&
    /^(?:query|mutation)$/.test(calleeName(node));
  return configures || context.fn.index === undefined;
}

function definesFunction(property: ts.ObjectLiteralElementLike): boolean {
  return (
    ts.isMethodDeclaration(property) ||
    (ts.isPropertyAssignment(property) && isFunction(property.initializer))
  );
}

export function isMutable(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.Const) === 0;
}

/** `statement` carries the doc comment; `isProp` marks a Svelte `export let`, which the parent may set. */
export function readVariables(
  context: Context,
  list: ts.VariableDeclarationList,
  statement: ts.Node,
  isProp = false,
): void {
  for (const declaration of list.declarations) {
    const { name, initializer, type } = declaration;
    declarePattern(context, name, isMutable(list));
    const label = ts.isIdentifier(name) ? name.text : firstNameIn(name);
    const { value, unit } = initializer
      ? readNamedValue(context, label, initializer, declaration, { documented: statement })
      : { value: NOTHING, unit: undefined };
    const made =
      typeof value === 'object' && value.kind === 'call' ? context.facts.calls[value.call] : undefined;
    if (made?.constructs) made.heldIn = label;
    const given: Value = isProp ? propWithDefault(propsOfFile(context), label, value) : value;
    bindPattern(context, name, withType(context, given, type), unit);
    if (initializer) noteOrigin(context, name, initializer);
    noteSetter(context, name);
  }
}

function firstNameIn(pattern: ts.BindingPattern): string {
  const [first] = pattern.elements;
  return first && ts.isBindingElement(first) && ts.isIdentifier(first.name) ? first.name.text : 'value';
}

export function readEnum(context: Context, node: ts.EnumDeclaration): Value {
  const fields = node.members.map((member) => ({
    key: keyOf(context, member.name),
    value: member.initializer ? readExpression(context, member.initializer) : UNKNOWN,
  }));
  return { kind: 'object', fields };
}
