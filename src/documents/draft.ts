import type { Acl } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { Drafts } from '../model/drafts.js';
import { draftAcl } from './acl.js';
import { draftApps } from './apps.js';
import { DraftBuilder } from './builder.js';
import { CallGraph } from '../link/reach/call-graph.js';
import { ChainFinder } from '../link/reach/chains.js';
import { draftCode } from './code.js';
import { draftCommandFlows } from './command-flows.js';
import { draftHttpFlow } from './http-flows.js';
import { draftHttp } from './http.js';
import { draftRustFunctions } from './rust-functions.js';
import { draftRust } from './rust.js';
import { documentedApiCalls, draftSites } from './sites.js';
import { draftTests, passTestsToFlows } from './tests.js';
import { TypeFields } from './types.js';

/** Turns the linked program into artifacts and edges. Each step links to what the earlier ones made. */
export function draftDocuments(program: Program, acl: Acl): Drafts {
  const { units, invokes, events, channels, requests } = program.frontend;
  const graph = new CallGraph(units);
  const out = new DraftBuilder();
  const drafting = {
    program,
    acl,
    graph,
    chains: new ChainFinder(graph),
    out,
    types: new TypeFields(program.rust),
  };

  draftApps(drafting);
  draftRust(drafting);
  draftRustFunctions(drafting);
  const apiCalls = documentedApiCalls(drafting);
  const { endpoints, roles } = draftHttp(drafting);
  draftCode(drafting, [...invokes, ...apiCalls.keys(), ...events, ...channels, ...requests], roles);
  draftSites(drafting, apiCalls);
  draftAcl(drafting);
  draftTests(drafting, roles);
  for (const endpoint of endpoints) draftHttpFlow(drafting, endpoint);
  draftCommandFlows(drafting);
  passTestsToFlows(out.drafts);
  return out.drafts;
}
