// The documents of components, hooks and functions, and the edges between them.
import type { FrontendSite, Unit } from '../link/frontend/types.js';
import type { ArtifactDraft, DraftFields } from '../model/drafts.js';
import type { ArtifactKind, EdgeType } from '../model/kinds.js';
import { sortedUnique } from '../support/collections.js';
import { draftBindings } from './bindings.js';
import { hostOf } from '../link/reach/call-graph.js';
import type { Drafting } from './context.js';
import { frontendFields } from './fields.js';
import { draftHookUses, hookDescriber } from './hooks.js';

/** The wrapper and transport documents of each node. */
export type Roles = Map<Unit, ArtifactDraft[]>;

function draftUnit({ program, out }: Drafting, kind: ArtifactKind, unit: Unit, own: DraftFields): void {
  const fields = { ...frontendFields(program.workspace, unit.name, unit), comments: unit.comments, ...own };
  out.add({ kind, identity: [unit.path, unit.name], fields }, unit);
}

/** A function with a single role needs no document beside that role's. */
function draftFunctions(drafting: Drafting, sites: FrontendSite[], roles: Roles): void {
  const { graph, out } = drafting;
  const forwarders = sites.flatMap(({ via }) => via.map((unit) => graph.nodeOf(unit)));
  for (const node of new Set([...graph.above(sites.map(({ unit }) => unit)), ...forwarders])) {
    if (out.of(node)) continue;
    const [role, another] = roles.get(node) ?? [];
    if (role && !another) out.drafts.bySubject.set(node, role);
    else
      draftUnit(drafting, 'frontend_function', node, { tags: node.kind === 'module' ? ['top_level'] : [] });
  }
}

function edgeTypeOf(from: ArtifactDraft | undefined, to: ArtifactDraft): EdgeType {
  if (to.kind === 'frontend_hook_def') return 'uses_hook';
  if (to.kind === 'frontend_api_wrapper') return 'calls_api_wrapper';
  return to.kind === 'frontend_transport' && from?.kind === 'frontend_api_wrapper'
    ? 'uses_transport'
    : 'calls';
}

function linkNode({ graph, out }: Drafting, node: Unit, draft: ArtifactDraft, roles: ArtifactDraft[]): void {
  const isComponent = node.kind === 'component';
  const wrappers = roles.filter(({ kind }) => kind === 'frontend_api_wrapper');
  const links = graph.callersOf(node).filter(({ declares }) => !declares);
  for (const { caller, place, guess } of links) {
    const from = out.of(caller);
    for (const to of isComponent ? [draft] : [draft, ...wrappers]) {
      out.link(edgeTypeOf(from, to), from, to, { reason: `${caller.name} uses ${node.name}`, place, guess });
    }
  }
  for (const role of roles) {
    const type = isComponent && wrappers.includes(role) ? 'calls_api_wrapper' : 'contains';
    out.link(type, draft, role, { reason: `${node.name} makes the request`, place: node });
  }
  const host = hostOf(node);
  if (host && !links.some(({ caller }) => caller === host)) {
    out.link('declares', out.of(host), draft, { reason: `${host.name} declares it`, place: node });
  }
}

function relateSymbols({ out }: Drafting): void {
  for (const { type, from, to } of out.drafts.edges) {
    if (type === 'uses_hook' || type === 'calls_api_wrapper')
      (from.fields.related_symbols ??= []).push(to.fields.name ?? '');
  }
  for (const { fields } of out.drafts.artifacts) {
    if (fields.related_symbols) fields.related_symbols = sortedUnique(fields.related_symbols);
  }
}

/** Every component and hook gets a document, and each other unit on a chain to one of the sites. */
export function draftCode(drafting: Drafting, sites: FrontendSite[], roles: Roles): void {
  const { program, out } = drafting;
  const describeHook = hookDescriber(drafting);
  for (const unit of program.frontend.units) {
    if (unit.kind === 'component') draftUnit(drafting, 'frontend_component', unit, { component: unit.name });
    if (unit.kind === 'hook') draftUnit(drafting, 'frontend_hook_def', unit, describeHook(unit));
  }
  draftHookUses(drafting);
  draftBindings(drafting);
  draftFunctions(drafting, sites, roles);
  for (const unit of program.frontend.units) {
    const draft = out.of(unit);
    if (draft) linkNode(drafting, unit, draft, roles.get(unit) ?? []);
  }
  relateSymbols(drafting);
}
