import type { RustMap } from '../rust/types.js';
import type { DynamicSite } from '../sites.js';
import type { Evaluator } from '../values/evaluator.js';
import { follow } from '../values/follow.js';
import type { Arrival } from '../values/follow.js';
import { OPEN } from '../values/known.js';
import type { Items, Known } from '../values/known.js';
import { withEveryEntry } from '../values/text.js';
import type { Trace } from '../values/trace.js';
import type { Calls, ExternalCall } from './graph/calls.js';
import type { Project, Script } from './project.js';
import type { Sink } from './sinks.js';
import type { FrontendSite } from './types.js';

export type SinkCall = ExternalCall & { sink: Sink };

/** What the finders of invokes, events, windows and requests work with. */
export interface Linker {
  project: Project;
  evaluator: Evaluator<Script>;
  calls: Calls;
  sinkCalls: SinkCall[];
  /** A guess is kept only when the Rust side knows its name. */
  rust: RustMap;
  /** Each finder adds what it could not resolve. */
  dynamic: DynamicSite[];
  /** And the ways to the calls of Tauri's own `invoke`, `listen` and `emit`. */
  traces: Map<FrontendSite, Trace<Script>>;
}

/** The places where a sink's name becomes concrete. */
export function followName(
  { sink, callee, trace }: SinkCall,
  adjust = (name: Known): Known => name,
): Arrival<Script>[] {
  const nameIn = (args: Items): Known => {
    const given = sink.name(args, callee);
    return sink.nameKey === undefined ? given : trace.evaluator.member(given, sink.nameKey);
  };
  return follow(trace, { read: ({ args }) => withEveryEntry(adjust(nameIn(args))) });
}

export function detailsOf({ sink }: SinkCall, { args }: Trace<Script>): Known {
  return sink.detailsAt === undefined ? OPEN : args.at(sink.detailsAt);
}
