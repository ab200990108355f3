import type { App, Workspace } from '../workspace/types.js';
import type { FrontendMap, InvokeSite } from './frontend/types.js';
import type { AppReach } from './reach/reach.js';
import type { RustCommand, RustMap } from './rust/types.js';
import type { TypeChecks } from './shapes/types.js';
import type { EventSite } from './sites.js';

/** Both sides of the repository, joined. */
export interface Program {
  workspace: Workspace;
  rust: RustMap;
  frontend: FrontendMap;
  reachIn(app: App): AppReach;
  /** The definitions that a call can arrive at, within its own apps. */
  commandsOf: Map<InvokeSite, RustCommand[]>;
  callsOf: Map<RustCommand, InvokeSite[]>;
  /** The emits and listeners of both sides. */
  events: EventSite[];
  /** For an emit its listeners, and for a listener its emits, within a shared app. */
  counterpartsOf: Map<EventSite, EventSite[]>;
  typeChecks: TypeChecks;
}
