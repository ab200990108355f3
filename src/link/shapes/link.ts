// Joins what the page sends and uses with what Rust takes and sends.
import type { Place } from '../../model/basics.js';
import { declarationsIn } from '../../shapes/declarations.js';
import { alternativesOf } from '../../shapes/inspect.js';
import { objectOf, unionOf } from '../../shapes/make.js';
import { NULL, OPAQUE } from '../../shapes/shape.js';
import type { Shape } from '../../shapes/shape.js';
import { addTo } from '../../support/collections.js';
import { once } from '../../support/once.js';
import type { TypeScript } from '../frontend/language/language.js';
import type { Script } from '../frontend/project.js';
import type { FrontendSite, InvokeSite } from '../frontend/types.js';
import type { RustEventSite, RustMap } from '../rust/types.js';
import type { EventSite } from '../sites.js';
import type { Program } from '../types.js';
import type { Trace } from '../values/trace.js';
import { Arguments } from './page/arguments.js';
import { memberOf } from './page/data.js';
import { Definitions } from './page/definitions.js';
import { holds, received } from './page/held.js';
import { Mentions } from './page/mentions.js';
import { Misuses } from './page/misuses.js';
import { argumentsAt, outerTraces } from './page/sinks.js';
import { Terms } from './page/terms.js';
import type { Receiver, TypeChecks } from './types.js';

/** What the check of types needs from the linking of the scripts. */
export interface PageCode {
  scripts: Script[];
  language: TypeScript;
  /** The ways to Tauri's own `invoke`, `listen` and `emit`, whose arguments start with the name. */
  traces: Map<FrontendSite, Trace<Script>>;
}

export function checkTypes(program: Omit<Program, 'typeChecks'>): TypeChecks {
  const { scripts, language, traces } = program.frontend.code;
  const terms = new Terms(new Definitions(language));
  const inApps = scripts.filter(({ apps }) => apps.length > 0);
  const receiving = new Receiving(program, terms);
  for (const site of program.frontend.invokes) receiving.addResult(site);
  for (const site of program.frontend.invokes) receiving.followChannels(site);
  for (const site of program.frontend.events) receiving.followEvent(site);
  for (const script of inApps) terms.visit(script);

  const sentFields = once(() => fieldsSentBy(program.rust));
  const mentions = new Mentions(inApps, terms);
  const sent = new Arguments(terms, mentions, (place) => sentFields().has(place));
  return {
    misuses: new Misuses(terms, mentions).find(),
    argumentFaultsOf(site, command) {
      const trace = traces.get(site);
      return trace ? sent.faultsOf(site, trace, program.rust.shapesOf(command).args) : [];
    },
  };
}

/** The places of the fields of every struct that a command returns. */
function fieldsSentBy({ commands, shapesOf }: RustMap): Set<Place | undefined> {
  const bodies = declarationsIn(commands.map((command) => shapesOf(command).result)).map(({ body }) =>
    body(),
  );
  return new Set(
    bodies.flatMap((body) => (body.kind === 'object' ? body.fields.map(({ place }) => place) : [])),
  );
}

class Receiving {
  private readonly traces: PageCode['traces'];

  constructor(
    private readonly program: Omit<Program, 'typeChecks'>,
    private readonly terms: Terms,
  ) {
    this.traces = program.frontend.code.traces;
  }

  addResult(site: InvokeSite): void {
    const trace = this.traceOf(site);
    const senders = this.program.commandsOf.get(site) ?? [];
    if (!trace) return;
    const receiver: Receiver = { what: 'result', site, name: site.invokeKey, senders };
    const shape =
      senders.length > 0 ? unionOf(senders.map((one) => this.program.rust.shapesOf(one).result)) : OPAQUE;
    const way = [...trace.callers.map(({ call }) => call.fact).toReversed(), trace.sink.fact];
    addTo(this.terms.calling.sources, trace.site.fact, { way, arrival: { receiver, shape, path: '' } });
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
