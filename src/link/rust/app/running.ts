// The calls that a piece of code makes before it returns, in their order.
import { deferralBy } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';

export interface Step {
  call: CallSite;
  /** The calls of the repository's functions that lead to it, from the outermost. */
  route: CallSite[];
}

/** Some calls of one function. Those whose `deferred` differs from the body's are put off. */
export interface Body {
  calls: CallSite[];
  deferred?: string;
}

const MAX_ROUTE = 12;

export function bodyOf(code: Code, definition: FunctionDefinition): Body {
  return { calls: code.callsIn(definition) };
}

/** The functions that a call is given by name, as in `.setup(start)`. */
export function functionsGivenTo({ names }: Code, { module, fact }: CallSite): FunctionDefinition[] {
  return fact.args.flatMap((value) =>
    typeof value === 'object' && value.kind === 'name'
      ? names.functions(module, value.scope, value.name)
      : [],
  );
}

/** The closure or function that a method is given. */
export function hookOf(code: Code, call: CallSite): Body {
  const [named] = functionsGivenTo(code, call);
  if (named) return bodyOf(code, named);
  const around = code.functionAround(call);
  const deferred = (call.fact.deferred ?? '') + deferralBy(methodOf(call.fact) ?? '', call.fact);
  const calls = around ? code.callsIn(around) : [];
  return { calls: calls.filter(({ fact }) => fact.deferred?.startsWith(deferred)), deferred };
}

function blocksOnFutures({ calls }: Body): boolean {
  return calls.some(({ fact }) => (methodOf(fact) ?? lastSegment(pathOf(fact)?.name ?? '')) === 'block_on');
}

/** Follows only calls whose target is sure, and each function once. `follows` may rule a call out. */
export function stepsThrough(
  code: Code,
  start: Body,
  follows: (call: CallSite) => boolean = () => true,
): Step[] {
  const steps: Step[] = [];
  const seen = new Set<FunctionDefinition>();

  function run(body: Body, route: CallSite[], awaits: boolean): void {
    for (const call of body.calls) {
      if (call.fact.deferred !== body.deferred || !follows(call)) continue;
      steps.push({ call, route });
      const { targets, byName } = code.targetsOf(call);
      for (const target of byName || route.length >= MAX_ROUTE ? [] : targets) {
        // Calling an `async fn` runs none of it.
        const isAsync = target.fact.isAsync === true;
        if (seen.has(target) || (isAsync && !awaits && !blocksOnFutures(body))) continue;
        seen.add(target);
        run(bodyOf(code, target), [...route, call], isAsync);
      }
    }
  }

  run(start, [], false);
  return steps;
}
