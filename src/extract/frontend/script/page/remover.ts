// What becomes of the function that removes a listener. It arrives in a promise, and is followed through the
// file's syntax. Wherever it goes out of sight, it is taken to be called.
import { ts } from '../../compiler.js';
import { calleeName } from '../declarations.js';
import { isFunction } from '../functions.js';
import { type Hook, isCleanup, isUnmountHook } from './lifecycle.js';
import {
  callOf,
  callsOfNamed,
  callTaking,
  declarationOf,
  functionAround,
  isAssigned,
  isAssignment,
  isAsync,
  isWithin,
  mentionsOf,
  withWrapping,
} from './syntax.js';

/** From worst to best. `ignored`: it is offered as a cleanup in a way that the framework does not take. */
const FATES = ['dropped', 'ignored', 'late', 'called'] as const;
export type Fate = (typeof FATES)[number];

/** Where the promise was awaited. Absent while it is still a promise. */
type Arrival = { fn: ts.Node; after: number } | undefined;

const MOST_STEPS = 400;

function best(fates: Fate[]): Fate {
  return FATES.findLast((fate) => fates.includes(fate)) ?? 'dropped';
}

function isOnlyTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (!ts.isBinaryExpression(parent))
    return ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent);
  const operator = ts.tokenToString(parent.operatorToken.kind) ?? '';
  return /^[!=]=/.test(operator) || (operator === '&&' && parent.left === node);
}

export class Remover {
  private steps = 0;

  constructor(private readonly hook: Hook) {}

  /** The fate of the value of an expression. */
  fateOf(inner: ts.Node, arrival?: Arrival): Fate {
    if (++this.steps > MOST_STEPS) return 'called';
    const node = withWrapping(inner);
    const { parent } = node;
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || isOnlyTested(node))
      return 'dropped';
    if (ts.isAwaitExpression(parent))
      return this.fateOf(parent, arrival ?? { fn: functionAround(parent), after: parent.end });
    if (
      ts.isArrayLiteralExpression(parent) ||
      ts.isConditionalExpression(parent) ||
      ts.isSpreadElement(parent)
    )
      return this.fateOf(parent, arrival);
    if (ts.isVariableDeclaration(parent)) return this.fateIn(parent.name, arrival);
    if (ts.isBinaryExpression(parent))
      return isAssignment(parent) ? this.fateIn(parent.left, arrival) : this.fateOf(parent, arrival);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      return this.fateOfResult(functionAround(node), arrival);
    if (ts.isPropertyAccessExpression(parent)) return this.fateThrough(parent, arrival);
    const taker = callTaking(node);
    return taker ? this.fateAsArgument(taker, arrival) : 'called';
  }

  private fateThrough({ name, parent: call }: ts.PropertyAccessExpression, arrival: Arrival): Fate {
    if (name.text === 'length' || name.text === 'push') return 'dropped';
    if (arrival || !ts.isCallExpression(call)) return 'called';
    if (name.text === 'catch' || name.text === 'finally') return this.fateOf(call);
    const [callback] = call.arguments;
    if (name.text !== 'then' || !callback || !isFunction(callback)) return 'called';
    const [parameter] = callback.parameters;
    return parameter ? this.fateIn(parameter.name, { fn: callback, after: callback.pos }) : 'dropped';
  }

  private fateAsArgument(call: ts.CallExpression, arrival: Arrival): Fate {
    const name = calleeName(call);
    if (name === 'all' || name === 'allSettled') return this.fateOf(call, arrival);
    if (name === 'push' && ts.isPropertyAccessExpression(call.expression))
      return this.fateIn(call.expression.expression, arrival);
    // After an `await` the framework no longer knows which component asks. Only a setup script keeps it.
    const isTooLate = arrival && !ts.isSourceFile(arrival.fn) && isWithin(call, arrival.fn);
    const isImported = ts.isIdentifier(call.expression) && !mentionsOf(call.expression);
    return isTooLate && isImported && isUnmountHook(call) ? 'ignored' : 'called';
  }

  private fateOfResult(fn: ts.Node, arrival: Arrival): Fate {
    if (fn === this.hook.body) {
      if (!arrival) return isAsync(fn) || !this.hook.returnsCleanup ? 'dropped' : 'ignored';
      return this.hook.returnsCleanup && !isAsync(fn) ? 'late' : 'ignored';
    }
    if (ts.isSourceFile(fn)) return 'called';
    const taker = callTaking(fn);
    const name = taker ? calleeName(taker) : '';
    if (name === 'forEach') return 'dropped';
    const stillArrived = isAsync(fn) || name === 'then' ? undefined : arrival;
    if (taker) return name === 'then' || name === 'map' ? this.fateOf(taker, stillArrived) : 'called';
    const calls = (callsOfNamed(fn) ?? [fn]).map(callOf);
    return best(calls.map((call) => (call ? this.fateOf(call, stillArrived) : 'called')));
  }

  /** The fate of what is put into a variable, a field or a list. */
  private fateIn(place: ts.Node, arrival: Arrival): Fate {
    if (ts.isArrayBindingPattern(place))
      return best(place.elements.filter(ts.isBindingElement).map(({ name }) => this.fateIn(name, arrival)));
    const reads = mentionsOf(place)?.filter((mention) => !isAssigned(mention));
    return reads ? best(reads.map((read) => this.fateAt(read, arrival))) : 'called';
  }

  private fateAt(read: ts.Node, arrival: Arrival): Fate {
    if (!arrival) return this.fateOf(read);
    if (isOnlyTested(withWrapping(read))) return 'dropped';
    if (functionAround(read) === arrival.fn) {
      // An earlier line sees what an earlier run has left, if the variable outlives the hook.
      const declaration = ts.isIdentifier(read) ? declarationOf(read) : undefined;
      const isFresh = declaration !== undefined && isWithin(declaration, this.hook.body);
      return read.end > arrival.after || !isFresh ? this.fateOf(read, arrival) : 'dropped';
    }
    // A setup script's component waits for it, so its cleanup cannot come first.
    if (ts.isSourceFile(arrival.fn)) return 'called';
    const closure = ts.findAncestor(
      read,
      (node) => ts.isFunctionLike(node) && functionAround(node) === arrival.fn,
    );
    if (closure) return this.fateOf(closure, arrival);
    if (isCleanup(read, this.hook)) return 'late';
    return this.fateOf(read, arrival) === 'dropped' ? 'dropped' : 'called';
  }
}
