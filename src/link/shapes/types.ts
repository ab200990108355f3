import type { Place } from '../../model/basics.js';
import type { Fault } from '../../shapes/compare/faults.js';
import type { Shape } from '../../shapes/shape.js';
import type { TypeScript } from '../frontend/language/language.js';
import type { Script } from '../frontend/project.js';
import type { FrontendSite, InvokeSite } from '../frontend/types.js';
import type { RustCommand } from '../rust/types.js';
import type { CallGraph, Trace } from '../values/trace.js';

/** What the check of types needs from the linking of the scripts. */
export interface PageCode {
  scripts: ReadonlyMap<string, Script>;
  language: TypeScript;
  callers: CallGraph<Script>;
  /** The ways to Tauri's own `invoke`, `listen` and `emit`, whose arguments start with the name. */
  traces: Map<FrontendSite, Trace<Script>>;
}

/** A place where the page gets a value from Rust. */
export interface Receiver {
  what: 'result' | 'event' | 'channel';
  site: FrontendSite;
  /** The invoke key, or the event's name. */
  name: string;
  /** The commands or the emits. */
  senders: Place[];
}

export interface Line {
  path: string;
  line: number;
}

/** A use of a received value that what is sent does not bear. */
export type Misuse = {
  receiver: Receiver;
  /** Within the value. */
  path: string;
  /** What is sent there. */
  sent: Shape;
  usedAt: Line;
  /** The field or the type in Rust. */
  sentAt?: Line;
} & (
  | { kind: 'missing'; key: string; meant?: string }
  /** It is opened though it may be null or absent. */
  | { kind: 'blank'; testedForUndefined: boolean }
  | { kind: 'otherKind'; declared: Shape }
  | { kind: 'neverEqual'; text: string; meant: string }
);

export interface ArgumentFault {
  fault: Fault;
  /** It shows only with the values that this caller passes. */
  caller?: Line;
  /** For a key that is dropped from a declared type, where the page gives it a value. */
  givenAt?: Line;
  /** Only a declared type allows it, and nothing shows that such a value is ever sent. */
  isRemote: boolean;
}

/** How the values that cross the boundary fit their types on the other side. */
export interface TypeChecks {
  argumentFaultsOf(site: InvokeSite, command: RustCommand): ArgumentFault[];
  /**
   * Where a key of a call's arguments ends, if respelling it there changes nothing but what this call sends.
   * `steps` lead to a nested object.
   */
  placeOfOwnKey(site: InvokeSite, steps: string[], key: string): Place | undefined;
  misuses: Misuse[];
}
