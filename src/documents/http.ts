// Endpoints, and the wrappers and transports through which they are called.
import type { RequestSite, Unit } from '../link/frontend/types.js';
import type { RustRequestSite } from '../link/rust/types.js';
import type { Request } from '../link/sites.js';
import type { ArtifactDraft, DraftFields } from '../model/drafts.js';
import { addTo, getOrCreate, groupBy, sortedUnique } from '../support/collections.js';
import { confidenceOf } from './builder.js';
import type { Roles } from './code.js';
import type { Drafting } from './context.js';
import { frontendFields, namesOf } from './fields.js';
import { draftsOfFunction } from './rust-functions.js';

export interface Endpoint {
  draft: ArtifactDraft;
  sites: RequestSite[];
  rustSites: RustRequestSite[];
  /** The fields that its wrappers repeat. */
  route: DraftFields;
}

/** The same for paths that differ only in the names of their variables. */
function routeKey({ method, urlPath }: Request): string {
  return `${method} ${urlPath.replace(/\{[^{}]*\}/g, '{}')}`;
}

function aliasesOf(path: string): string[] {
  const segments = path.split('/').filter(Boolean);
  return segments.slice(2).map((_, at) => `/${segments.slice(at + 1).join('/')}`);
}

function draftEndpoint({ out }: Drafting, key: string, all: (RequestSite | RustRequestSite)[]): Endpoint {
  const sites = all.filter((site) => 'unit' in site);
  const rustSites = all.filter((site) => 'sender' in site);
  const sentBy = sortedUnique(all.map((site) => ('unit' in site ? 'frontend' : 'rust')));
  const [path = ''] = sortedUnique((sites.length > 0 ? sites : rustSites).map(({ urlPath }) => urlPath));
  const method = key.slice(0, key.indexOf(' '));
  const route = { http_method: method, normalized_path: path, endpoint_key: `${method} ${path}` };
  const fields = {
    name: path,
    display_name: route.endpoint_key,
    side: sentBy[0],
    sent_by: sentBy,
    apps: namesOf(all.flatMap(({ apps }) => apps)),
    ...route,
    path_aliases: aliasesOf(path),
    hosts: sortedUnique(all.flatMap(({ host }) => host ?? [])),
    http_client: sortedUnique(all.map(({ client }) => client)).join(', '),
  };
  const draft = out.add({ kind: 'frontend_http_endpoint', identity: [key], fields });
  return { draft, sites, rustSites, route };
}

function onlyOne<T>(values: T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

function draftTransport({ program, out }: Drafting, unit: Unit, sites: RequestSite[]): ArtifactDraft {
  const client = sortedUnique(sites.map((site) => site.client)).join(', ');
  const method = onlyOne(sites.map(({ transport }) => transport?.method));
  const pathParameter = onlyOne(sites.map(({ transport }) => transport?.pathParameter));
  const fields = {
    ...frontendFields(program.workspace, unit.name, unit),
    comments: unit.comments,
    transport_name: unit.name,
    http_method: method,
    http_client: client,
    path_param: pathParameter,
    url_pattern: onlyOne(sites.map(({ transport }) => transport?.urlPattern)),
    transport_signature: { client, method, path_param: pathParameter },
  };
  return out.add({ kind: 'frontend_transport', identity: [unit.path, unit.name], fields });
}

function draftWrapper({ program, out }: Drafting, site: RequestSite, endpoint: Endpoint): ArtifactDraft {
  const { unit } = site;
  const fields = {
    ...frontendFields(program.workspace, unit.name, unit),
    comments: unit.comments,
    ...endpoint.route,
    http_client: site.client,
    transport_name: site.transport?.unit.name,
    confidence: confidenceOf(site),
  };
  return out.add({ kind: 'frontend_api_wrapper', identity: [unit.path, unit.name, routeKey(site)], fields });
}

function linkRustRequests(drafting: Drafting, endpoints: Endpoint[]): void {
  const { program, out } = drafting;
  for (const { draft, rustSites } of endpoints) {
    for (const site of rustSites) {
      const evidence = { reason: `it requests it with ${site.client}`, place: site, guess: site.guess };
      for (const sender of draftsOfFunction(drafting, site.sender))
        out.link('calls_http_route', sender, draft, evidence);
    }
  }
  // The edge does not name an endpoint, so it stands only where it holds for all of the function's requests.
  for (const [sender, sites] of groupBy(program.rust.requests, (site) => site.sender)) {
    const transport = onlyOne(sites.map(({ via }) => via.at(-1)));
    const evidence = { reason: 'it passes the path on', place: sites[0], guess: sites[0]?.guess };
    for (const draft of draftsOfFunction(drafting, sender))
      out.link('uses_transport', draft, out.of(transport), evidence);
  }
}

/** Afterwards a request's document is its wrapper, and that of its `transport` the transport. */
export function draftHttp(drafting: Drafting): { endpoints: Endpoint[]; roles: Roles } {
  const { program, graph, out } = drafting;
  const { requests } = program.frontend;
  const roles: Roles = new Map();
  for (const [unit, sites] of groupBy(requests, ({ transport }) => transport?.unit)) {
    if (!unit) continue;
    const draft = draftTransport(drafting, unit, sites);
    addTo(roles, graph.nodeOf(unit), draft);
    for (const { transport } of sites) if (transport) out.drafts.bySubject.set(transport, draft);
  }

  const endpoints = [...groupBy([...requests, ...program.rust.requests], routeKey)].map(([key, sites]) =>
    draftEndpoint(drafting, key, sites),
  );
  for (const endpoint of endpoints) {
    const wrappers = new Map<Unit, ArtifactDraft>();
    for (const site of endpoint.sites) {
      const wrapper = getOrCreate(wrappers, site.unit, () => draftWrapper(drafting, site, endpoint));
      out.drafts.bySubject.set(site, wrapper);
      const at = { place: site, guess: site.guess };
      out.link('calls_http_route', wrapper, endpoint.draft, {
        reason: `it requests it with ${site.client}`,
        ...at,
      });
      out.link('uses_transport', wrapper, out.of(site.transport), { reason: 'it passes the path on', ...at });
    }
    for (const [unit, wrapper] of wrappers) addTo(roles, graph.nodeOf(unit), wrapper);
  }
  linkRustRequests(drafting, endpoints);
  return { endpoints, roles };
}
