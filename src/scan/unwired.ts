// Empty results for the stages that are not connected yet. Each goes when its stage is.
import type { Acl } from '../acl/types.js';
import type { FrontendMap } from '../link/frontend/types.js';
import type { RustMap } from '../link/rust/types.js';
import type { Problem } from '../model/basics.js';

type Stage<T> = (...input: unknown[]) => T;
export type RustFacts = { problems: Problem[] };
export type FrontendFacts = { problems: Problem[] };

export const extractRust: Stage<RustFacts> = () => ({ problems: [] });
export const extractFrontend: Stage<FrontendFacts> = () => ({ problems: [] });
export const linkRust: Stage<RustMap> = () => ({
  commands: [],
  plugins: [],
  apps: new Map(),
  buildScripts: new Map(),
  events: [],
  windows: [],
  dynamic: [],
  tests: [],
  problems: [],
});
export const linkFrontend: Stage<FrontendMap> = () => ({
  units: [],
  invokes: [],
  apiCalls: [],
  events: [],
  channels: [],
  requests: [],
  windows: [],
  dynamic: [],
  tauriImports: [],
  tests: [],
  pages: new Map(),
});
export const resolveAcl: Stage<Acl> = () => ({ apps: new Map(), permissions: [], problems: [] });
