// The order in which an app starts: the function around its builder, its plugins' `setup` hooks, and then its own.
import type { RustCall } from '../../../extract/rust/facts.js';
import type { App } from '../../../workspace/types.js';
import { callsBehind, methodOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { type Body, hookOf, type Step, stepsThrough } from './running.js';
import type { Setup } from './setups.js';

const MAX_CALLERS = 6;

/** Whether the call's result goes straight into `.plugin(...)`. */
function isRegistered({ module, fact }: CallSite, calls: CallSite[]): boolean {
  return calls.some(
    (call) =>
      methodOf(call.fact) === 'plugin' &&
      !call.fact.deferred &&
      callsBehind(module, call.fact.args[0]).includes(fact),
  );
}

export class Startup {
  private readonly steps: Step[];
  private readonly order = new Map<RustCall, number>();
  private readonly hook: Body;
  private readonly root: FunctionDefinition | undefined;

  constructor(
    private readonly code: Code,
    app: App,
    setup: Setup,
    all: Setup[],
    private readonly commands: ReadonlyMap<FunctionDefinition, unknown>,
  ) {
    this.hook = hookOf(code, setup.call);
    // Tauri 1 runs `setup` in `build`, and Tauri 2 in `run`.
    const startsHook = app.tauriMajor === 1 ? /^(?:build|run)/ : /^run/;
    this.root = code.functionAround(setup.call);
    const calls = this.root ? code.callsIn(this.root) : [];
    const from = calls.findIndex(({ fact }) => fact === setup.call.fact);
    const end = calls.findIndex(
      ({ fact }, index) => index > from && !fact.deferred && startsHook.test(methodOf(fact) ?? ''),
    );
    const before = stepsThrough(code, { calls: calls.slice(0, end < 0 ? from : end) });
    // The plugins that the builder is given start before the app's own hook.
    const plugins = before
      .filter(
        ({ call, route: [maker] }) =>
          maker && all.some((one) => !one.ofApp && one.call.fact === call.fact) && isRegistered(maker, calls),
      )
      .flatMap(({ call }) => stepsThrough(code, hookOf(code, call)));
    this.steps = [...before, ...plugins, ...stepsThrough(code, this.hook)];
    for (const [index, { call }] of this.steps.entries())
      if (!this.order.has(call.fact)) this.order.set(call.fact, index);
  }

  /** How the start comes to `need`, if it does so before any of `suppliers` can have run. */
  tooEarly(need: CallSite, suppliers: CallSite[]): Step | undefined {
    const time = this.order.get(need.fact);
    if (time === undefined) return undefined;
    return suppliers.every((call) => this.runsAfter(call, time, 0)) ? this.steps[time] : undefined;
  }

  private runsAfter(call: CallSite, time: number, depth: number): boolean {
    const own = this.order.get(call.fact) ?? this.handOverOf(call);
    if (own !== undefined && own <= time) return false;
    if (this.hook.calls.some(({ fact }) => fact === call.fact)) return own !== undefined;
    const around = this.code.functionAround(call);
    if (!around || depth > MAX_CALLERS) return false;
    if (own !== undefined && around === this.root && !call.fact.deferred) return true;
    const callers = this.code
      .callsNamed(around.fact.name ?? '')
      .filter((caller) => this.mayCall(caller, around));
    // No command is answered before `setup` is over.
    if (callers.length === 0 && !this.commands.has(around)) return false;
    return callers.every((caller) => this.runsAfter(caller, time, depth + 1));
  }

  /** Code that `setup` spawns cannot run before the last step that is written above it. */
  private handOverOf({ fact }: CallSite): number | undefined {
    const { calls } = this.hook;
    const index = calls.findIndex((call) => call.fact === fact);
    const above = index < 0 ? [] : calls.slice(0, index);
    const last = above.map((call) => this.order.get(call.fact)).findLast((time) => time !== undefined);
    return last === undefined ? undefined : last + 1;
  }

  private mayCall(caller: CallSite, definition: FunctionDefinition): boolean {
    const { targets } = this.code.targetsOf(caller);
    return targets.length === 0 || targets.includes(definition);
  }
}
