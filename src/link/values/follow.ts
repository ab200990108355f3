import type { FunctionFact } from '../../extract/values.js';
import { isKind, optionsOf } from './known.js';
import type { Known, Module, Open, Single } from './known.js';
import { isFixed, literalLength, render, textsOf, withFallbacks } from './text.js';
import type { Parts } from './text.js';
import type { Trace } from './trace.js';

/** A text that a sink receives, at the caller where it became as concrete as it gets. */
export interface Arrival<M extends Module> {
  trace: Trace<M>;
  parts: Parts;
  /** The same place can send other texts too. */
  oneOfSeveral: boolean;
  /** It still waits for a parameter of a function that nothing is seen to call. */
  uncalled: boolean;
}

export interface Reading<M extends Module> {
  /** The name or URL among the sink's arguments. */
  read(trace: Trace<M>): Known;
  /** The unknown parts that are worth asking the callers for; by default all. */
  wanted?(parts: Parts): Open[];
}

/** Wrappers that fan out over wrappers multiply; real apps stay below a few thousand. */
const MAX_TRACES = 20_000;
const MAX_ASKED = 200;

/** Follows a sink's text outwards through the functions that forward it. */
export function follow<M extends Module>(start: Trace<M>, reading: Reading<M>): Arrival<M>[] {
  const arrivals = new Set<Arrival<M>>();
  let budget = MAX_TRACES;

  function awaitedBy(parts: Parts): FunctionFact | undefined {
    const wanted = reading.wanted?.(parts) ?? parts.filter((part) => typeof part !== 'string');
    return wanted.findLast((part) => part.awaits)?.awaits;
  }

  /** `before` is what the wrapper already knew; `settled` holds the texts that it needs no caller for. */
  function visit(trace: Trace<M>, before: Arrival<M> | undefined, settled: ReadonlySet<string>): void {
    const texts = new Map(textsOf(reading.read(trace)).map((parts) => [render(parts), parts]));
    const nowSettled = new Set(settled);
    const waiting = new Map<FunctionFact, Arrival<M>>();
    for (const [text, parts] of texts) {
      const here: Arrival<M> = { trace, parts, oneOfSeveral: texts.size > 1, uncalled: false };
      // A caller that adds nothing to a pattern leaves it where it was written.
      const addsNothing = before && !isFixed(parts) && literalLength(parts) <= literalLength(before.parts);
      const best = addsNothing && literalLength(before.parts) > 0 ? before : here;
      const awaited = awaitedBy(parts);
      if (awaited) {
        if (!waiting.has(awaited)) waiting.set(awaited, best);
      } else if (!settled.has(text)) {
        arrivals.add(best);
        if (isFixed(parts)) nowSettled.add(text);
      }
    }
    for (const [awaited, best] of waiting) {
      const outer = budget > 0 ? trace.through(awaited) : [];
      const wasUncalled = budget > 0 && outer.length === 0;
      budget -= outer.length;
      for (const next of outer) visit(next, best, nowSettled);
      if (outer.every((next) => next.guess && !trace.guess))
        arrivals.add({ ...best, uncalled: wasUncalled || outer.length > 0 });
    }
  }

  visit(start, undefined, new Set());
  return [...arrivals].flatMap(withOutcomes);
}

/** A look-up by a key that no caller fixed can give any entry of its table. */
function withOutcomes<M extends Module>(arrival: Arrival<M>): Arrival<M>[] {
  if (!arrival.parts.some((part) => typeof part !== 'string' && part.fallback)) return [arrival];
  const outcomes = withFallbacks(arrival.parts);
  return outcomes.map((parts) => ({ ...arrival, parts, oneOfSeveral: outcomes.length > 1 }));
}

/** Every value that a part of a call can have, asking the callers for those that are parameters. */
export function* valuesFromCallers<M extends Module>(
  trace: Trace<M>,
  read: (trace: Trace<M>) => Known,
  depth: number,
): Generator<{ trace: Trace<M>; value: Single }> {
  for (const value of optionsOf(read(trace))) {
    yield { trace, value };
    if (depth === 0 || !isKind(value, 'open') || !value.awaits) continue;
    for (const outer of trace.through(value.awaits).slice(0, MAX_ASKED))
      yield* valuesFromCallers(outer, read, depth - 1);
  }
}
