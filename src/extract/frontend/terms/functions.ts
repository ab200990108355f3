import { ts } from '../compiler.js';
import { addCall, bind, noteUnreadType, withDefault } from './assignments.js';
import { HANDED, readExpression } from './expressions.js';
import { TERM } from './facts.js';
import type { FunctionTerm, TermId } from './facts.js';
import { readStatements } from './statements.js';
import type { Table } from './table.js';
import { declareTypeParameters, readAnnotation } from './types.js';

/** A function that can return more values than this computes them. */
const MAX_RETURNS = 24;

/** `given` holds what a built-in such as `then` or `map` passes for each parameter. */
export function readFunction(
  table: Table,
  node: ts.FunctionLikeDeclaration,
  given: (TermId | undefined)[] = [],
): TermId {
  const outerReturns = table.returns;
  const term: FunctionTerm = {
    is: 'function',
    first: table.next,
    fn: table.nodes.functions.get(node),
    returns: [],
  };
  table.returns = term.returns;
  table.nested(() => {
    const typeParameters = declareTypeParameters(table, node.typeParameters);
    const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
    const types = parameters.map((parameter, index) => {
      const is = parameter.dotDotDotToken ? 'restParameter' : 'parameter';
      return readParameter(table, parameter, given[index] ?? table.add({ is, index, first: term.first }));
    });
    if (typeParameters.length > 0) term.inferred = typeParameters.map((id) => types.indexOf(id));
    // Without a term of its own it would start where a function inside it does.
    if (table.next === term.first) table.add({ is: 'constant' });
    term.type = readAnnotation(table, node.type);
    if (node.body && !ts.isBlock(node.body)) term.returns.push(readExpression(table, node.body, 0));
    else if (node.body) readStatements(table, node.body.statements);
  });
  table.returns = outerReturns;
  if (term.returns.length > MAX_RETURNS || node.asteriskToken) term.returns = [TERM.unknown];
  return table.add(term);
}

/** Returns its declared type. */
function readParameter(table: Table, node: ts.ParameterDeclaration, passed: TermId): TermId | undefined {
  const declared = readAnnotation(table, node.type);
  const type =
    declared !== undefined && node.questionToken
      ? table.add({ is: 'union', options: [declared, TERM.undefined] })
      : declared;
  bind(table, node.name, withDefault(table, passed, node.initializer), type);
  noteUnreadType(table, node.name, node.type);
  return declared;
}

/** What the language calls with a value: a function that is written in place, a setter, or any other. */
export function readCallback(table: Table, node: ts.Expression, given: (TermId | undefined)[]): TermId {
  const isInPlace = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  const callee = isInPlace ? readFunction(table, node, given) : readExpression(table, node, HANDED);
  const args = isInPlace ? [] : Array.from(given, (id) => id ?? TERM.unknown);
  return addCall(table, { is: 'call', callee, args, spread: true });
}
