import { ts } from '../compiler.js';
import { addCall } from './assignments.js';
import { builtInInstance, CHANGES_RECEIVER, globalResult, ITEM_PARAMETERS } from './built-ins.js';
import { LEAVES_ARGUMENTS, methodResult } from './built-ins.js';
import { HANDED, OPENED, readExpression, TESTED } from './expressions.js';
import { TERM, USE } from './facts.js';
import type { CallTerm, TermId } from './facts.js';
import { readCallback } from './functions.js';
import { readState } from './state.js';
import type { Table } from './table.js';
import { keyText, readType } from './types.js';

type CallNode = ts.CallExpression | ts.NewExpression;

/** By custom these tell what their argument is. */
const TESTS_ARGUMENT = /^(?:is|has|assert|ensure|validate)(?:[A-Z]|$)|^(?:includes|invariant|Boolean)$/;
const TAKES_TEST = /^(?:filter|find\w*|some|every)$/;

/** `JSON.stringify` or `Date`, unless the file declares that name. */
function globalNameOf(table: Table, callee: ts.Expression): string | undefined {
  const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  if (!ts.isIdentifier(root) || table.find(root.text) !== undefined) return undefined;
  return ts.isPropertyAccessExpression(callee) ? `${root.text}.${callee.name.text}` : root.text;
}

export function readCall(table: Table, node: CallNode): TermId {
  const { expression, typeArguments } = node;
  const method = ts.isPropertyAccessExpression(expression) ? expression : undefined;
  const name = method?.name.text ?? (ts.isIdentifier(expression) ? expression.text : '');
  const global = globalNameOf(table, expression);
  const listed = node.arguments ?? [];
  const [first] = listed;
  const isBuiltInMethod =
    name === 'then' || name === 'catch' || name === 'finally' || ITEM_PARAMETERS.has(name);
  if (method && first && isBuiltInMethod)
    return readMethodWithCallback(table, method, first, listed.slice(1));

  const callee = readExpression(table, expression, USE.read);
  const uses = TESTS_ARGUMENT.test(name)
    ? TESTED | USE.testedForType
    : global && LEAVES_ARGUMENTS.test(global)
      ? USE.read
      : HANDED;
  const spreadAt = listed.findIndex(ts.isSpreadElement);
  const all = listed.map((argument) =>
    readExpression(table, argument, global?.startsWith('console.') ? 0 : uses),
  );
  const args = spreadAt < 0 ? all : all.slice(0, spreadAt);
  const types = typeArguments?.map((type) => readType(table, type));
  for (const endpoint of table.nodes.endpoints.get(node) ?? [])
    endpoint.response = responseOf(table, first, types?.[0]);
  const owner = table.at(callee);
  if (owner.is === 'member' && CHANGES_RECEIVER.test(name)) table.use(owner.of, USE.changed, node);
  if (global === 'Object.assign' && args[0] !== undefined) table.use(args[0], USE.changed, node);

  const known = ts.isNewExpression(node)
    ? readInstance(table, name, global, args, types)
    : (readState(table, global ?? name, args, types?.[0]) ??
      (global === undefined ? undefined : globalResult(table, global, args)) ??
      (method && methodResult(name)));
  if (known !== undefined) return known;
  const fact = table.nodes.calls.get(node);
  if (!fact && callee === TERM.unknown) return TERM.unknown;
  const term: CallTerm = { is: 'call', callee, args, types, spread: spreadAt < 0 ? undefined : true };
  const id = addCall(table, term);
  if (fact && id !== TERM.unknown) fact.term = id;
  return id;
}

/** RTK Query gives the transport's result to `transformResponse`, or else takes it for the endpoint's type. */
function responseOf(
  table: Table,
  definition: ts.Expression | undefined,
  type: TermId | undefined,
): TermId | undefined {
  if (
    !definition ||
    !ts.isObjectLiteralExpression(definition) ||
    definition.properties.some(ts.isSpreadAssignment)
  )
    return undefined;
  const transform = definition.properties.find(({ name }) => keyText(name) === 'transformResponse');
  if (!transform) return type;
  const fn = table.nodes.functions.get(
    ts.isPropertyAssignment(transform) ? transform.initializer : transform,
  );
  const id = table.facts.terms.findLastIndex((term) => term.is === 'function' && term.fn === fn);
  return fn === undefined || id < 0 ? undefined : id;
}

function readInstance(
  table: Table,
  name: string,
  global: string | undefined,
  args: TermId[],
  types: TermId[] | undefined,
): TermId {
  if (name.endsWith('Channel'))
    return table.add({ is: 'channel', type: types?.[0], handlers: args.slice(0, 1) });
  if (global === 'Date' && args[0] === TERM.null) return TERM.unknown;
  return (global && builtInInstance(table, global)) || TERM.unknown;
}

function readMethodWithCallback(
  table: Table,
  method: ts.PropertyAccessExpression,
  callback: ts.Expression,
  others: readonly ts.Expression[],
): TermId {
  const name = method.name.text;
  const positions = ITEM_PARAMETERS.get(name);
  const receiver = readExpression(
    table,
    method.expression,
    !positions ? 0 : method.questionDotToken ? TESTED : OPENED,
  );
  if (positions) table.use(table.member(receiver, name), USE.read, method);
  const item = positions ? table.item(receiver) : receiver;
  const given = positions
    ? [0, 1].map((at) => (positions.includes(at) ? item : TERM.unknown))
    : [name === 'then' ? receiver : TERM.unknown];
  const result = readCallback(table, callback, given);
  const call = table.at(result);
  const test = call.is === 'call' && TAKES_TEST.test(name) ? table.at(call.callee) : undefined;
  for (const tested of test?.is === 'function' ? test.returns : []) table.use(tested, TESTED, callback);
  for (const other of others) readExpression(table, other, HANDED);
  switch (name) {
    case 'then':
      return others.length > 0 ? TERM.unknown : result;
    case 'catch':
      return table.branches([receiver, result]);
    case 'finally':
    case 'sort':
    case 'toSorted':
      return receiver;
    case 'filter':
      // The test may have ruled out anything that an item can be.
      return table.add({ is: 'utility', name: 'filter', args: [receiver], line: 0 });
    case 'find':
    case 'findLast':
      return table.branches([table.use(item, USE.tested, method), TERM.undefined]);
    case 'map':
      return table.add({ is: 'utility', name: 'map', args: [receiver, result], line: 0 });
    default:
      return methodResult(name) ?? TERM.unknown;
  }
}
