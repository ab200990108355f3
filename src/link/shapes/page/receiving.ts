// Hands what Rust sends to the places of the page that get it.
import { alternativesOf } from '../../../shapes/inspect.js';
import { objectOf, unionOf } from '../../../shapes/make.js';
import { NULL, OPAQUE } from '../../../shapes/shape.js';
import type { Shape } from '../../../shapes/shape.js';
import { addTo } from '../../../support/collections.js';
import type { Script } from '../../frontend/project.js';
import type { FrontendSite, InvokeSite } from '../../frontend/types.js';
import type { RustEventSite } from '../../rust/types.js';
import type { EventSite } from '../../sites.js';
import type { Program } from '../../types.js';
import type { Trace } from '../../values/trace.js';
import type { PageCode, Receiver } from '../types.js';
import type { Arrival } from './arrivals.js';
import { memberOf } from './data.js';
import { holds, holdsReceived, received } from './held.js';
import { argumentsAt, outerTraces } from './sinks.js';
import type { Terms } from './terms.js';

export class Receiving {
  private readonly traces: PageCode['traces'];

  constructor(
    private readonly program: Omit<Program, 'typeChecks'>,
    private readonly terms: Terms,
  ) {
    this.traces = program.frontend.code.traces;
  }

  /** Call it for every invoke before any term is worked out. */
  addResult(site: InvokeSite): void {
    const trace = this.traceOf(site);
    if (!trace) return;
    const way = [...trace.callers.map(({ call }) => call.fact).toReversed(), trace.sink.fact];
    addTo(this.terms.calling.sources, trace.site.fact, { way, arrival: this.resultAt(site) });
  }

  /** Visits the files that invoke, and from there those that call a function which returns what was received. */
  followResults(): void {
    const { scripts, callers } = this.program.frontend.code;
    const { calling } = this.terms;
    const pending = new Set(this.program.frontend.invokes.flatMap(({ path }) => scripts.get(path) ?? []));
    for (const script of pending) {
      this.terms.visit(script);
      script.facts.terms.forEach((term, id) => {
        const fact = term.is === 'function' ? script.facts.functions[term.fn ?? -1] : undefined;
        if (fact && holdsReceived(calling.resultOf({ script, id })))
          for (const { call } of callers.callersOf(fact)) pending.add(call.module);
      });
    }
  }

  /** The site may be the definition of an endpoint, whose call a library makes. */
  followEndpoint(site: InvokeSite): void {
    const script = this.program.frontend.code.scripts.get(site.path);
    const endpoint = script?.facts.commandProperties.find(
      ({ line, column }) => line === site.line && column === site.column,
    );
    if (!script || endpoint?.response === undefined) return;
    const taker = this.terms.shapeOf(script, endpoint.response);
    const result = received([this.resultAt(site)], OPAQUE);
    if (holds(taker, 'function')) this.deliver(taker, result);
    else this.terms.claims.assume(result, taker);
  }

  followChannels(site: InvokeSite): void {
    const trace = this.traceOf(site);
    const [command, twin] = this.program.commandsOf.get(site) ?? [];
    if (!trace || !command || twin || site.oneOfSeveral) return;
    for (const { key, shape } of this.program.rust.shapesOf(command).args.fields) {
      if (shape.kind !== 'channel') continue;
      const receiver: Receiver = { what: 'channel', site, name: site.invokeKey, senders: [command] };
      const message = received([{ receiver, shape: shape.message, path: '' }], OPAQUE);
      for (const each of [trace, ...outerTraces(trace)]) {
        const channel = memberOf(argumentsAt(this.terms, each)?.args[1] ?? OPAQUE, key);
        if (!holds(channel, 'channel')) continue;
        const of = (id = 0): Shape => this.terms.shapeOf(channel.script, id, channel.frame);
        const typed = this.terms.claims.assume(message, of(channel.term.type));
        for (const handler of channel.term.handlers) this.deliver(of(handler), typed);
      }
    }
  }

  followEvent(site: EventSite & FrontendSite): void {
    const trace = this.traceOf(site);
    const senders = this.program.counterpartsOf.get(site) ?? [];
    if (!trace || site.role !== 'listen' || senders.length === 0) return;
    // A listener for several names hears the payloads of all.
    const isShared =
      site.isPattern ||
      this.program.frontend.events.some(
        (other) => other !== site && this.traces.get(other)?.site.fact === trace.site.fact,
      );
    const shape = isShared ? OPAQUE : unionOf(senders.map((emit) => this.payloadOf(emit)));
    const payload = received(
      [{ receiver: { what: 'event', site, name: site.name, senders }, shape, path: '' }],
      OPAQUE,
    );
    for (const each of [trace, ...outerTraces(trace)]) {
      const { args = [], types = [] } = argumentsAt(this.terms, each) ?? {};
      const typed = this.terms.claims.assume(payload, types[0] ?? OPAQUE);
      this.deliver(args[1] ?? OPAQUE, { ...objectOf({ payload: typed }), rest: OPAQUE });
    }
  }

  private resultAt(site: InvokeSite): Arrival {
    const senders = this.program.commandsOf.get(site) ?? [];
    const results = senders.map((command) => this.program.rust.shapesOf(command).result);
    const receiver: Receiver = { what: 'result', site, name: site.invokeKey, senders };
    return { receiver, shape: results.length > 0 ? unionOf(results) : OPAQUE, path: '' };
  }

  private payloadOf(emit: EventSite): Shape {
    if (emit.side === 'rust') return (emit as RustEventSite).payload ?? OPAQUE;
    const trace = this.traces.get(emit as EventSite & FrontendSite);
    const args = trace && argumentsAt(this.terms, trace)?.args;
    const payload = args && (args[emit.api === 'emitTo' ? 2 : 1] ?? NULL);
    return payload && alternativesOf(payload).every(({ kind }) => kind !== 'undefined') ? payload : OPAQUE;
  }

  private deliver(handler: Shape, value: Shape): void {
    if (holds(handler, 'function'))
      this.terms.calling.hand(handler, { args: [value], types: [], isOpen: false });
  }

  private traceOf(site: FrontendSite): Trace<Script> | undefined {
    return site.outsideTauri || site.apps.length === 0 ? undefined : this.traces.get(site);
  }
}
