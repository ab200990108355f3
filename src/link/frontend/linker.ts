import type { RustMap } from '../rust/types.js';
import type { DynamicSite } from '../sites.js';
import type { Evaluator } from '../values/evaluator.js';
import type { Calls, ExternalCall } from './graph/calls.js';
import type { Project, Script } from './project.js';
import type { Sink } from './sinks.js';

/** What the finders of invokes, events, windows and requests work with. */
export interface Linker {
  project: Project;
  evaluator: Evaluator<Script>;
  calls: Calls;
  sinkCalls: (ExternalCall & { sink: Sink })[];
  /** A guess is kept only when the Rust side knows its name. */
  rust: RustMap;
  /** Each finder adds what it could not resolve. */
  dynamic: DynamicSite[];
}
