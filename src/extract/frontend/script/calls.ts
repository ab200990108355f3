import type { Position } from '../../../model/basics.js';
import { UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { ScriptCall } from '../facts.js';
import { withType } from './annotations.js';
import { addField } from './assignments.js';
import { globalResult, isInertGlobal, isInertMethod, ITERATING_METHODS } from './built-ins.js';
import { noteTestingMethod } from './comparisons.js';
import type { Context } from './context.js';
import { memberOf, readChain, readExpression, unwrap } from './expressions.js';
import { generatedHelper, noteContextType, readFrameworkCall } from './frameworks.js';
import { isFunction, readFunction } from './functions.js';
import { isModule, noteBundlerImport, noteModuleTaken, readDynamicImport } from './lazy-imports.js';
import { readObject } from './literals.js';
import { noteDomCall } from './page/dom.js';
import { handOver, mention } from './units.js';

type CallNode = ts.CallExpression | ts.NewExpression;
type CallParts = Pick<ScriptCall, 'callee' | 'args' | 'spread' | 'constructs' | 'staysMounted'>;

const TAKES_DEPENDENCIES = /^use(?:\w*Effect|Memo|Callback|ImperativeHandle)$/;

export function addCall(context: Context, node: ts.Node, call: CallParts): Value {
  return addCallAt(context, context.positionOf(node), call);
}

export function addCallAt(context: Context, position: Position, call: CallParts): Value {
  const fact = Object.assign({ fn: context.fn.index, unit: context.unit }, call, position, context.guards);
  return { kind: 'call', call: context.facts.calls.push(fact) - 1 };
}

export function readCall(context: Context, node: CallNode): Value {
  const target = unwrap(node.expression);
  const isMethod = ts.isPropertyAccessExpression(target);
  const name = isMethod ? target.name.text : ts.isIdentifier(target) ? target.text : '';
  if (target.kind === ts.SyntaxKind.ImportKeyword || (name === 'require' && !isMethod)) {
    return readDynamicImport(context, node, readArguments(context, node)[0]);
  }
  if (target.kind === ts.SyntaxKind.SuperKeyword) return readSuperCall(context, node);

  noteDomCall(context, node, name);
  const global = globalNameOf(context, target);
  if (global) return readGlobalCall(context, node, global);

  const receiver = isMethod ? readChain(context, target.expression) : undefined;
  const builtIn =
    isMethod && receiver !== undefined ? readBuiltInMethod(context, node, name, receiver) : undefined;
  if (builtIn !== undefined) return builtIn;
  if (receiver !== undefined) noteModuleTaken(context, receiver);

  const callee = receiver === undefined ? readChain(context, target) : memberOf(receiver, name);
  const earlierCommands = context.facts.commandProperties.length;
  const args = readArguments(context, node, name);
  if (name === 'query' || name === 'mutation') noteEndpoint(context, node, args[0], earlierCommands);
  noteBundlerImport(context, node, args);
  if (!isMethod) context.scopes.find(name)?.sets?.origins.push(...(node.arguments ?? []));
  const settled = readFrameworkCall(context, name, args, node);
  if (settled !== undefined) return settled;

  const call: CallParts = { callee: generatedHelper(context, name) ?? callee, args };
  if (node.arguments?.some(ts.isSpreadElement)) call.spread = true;
  if (ts.isNewExpression(node)) call.constructs = true;
  const result = addCall(context, isMethod && !ts.isIdentifier(target.expression) ? target.name : node, call);
  const fact = context.facts.calls.at(-1);
  if (fact) context.callFacts.set(node, fact);
  if (name === 'createContext') noteContextType(context, result, node.typeArguments?.[0]);
  return result;
}

/** RTK Query passes an endpoint's argument through its `query`, and the result to the transport. */
function noteEndpoint(context: Context, node: CallNode, definition: Value | undefined, from: number): void {
  const commands = context.facts.commandProperties.slice(from);
  if (definition === undefined || commands.length === 0) return;
  const argument = withType(context, UNKNOWN, node.typeArguments?.[1], true);
  const request = addCall(context, node, { callee: memberOf(definition, 'query'), args: [argument] });
  for (const command of commands) command.request = request;
  context.nodes.endpoints.set(node, commands);
}

function readArguments(context: Context, node: CallNode, name = ''): Value[] {
  const args: Value[] = [];
  let spreadSeen = false;
  for (const argument of node.arguments ?? []) {
    // A dependency list mentions functions without using them.
    if (args.length > 0 && ts.isArrayLiteralExpression(argument) && TAKES_DEPENDENCIES.test(name)) continue;
    const value = readArgument(context, ts.isSpreadElement(argument) ? argument.expression : argument, name);
    if (!spreadSeen) args.push(value);
    spreadSeen ||= ts.isSpreadElement(argument);
  }
  return args;
}

function readArgument(context: Context, argument: ts.Expression, callee: string): Value {
  const node = unwrap(argument);
  // At the top level, an object given to a call defines something, such as a store and its actions.
  const defines = context.fn.index === undefined && context.unit !== 0 && !/^use[A-Z]/.test(callee);
  return defines && ts.isObjectLiteralExpression(node)
    ? handOver(context, () => readObject(context, node, true))
    : readExpression(context, argument);
}

/** `Object.freeze` or `$derived`, unless the file declares that name. */
function globalNameOf(context: Context, target: ts.Expression): string | undefined {
  const root = ts.isPropertyAccessExpression(target) ? target.expression : target;
  if (!ts.isIdentifier(root)) return undefined;
  const isRune = context.isSvelte && (root.text === '$state' || root.text === '$derived');
  if (!(isRune || isInertGlobal(root.text)) || context.scopes.find(root.text)) return undefined;
  return ts.isPropertyAccessExpression(target) ? `${root.text}.${target.name.text}` : root.text;
}

function readGlobalCall(context: Context, node: CallNode, name: string): Value {
  const args = readArguments(context, node);
  const [first] = args;
  if (first !== undefined && name === '$derived.by')
    return addCall(context, node, { callee: first, args: [] });
  const [target] = node.arguments ?? [];
  if (first !== undefined && target && ts.isIdentifier(target) && name === 'Object.assign') {
    for (const source of args.slice(1)) addField(context, target, first, undefined, source);
  }
  return (
    globalResult(name, args) ??
    (ts.isNewExpression(node) && name !== 'Promise' ? { kind: 'unknown', foreign: true } : UNKNOWN)
  );
}

function readBuiltInMethod(
  context: Context,
  node: CallNode,
  name: string,
  receiver: Value,
): Value | undefined {
  const [first] = node.arguments ?? [];
  const callback = first && isFunction(first) ? first : undefined;
  const iterates = callback !== undefined && ITERATING_METHODS.has(name);
  const settles = name === 'then' || name === 'catch' || name === 'finally';
  const editsSlashes =
    name === 'replace' && first && ts.isRegularExpressionLiteral(first) && /\\\/|\\\{/.test(first.text);
  const binds = name === 'bind' && node.arguments?.length === 1;
  if (!iterates && !settles && !editsSlashes && !binds && !isInertMethod(name)) return undefined;

  // What the callback takes from a module is all that is used of it.
  if (!(callback && isModule(receiver))) mention(context, receiver, node.getStart(context.tree));
  if (name === 'preventDefault') notePreventedDefault(context);
  if (callback && (iterates || name === 'then')) {
    const input: Value = iterates ? { kind: 'element', of: receiver } : receiver;
    const callee = readFunction(context, callback, { firstArgument: input });
    for (const other of node.arguments?.slice(1) ?? []) readExpression(context, other);
    if (name === 'filter') return receiver;
    if (name.startsWith('find')) return input;
    if (name !== 'then' && name !== 'map') return UNKNOWN;
    const result = addCall(context, node, { callee, args: [] });
    return name === 'map' ? { kind: 'array', items: [result] } : result;
  }
  noteTestingMethod(context, name, receiver, readArguments(context, node));
  // Trimming slashes and filling `{id}` leave a URL's path as we write it.
  return editsSlashes || binds || (settles && name !== 'then') ? receiver : UNKNOWN;
}

function notePreventedDefault({ fn, facts }: Context): void {
  const fact = fn.index === undefined ? undefined : facts.functions[fn.index];
  if (fact && fn.conditionDepth === 0 && fn.returns.length === 0) fact.preventsDefault = true;
}

function readSuperCall(context: Context, node: CallNode): Value {
  const args = readArguments(context, node);
  const fact = context.facts.classes[context.self?.classIndex ?? -1];
  if (fact?.extends !== undefined) {
    fact.superArguments = args;
    addCall(context, node, { callee: fact.extends, args, constructs: true });
  }
  return UNKNOWN;
}
