import { NOTHING, oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { ScriptFunction } from '../facts.js';
import { withType } from './annotations.js';
import { addCall } from './calls.js';
import type { Context, SelfState } from './context.js';
import { bindPattern, declarePattern } from './declarations.js';
import { readExpression, unwrap } from './expressions.js';
import { readObject } from './literals.js';
import { readStatements } from './statements.js';
import { handOver } from './units.js';

/** A function that can return more values than this computes them. */
const MAX_RETURNS = 64;

export interface FunctionOptions {
  /** The unit that it is. */
  unit?: number;
  /** For a method: its object or class, and where `this.x = …` goes. */
  owner?: Value;
  self?: Omit<SelfState, 'value'>;
  /** What a built-in such as `then` or `map` passes to it. */
  firstArgument?: Value;
}

export function isFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return node.kind === ts.SyntaxKind.ArrowFunction || node.kind === ts.SyntaxKind.FunctionExpression;
}

export function addFunction(
  context: Context,
  node: ts.Node,
  options: FunctionOptions,
): [number, ScriptFunction] {
  const { unit, owner } = options;
  const { line, column } = context.positionOf(node);
  const fact: ScriptFunction = { line, column, parent: context.fn.index, parameters: [], unit, owner };
  context.nodes.functions.set(node, context.facts.functions.length);
  return [context.facts.functions.push(fact) - 1, fact];
}

/** Reads code as the body of a function, and returns the values that it returns. */
export function insideFunction(
  context: Context,
  index: number,
  self: SelfState | undefined,
  read: () => void,
): Value[] {
  const { fn, self: outerSelf, guards } = context;
  const returns: Value[] = [];
  context.fn = { index, returns, conditionDepth: 0 };
  context.self = self;
  context.scopes.nested(read);
  Object.assign(context, { fn, self: outerSelf, guards });
  return returns;
}

export function readFunction(
  context: Context,
  node: ts.FunctionLikeDeclaration,
  options: FunctionOptions = {},
): Value {
  const [index, fact] = addFunction(context, node, options);
  const ownSelf: SelfState | undefined =
    options.owner === undefined ? undefined : { ...options.self, value: { kind: 'self', fn: index } };
  const returns = context.inUnit(options.unit ?? context.unit, () =>
    insideFunction(context, index, ts.isArrowFunction(node) ? context.self : ownSelf, () => {
      readParameters(context, node.parameters, fact, options.firstArgument);
      if (node.body && ts.isBlock(node.body)) readStatements(context, node.body.statements);
      else if (node.body) context.fn.returns.push(readResult(context, node.body));
    }),
  );
  if (returns.some((value) => value !== NOTHING)) {
    const value = returns.length > MAX_RETURNS ? UNKNOWN : oneOf([...new Set(returns)]);
    fact.returns = withType(context, value, node.type);
  }
  return { kind: 'function', fn: index };
}

export function readParameters(
  context: Context,
  parameters: readonly ts.ParameterDeclaration[],
  fact: ScriptFunction,
  firstArgument?: Value,
): void {
  for (const parameter of parameters) {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : '';
    if (name === 'this') continue;
    const index = fact.parameters.push(name) - 1;
    if (parameter.dotDotDotToken) fact.variadic = true;
    const passed: Value = { kind: 'parameter', fn: context.fn.index ?? 0, index };
    let value = withType(
      context,
      index === 0 ? (firstArgument ?? passed) : passed,
      parameter.type,
      name !== '',
    );
    if (parameter.initializer)
      value = { kind: 'orElse', value, otherwise: readExpression(context, parameter.initializer) };
    declarePattern(context, parameter.name, name !== '');
    bindPattern(context, parameter.name, value);
  }
}

/** Reads what a function returns. */
export function readResult(context: Context, expression: ts.Expression): Value {
  const node = unwrap(expression);
  if (!ts.isObjectLiteralExpression(node)) return readExpression(context, expression);
  const read = (): Value => readObject(context, node, context.unit !== 0);
  // An inner function is most often a callback, as in `rows.map(() => ({ onClick() {} }))`.
  const isInner = context.facts.functions[context.fn.index ?? -1]?.parent !== undefined;
  return isInner ? handOver(context, read) : read();
}

/** The value of a getter. */
export function resultOf(context: Context, node: ts.Node, getter: Value): Value {
  return addCall(context, node, { callee: getter, args: [] });
}
