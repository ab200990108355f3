// What the flow of a command and the flow of an endpoint have in common.
import type { FrontendSite, Unit } from '../link/frontend/types.js';
import type { FlowStep } from '../model/documents.js';
import type { ArtifactDraft, DraftFields } from '../model/drafts.js';
import { sortedUnique } from '../support/collections.js';
import { GUESS_CONFIDENCE } from './builder.js';
import type { FlowChains } from '../link/reach/chains.js';
import type { Drafting } from './context.js';

export type Steps = (ArtifactDraft | undefined)[];

function stepOf({ kind, fields }: ArtifactDraft): FlowStep {
  return kind === 'frontend_http_endpoint'
    ? { kind, method: fields.http_method, path: fields.normalized_path }
    : { kind, name: fields.name, path: fields.source_path, line: fields.line_start };
}

function present(steps: Steps): ArtifactDraft[] {
  return [...new Set(steps)].filter((step) => step !== undefined);
}

export function draftsOf({ graph, out }: Drafting, units: Iterable<Unit>): Steps {
  return Array.from(units, (unit) => out.of(graph.nodeOf(unit)));
}

/** From the component to the last function that forwards a command's name. */
export function stepsToInvoke(drafting: Drafting, chain: FlowChains<FrontendSite>['primary']): Steps {
  if (!chain) return [];
  const { nodes, site } = chain;
  return [...draftsOf(drafting, nodes), drafting.out.of(site), ...draftsOf(drafting, site.via)];
}

interface FlowParts {
  sites: FrontendSite[];
  reach: FlowChains<FrontendSite>;
  /** The primary chain, from end to end. */
  primarySteps: Steps;
  /** What the other chains end in. */
  otherSteps: Steps;
}

/** The fields of a flow, and every artifact on it. */
export function describeFlow(
  drafting: Drafting,
  parts: FlowParts,
): { fields: DraftFields; steps: ArtifactDraft[] } {
  const { sites, reach, primarySteps, otherSteps } = parts;
  const { nodes, primary } = reach;
  const steps = present([
    ...primarySteps,
    ...otherSteps,
    ...draftsOf(drafting, nodes),
    ...sites.flatMap((site) => [drafting.out.of(site), ...draftsOf(drafting, site.via)]),
  ]);
  const components = [...nodes].filter(({ kind }) => kind === 'component');
  const component = primary?.nodes.find(({ kind }) => kind === 'component');
  const wrapper = primary?.site.unit;
  const transport = primary?.site.via.at(-1);
  const primaryFlow = present(primarySteps).map(stepOf);
  const fields = {
    primary_component: component?.name,
    primary_component_path: component?.path,
    primary_wrapper: wrapper?.name,
    primary_wrapper_path: wrapper?.path,
    primary_transport: transport?.name,
    primary_transport_path: transport?.path,
    primary_flow: primaryFlow,
    caller_count: components.length,
    alternate_components: sortedUnique(
      components.filter((other) => other !== component).map(({ name }) => name),
    ),
    source_paths: sortedUnique(steps.flatMap((step) => step.fields.source_path ?? [])),
    related_symbols: sortedUnique(primaryFlow.flatMap(({ name }) => name ?? [])),
    confidence: primary?.guessed ? GUESS_CONFIDENCE : 1,
  };
  return { fields, steps };
}
