import type { FrontendSite, InvokeSite, RequestSite, Unit } from '../link/frontend/types.js';
import { chainsFromRust, type RustChain } from '../link/reach/rust-chains.js';
import type { RustFunctionNode } from '../link/rust/types.js';
import type { DraftFields } from '../model/drafts.js';
import { GUESS_CONFIDENCE } from './builder.js';
import type { Drafting } from './context.js';
import { describeFlow, draftsOf, stepsToInvoke, type Steps } from './flow-fields.js';
import type { Endpoint } from './http.js';
import { draftsOfFunction } from './rust-functions.js';

/** A hook that is a wrapper or a transport appears once, in that role. */
function stepsTo(drafting: Drafting, site: RequestSite, chain: Unit[]): Steps {
  const { unit, via, transport } = site;
  const callers = chain.filter((node) => node !== unit || node.kind === 'component');
  const forwarders = via.filter((forwarder) => forwarder !== transport?.unit && forwarder !== unit);
  return [
    ...draftsOf(drafting, callers),
    unit.kind === 'component' ? undefined : drafting.out.of(site),
    ...draftsOf(drafting, forwarders),
    drafting.out.of(transport),
  ];
}

/** For each invoke that leads to a request in Rust, the best chain that continues it. */
function chainsByInvoke({ program }: Drafting, chains: RustChain[]): Map<InvokeSite, RustChain> {
  const byInvoke = new Map<InvokeSite, RustChain>();
  for (const chain of chains) {
    const invokes = chain.nodes[0]?.commands.flatMap((command) => program.callsOf.get(command) ?? []) ?? [];
    for (const invoke of invokes) if (!byInvoke.has(invoke)) byInvoke.set(invoke, chain);
  }
  return byInvoke;
}

/** The invokes of the commands that are surest and nearest to the request. */
function nearestInvokes(byInvoke: Map<InvokeSite, RustChain>): InvokeSite[] {
  const [best] = byInvoke.values();
  return [...byInvoke].flatMap(([invoke, { guessed, nodes }]) =>
    guessed === best?.guessed && nodes.length === best.nodes.length ? invoke : [],
  );
}

/** Where no invoke leads to the request, its chain starts at a command, or else at code that nothing calls. */
function chainWithoutInvoke(chains: RustChain[]): RustChain | undefined {
  return (
    chains.find(({ nodes }) => nodes[0]?.commands.length) ??
    chains.find(({ nodes }) => nodes[0]?.callers.length === 0) ??
    chains[0]
  );
}

function rustFlowFields({ site, guessed }: RustChain): DraftFields {
  const transport = site.via.at(-1);
  return {
    primary_wrapper: site.sender.name,
    primary_wrapper_path: site.sender.path,
    primary_transport: transport?.name,
    primary_transport_path: transport?.path,
    ...(guessed && { confidence: GUESS_CONFIDENCE }),
  };
}

export function draftHttpFlow(drafting: Drafting, { draft: endpoint, sites, rustSites }: Endpoint): void {
  const { chains, out } = drafting;
  const rustChains = chainsFromRust(rustSites);
  const byInvoke = chainsByInvoke(drafting, rustChains);
  const ofFunctions = (nodes: RustFunctionNode[]): Steps =>
    nodes.map((node) => draftsOfFunction(drafting, node)[0]);

  const direct = chains.chainsTo(sites).primary;
  const invoked = direct ? undefined : chains.chainsTo(nearestInvokes(byInvoke)).primary;
  const inRust = direct ? undefined : invoked ? byInvoke.get(invoked.site) : chainWithoutInvoke(rustChains);
  const allSites: FrontendSite[] = [...sites, ...byInvoke.keys()];
  const { fields, steps } = describeFlow(drafting, {
    sites: allSites,
    reach: { nodes: chains.chainsTo(allSites).nodes, primary: direct ?? invoked },
    primarySteps: [
      ...(direct ? stepsTo(drafting, direct.site, direct.nodes) : stepsToInvoke(drafting, invoked)),
      ...ofFunctions(inRust ? [...inRust.nodes, ...inRust.site.via] : []),
      endpoint,
    ],
    otherSteps: ofFunctions([
      ...rustChains.flatMap(({ nodes }) => nodes[0] ?? []),
      ...rustSites.flatMap(({ via }) => via),
    ]),
  });
  const site = direct?.site ?? inRust?.site;
  const flow = out.add({
    kind: 'frontend_http_flow',
    identity: endpoint.identity,
    fields: {
      ...endpoint.fields,
      source_path: site?.path,
      line_start: site?.line,
      ...fields,
      ...(inRust && rustFlowFields(inRust)),
    },
    steps,
  });
  out.link('describes', flow, endpoint, { reason: 'the flow ends at the endpoint' });
}
