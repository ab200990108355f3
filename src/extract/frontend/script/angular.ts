// An Angular component's selector and inputs.
import { NOTHING } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import { pascalCase } from '../markup/names.js';
import { withType } from './annotations.js';
import type { Context } from './context.js';
import { readExpression } from './expressions.js';
import { addFunction } from './functions.js';
import { addPropsFunction, propWithDefault } from './props.js';

const SELECTOR = /\bselector: ?['"`]([\w-]+)['"`]/;
const SIGNAL_INPUT = /^(?:input|model)(?:\.required)?$/;

/** Makes the class's tag known to every template, and gives what such a tag passes. */
export function declareSelector(context: Context, decorators: string, unit: number): Value | undefined {
  const selector = SELECTOR.exec(decorators)?.[1];
  if (selector === undefined) return undefined;
  const fn = addPropsFunction(context, unit);
  context.facts.globals.push([`<${pascalCase(selector)}>`, { kind: 'function', fn }]);
  return { kind: 'parameter', fn, index: 0 };
}

/** The value of a field that is an `@Input()` or an `input()`. */
export function readInput(context: Context, member: ts.PropertyDeclaration, key: Value): Value | undefined {
  const { initializer, type } = member;
  const inputs = context.self?.inputs;
  if (inputs === undefined) return undefined;
  const given = (initial: ts.Expression | undefined): Value =>
    propWithDefault(inputs, key, initial ? readExpression(context, initial) : NOTHING);
  if (ts.getDecorators(member)?.some((decorator) => decorator.getText(context.tree).startsWith('@Input(')))
    return withType(context, given(initializer), type);
  if (!initializer || !ts.isCallExpression(initializer)) return undefined;
  const maker = initializer.expression.getText(context.tree);
  if (!SIGNAL_INPUT.test(maker)) return undefined;
  const value = given(maker.endsWith('required') ? undefined : initializer.arguments[0]);
  const [fn, getter] = addFunction(context, initializer, {});
  getter.returns = withType(context, value, initializer.typeArguments?.[0]);
  return { kind: 'function', fn };
}
