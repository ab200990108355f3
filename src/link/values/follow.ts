import type { CallFact, FunctionFact } from '../../extract/values.js';
import { getOrCreate } from '../../support/collections.js';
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
  /** Texts with one key mean the same, as URLs that differ only in their query do. */
  keyOf?(parts: Parts): string;
  /** What else tells two ways to one caller apart, such as the HTTP method. */
  detail?(trace: Trace<M>): string;
  /** Sinks that share this are followed only once through a call that they reach alike. */
  visited?: Visited;
}

/** The texts with which each call has been reached. */
export type Visited = Map<CallFact, Set<string>>;

/** Wrappers that fan out over wrappers multiply; real apps stay below a few hundred. */
const MAX_TRACES = 20_000;
const MAX_ASKED = 200;

/** Follows a sink's text outwards through the functions that forward it. */
export function follow<M extends Module>(start: Trace<M>, reading: Reading<M>): Arrival<M>[] {
  const { wanted = unknownParts, keyOf = shapeOf } = reading;
  const own: Visited = new Map();
  const arrivals = new Set<Arrival<M>>();
  let budget = MAX_TRACES;

  /** Two ways into one call that bring the same texts lead on to the same callers. */
  function isNew(trace: Trace<M>, keys: Iterable<string>, before: Arrival<M> | undefined): boolean {
    // A text that the wrapper wrote may stay there, and so differs from sink to sink.
    const visited = before && literalLength(before.parts) > 0 ? own : (reading.visited ?? own);
    const states = getOrCreate(visited, trace.site.fact, () => new Set<string>());
    const state = [trace.guess, reading.detail?.(trace), ...keys].join('\n');
    return states.size < states.add(state).size;
  }

  /** `before` is what the wrapper already knew; `settled` holds the texts that it needs no caller for. */
  function visit(trace: Trace<M>, before: Arrival<M> | undefined, settled: ReadonlySet<string>): void {
    const texts = new Map(textsOf(reading.read(trace)).map((parts) => [stateOf(parts), parts]));
    if (!isNew(trace, texts.keys(), before)) return;
    const nowSettled = new Set(settled);
    const waiting = new Map<FunctionFact, Arrival<M>>();
    for (const parts of texts.values()) {
      const here: Arrival<M> = { trace, parts, oneOfSeveral: texts.size > 1, uncalled: false };
      // A caller that adds nothing to a pattern leaves it where it was written.
      const addsNothing = before && !isFixed(parts) && literalLength(parts) <= literalLength(before.parts);
      const best = addsNothing && literalLength(before.parts) > 0 ? before : here;
      const awaited = wanted(parts).findLast((part) => part.awaits)?.awaits;
      if (awaited) {
        if (!waiting.has(awaited)) waiting.set(awaited, best);
      } else if (!settled.has(keyOf(parts))) {
        arrivals.add(best);
        if (literalLength(parts) > 0) nowSettled.add(keyOf(parts));
      }
    }
    for (const [awaited, best] of waiting) {
      if (budget <= 0) {
        arrivals.add(best);
        continue;
      }
      const outer = trace.through(awaited);
      budget -= outer.length;
      for (const next of outer) visit(next, best, nowSettled);
      if (outer.every((next) => next.guess !== trace.guess))
        arrivals.add({ ...best, uncalled: !awaited.takesProps });
    }
  }

  visit(start, undefined, new Set());
  return [...arrivals].flatMap(withOutcomes);
}

function unknownParts(parts: Parts): Open[] {
  return parts.filter((part) => typeof part !== 'string');
}

function shapeOf(parts: Parts): string {
  return parts.map((part) => (typeof part === 'string' ? part : '{}')).join('');
}

/** Tells apart texts that read alike when only one of them can still be filled. */
function stateOf(parts: Parts): string {
  return (
    render(parts) +
    unknownParts(parts)
      .map((part) => (part.awaits ? '?' : '.'))
      .join('')
  );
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
  const awaited = new Set<FunctionFact>();
  for (const value of optionsOf(read(trace))) {
    yield { trace, value };
    if (depth > 0 && isKind(value, 'open') && value.awaits) awaited.add(value.awaits);
  }
  for (const fn of awaited)
    for (const outer of trace.through(fn).slice(0, MAX_ASKED))
      yield* valuesFromCallers(outer, read, depth - 1);
}
