// Calls that a component makes as it appears, and whose result no cleanup can use. Which of them listen is for
// the linker to say.
import { ts } from '../../compiler.js';
import type { Context } from '../context.js';
import { mayCallCode } from '../relevance.js';
import { HOOK_WORD, Lifecycle, type Run } from './lifecycle.js';
import { Remover } from './remover.js';
import { declarationOf, functionAround, indexNames, isAssigned, isWithin, mentionsOf } from './syntax.js';

/** The conditions that a node stands under, or that return before it, within its function. */
function conditionsBefore(node: ts.Node): ts.Expression[] {
  const conditions: ts.Expression[] = [];
  for (let inner = node; inner.parent && !ts.isFunctionLike(inner.parent); inner = inner.parent) {
    const { parent, pos } = inner;
    const earlier = ts.isBlock(parent) ? parent.statements.filter(({ end }) => end <= pos) : [parent];
    conditions.push(...earlier.filter(ts.isIfStatement).map(({ expression }) => expression));
  }
  return conditions;
}

function placesIn(node: ts.Node): ts.Node[] {
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return [node];
  const places: ts.Node[] = [];
  ts.forEachChild(node, (child) => void places.push(...placesIn(child)));
  return places;
}

/** As in `if (started) return; started = true`, where the flag outlives the hook. */
function runsOnce({ way, hook: { body } }: Run): boolean {
  const functions = way.map(functionAround);
  const isSetOnTheWay = (mention: ts.Node): boolean =>
    isAssigned(mention) && functions.includes(functionAround(mention));
  return way
    .flatMap(conditionsBefore)
    .flatMap(placesIn)
    .some((place) => {
      const declaration = ts.isIdentifier(place) ? declarationOf(place) : undefined;
      const isLocal = declaration && [body, ...functions].some((fn) => isWithin(declaration, fn));
      return !isLocal && mentionsOf(place)?.some(isSetOnTheWay);
    });
}

export function noteMountingCalls(context: Context): void {
  const { source, facts, tree } = context;
  if (!source.markup?.instanceScript && !source.path.endsWith('.vue') && !context.hasWords(HOOK_WORD)) return;
  indexNames(tree);
  const lifecycle = new Lifecycle(context);
  for (const [node, fact] of context.callFacts) {
    const running = mayCallCode(facts, fact) && lifecycle.runOf(node);
    if (!running) continue;
    const { hook, repeats, body } = running.hook;
    const result = new Remover(running.hook).fateOf(node);
    if (result === 'called' || (result !== 'late' && runsOnce(running))) continue;
    fact.mounting = { hook, repeats, result, ...context.positionOf(body) };
  }
}
