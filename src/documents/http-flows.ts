import type { RequestSite, Unit } from '../link/frontend/types.js';
import type { Drafting } from './context.js';
import { describeFlow, draftsOf, type Steps } from './flow-fields.js';
import type { Endpoint } from './http.js';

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

export function draftHttpFlow(drafting: Drafting, { draft: endpoint, sites }: Endpoint): void {
  const { chains, out } = drafting;
  const reach = chains.chainsTo(sites);
  const { primary } = reach;
  const { fields, steps } = describeFlow(drafting, {
    sites,
    reach,
    primarySteps: [...(primary ? stepsTo(drafting, primary.site, primary.nodes) : []), endpoint],
    otherSteps: [],
  });
  const place = { source_path: primary?.site.path, line_start: primary?.site.line };
  const flow = out.add({
    kind: 'frontend_http_flow',
    identity: endpoint.identity,
    fields: { ...endpoint.fields, ...place, ...fields },
    steps,
  });
  out.link('describes', flow, endpoint, { reason: 'the flow ends at the endpoint' });
}
