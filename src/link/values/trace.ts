import type { FunctionFact } from '../../extract/values.js';
import type { Evaluator } from './evaluator.js';
import type { Call, Closure, Frame, Items, Known, Module } from './known.js';

/** A call of one of the repository's functions. */
export interface Caller<M extends Module> {
  call: Call<M>;
  target: Closure;
  /** Set when only a guess links the two; says which. */
  guess?: string;
}

export interface CallGraph<M extends Module> {
  evaluator: Evaluator<M>;
  callersOf(fn: FunctionFact): readonly Caller<M>[];
}

const MAX_WRAPPERS = 10;

/** A call to a sink, as it is when reached through a chain of callers. */
export class Trace<M extends Module> {
  /** The sink's frame, with the arguments of every caller in the chain filled in. */
  readonly frame: Frame | undefined;
  readonly args: Items;

  constructor(
    private readonly graph: CallGraph<M>,
    readonly sink: Call<M>,
    /** From the sink outwards. */
    readonly callers: readonly Caller<M>[] = [],
  ) {
    const { evaluator } = graph;
    this.frame = callers.reduceRight<Frame | undefined>(
      (caller, { call, target }) => ({
        fact: target.fact,
        args: evaluator.argumentsOf(call.module, call.fact, caller),
        self: this.receiverOf(call, target, caller),
        closure: target.frame,
        caller,
      }),
      undefined,
    );
    this.args = evaluator.argumentsOf(sink.module, sink.fact, this.frame);
  }

  get evaluator(): Evaluator<M> {
    return this.graph.evaluator;
  }

  /** The outermost call. */
  get site(): Call<M> {
    return this.callers.at(-1)?.call ?? this.sink;
  }

  get guess(): string | undefined {
    return this.callers.find((caller) => caller.guess)?.guess;
  }

  callee(): Known {
    return this.graph.evaluator.evaluate(this.sink.module, this.sink.fact.callee, this.frame);
  }

  /** The same sink, seen from each caller of a function whose parameter it depends on. One guess is the most. */
  through(fn: FunctionFact): Trace<M>[] {
    const isRecursive = this.callers.some((caller) => caller.target.fact === fn);
    if (isRecursive || this.callers.length >= MAX_WRAPPERS) return [];
    return this.graph
      .callersOf(fn)
      .filter((caller) => !(caller.guess && this.guess))
      .map((caller) => new Trace(this.graph, this.sink, [...this.callers, caller]));
  }

  /** The same way to the sink, from just inside the outermost call. Undefined when that call is the sink. */
  withoutSite(): Trace<M> | undefined {
    return this.callers.length > 0 ? new Trace(this.graph, this.sink, this.callers.slice(0, -1)) : undefined;
  }

  /** A method that was found by its name alone does not know its receiver, but the call may. */
  private receiverOf(
    { module, fact }: Call<M>,
    target: Closure,
    frame: Frame | undefined,
  ): Known | undefined {
    const { callee } = fact;
    const isMethod =
      target.fact.owner !== undefined && typeof callee !== 'string' && callee.kind === 'member';
    if (target.self !== undefined || !isMethod) return target.self;
    return this.graph.evaluator.evaluate(module, callee.of, frame);
  }
}
