import type { Artifact, Document, FlowStep } from '../model/documents.js';
import type { Switches } from '../privacy/hit.js';
import { Redactor } from '../privacy/redact.js';
import { sortedUnique } from '../support/collections.js';
import type { Backend } from './backend.js';
import { quote } from '../meilisearch/filter-values.js';

const MOST_FLOWS = 2000;
const FLOW_FIELDS = ['repo', 'invoke_key', 'endpoint_key', 'primary_flow'];

function flowFor(hit: Artifact, flows: Artifact[]): Artifact | undefined {
  const name = hit.hook_def_name ?? hit.name;
  // A step may be a function inside the hit, such as `useNotes.save`.
  const isHit = (step: FlowStep): boolean =>
    `${step.name}.`.startsWith(`${name}.`) &&
    (hit.hook_def_name !== undefined || step.path === hit.source_path);
  const sharesKey = (flow: Artifact): boolean =>
    (['invoke_key', 'endpoint_key'] as const).some((key) => hit[key] !== undefined && hit[key] === flow[key]);
  const own = flows.filter(({ repo }) => repo === hit.repo);
  const through = own.filter(({ primary_flow }) => primary_flow?.some(isHit));
  return through.find(sharesKey) ?? own.find(sharesKey) ?? through[0];
}

/** The chain of each hit, redacted: its own if it is a flow, else that of a flow that passes through it. */
export async function findChains(
  backend: Backend,
  hits: Document[],
  settings: Switches,
): Promise<FlowStep[][]> {
  if (hits.length === 0) return [];
  const repos = sortedUnique(hits.map(({ repo }) => quote(String(repo))));
  const filter = `kind IN [tauri_command_flow, frontend_http_flow] AND repo IN [${repos.join(', ')}]`;
  const flows = (await backend.list(filter, MOST_FLOWS, FLOW_FIELDS)).documents as Artifact[];
  const redactor = new Redactor([], settings);
  return (hits as Artifact[]).map((hit) =>
    redactor.data(hit.primary_flow ?? flowFor(hit, flows)?.primary_flow ?? []),
  );
}
