import type { Acl } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { DraftBuilder } from './builder.js';
import type { CallGraph } from '../link/reach/call-graph.js';
import type { ChainFinder } from '../link/reach/chains.js';
import type { TypeFields } from './types.js';

/** What every drafting step reads, and the builder that it adds to. */
export interface Drafting {
  program: Program;
  acl: Acl;
  graph: CallGraph;
  chains: ChainFinder;
  out: DraftBuilder;
  types: TypeFields;
}
