import { UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import { DRAG_REGION } from '../elements.js';
import type { Context } from './context.js';
import { readNamedValue } from './declarations.js';
import { readChain, readExpression, unwrap } from './expressions.js';
import { readFunction, resultOf } from './functions.js';
import { noteDragRegion } from './page/dom.js';
import { addUnit, mention } from './units.js';

/** Longer literals are data, such as translations. */
const MAX_FIELDS = 2000;
const MAX_ITEMS = 100;
const COMMAND_KEY = /c(?:omman|m)d(?:_?name)?$/i;

export function keyOf(context: Context, name: ts.PropertyName): Value {
  return ts.isComputedPropertyName(name) ? readExpression(context, name.expression) : name.text;
}

export function readArray(context: Context, node: ts.ArrayLiteralExpression): Value {
  const items = node.elements.map((element): Value =>
    ts.isSpreadElement(element)
      ? { kind: 'element', of: readExpression(context, element.expression) }
      : readExpression(context, element),
  );
  return items.length > MAX_ITEMS ? UNKNOWN : { kind: 'array', items };
}

/** An object that is `handedOut`, as an export or a result, makes a unit of each function in it. */
export function readObject(context: Context, node: ts.ObjectLiteralExpression, handedOut: boolean): Value {
  const instance = context.vueInstance?.owners.has(node) ? context.vueInstance : undefined;
  const object: ObjectValue = instance?.methods === node ? instance.object : { kind: 'object', fields: [] };
  const hasMethods = node.properties.some((property) => ts.isFunctionLike(property));
  const self = hasMethods ? context.hold(object) : undefined;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      object.fields.push({ value: readExpression(context, property.expression) });
      continue;
    }
    const key = keyOf(context, property.name);
    const name = handedOut && typeof key === 'string' ? key : undefined;
    if (ts.isShorthandPropertyAssignment(property) || ts.isPropertyAssignment(property)) {
      const initializer = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const value = name
        ? readMember(context, name, initializer, property)
        : readExpression(context, initializer);
      if (typeof key === 'string' && typeof value === 'string' && COMMAND_KEY.test(key)) {
        context.facts.commandProperties.push({
          key,
          value,
          unit: context.unit,
          ...context.positionOf(property),
        });
      }
      if (key === DRAG_REGION) noteDragRegion(context, property, initializer);
      if (key === 'reactStrictMode')
        context.facts.strictMode = initializer.kind !== ts.SyntaxKind.FalseKeyword;
      object.fields.push({ key, value });
    } else if (!ts.isSetAccessor(property)) {
      const unit = name ? addUnit(context, name, property, { member: true }) : undefined;
      const firstArgument = key === 'setup' ? instance?.value : undefined;
      const method = readFunction(context, property, { unit, owner: instance?.value ?? self, firstArgument });
      object.fields.push({
        key,
        value: ts.isGetAccessor(property) ? resultOf(context, property, method) : method,
      });
    }
  }
  return object.fields.length > MAX_FIELDS ? UNKNOWN : (self ?? object);
}

function readMember(context: Context, name: string, initializer: ts.Expression, property: ts.Node): Value {
  const node = unwrap(initializer);
  if (!ts.isIdentifier(node))
    return readNamedValue(context, name, initializer, property, { member: true }).value;
  // Handing out one's own function is not using it: only those who take it reach what it calls.
  const value = readChain(context, node);
  const binding =
    typeof value === 'object' && value.kind === 'binding' ? context.facts.bindings[value.binding] : undefined;
  const unit = context.facts.units[binding?.unit ?? -1];
  if (unit?.parent === context.unit) unit.exposed = true;
  else mention(context, value, node.getStart(context.tree));
  return value;
}
