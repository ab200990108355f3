import type { Artifact, Bundle, Edge, Warning } from '../../model/documents.js';
import { getOrCreate } from '../../support/collections.js';
import { bridgeCrateGaps } from './crate.js';
import { scopeFacts } from './facts.js';
import { toRights, toStep } from './steps.js';
import type { CodeMap, Finding, Link, Relation, Step } from './types.js';

const RELATIONS = new Map<string, Relation>([
  ['calls', 'calls'],
  ['uses_hook', 'calls'],
  ['calls_api_wrapper', 'calls'],
  ['uses_transport', 'calls'],
  ['declares', 'declares'],
  ['contains', 'contains'],
  ['invokes', 'invokes'],
  ['invokes_plugin_command', 'invokes'],
  ['calls_http_route', 'requests'],
  ['emits_to', 'emits_to'],
  ['streams_to', 'streams_to'],
  ['allowed_by', 'allowed_by'],
  ['denied_by', 'denied_by'],
  ['capability_grants_permission', 'granted_by'],
  ['applies_to', 'applies_to'],
]);
const ROLES = new Set(['frontend_api_wrapper', 'frontend_transport']);

/** The step of each artifact, by its id. */
type StepIndex = Map<string, Step>;

/** A function has a document for each of its roles in a request, but is one step. */
function addSteps(map: CodeMap, artifacts: Artifact[]): StepIndex {
  const index: StepIndex = new Map();
  const code = new Map<string, Step>();
  const isRole = ({ kind }: Artifact): boolean => ROLES.has(kind);
  for (const artifact of [...artifacts.filter((one) => !isRole(one)), ...artifacts.filter(isRole)]) {
    const step = toStep(artifact, map.steps.length);
    if (!step) continue;
    const identity = `${step.path}\0${step.line}\0${step.name}`;
    const host = isRole(artifact) ? code.get(identity) : undefined;
    index.set(artifact.id, host ?? step);
    if (host) continue;
    map.steps.push(step);
    if (step.layer === 'ui' || step.layer === 'http') code.set(identity, step);
    if (step.kind === 'window') map.windows.push(toRights(artifact, step.id));
  }
  return index;
}

function guessOf({ confidence, reason }: Edge): string | undefined {
  return confidence < 1 ? reason.replace(/^a guess: /, '') : undefined;
}

function addLinks(map: CodeMap, edges: Edge[], index: StepIndex): void {
  const transports = new Map<string, Step | undefined>();
  for (const { edge_type, from_id, to_id } of edges)
    if (edge_type === 'uses_transport') transports.set(from_id, index.get(to_id));
  const links = new Map<string, Link>();
  for (const edge of edges) {
    const relation = RELATIONS.get(edge.edge_type);
    if (!relation) continue;
    const ends = [index.get(edge.from_id), index.get(edge.to_id)];
    const [from, to] = relation === 'granted_by' ? ends.reverse() : ends;
    if (!from || !to || from === to) continue;
    const transport = relation === 'requests' ? transports.get(edge.from_id) : undefined;
    const via = transport === from ? undefined : transport?.id;
    const link = { from: from.id, to: to.id, relation, guess: guessOf(edge), via };
    const known = getOrCreate(links, `${from.id} ${to.id} ${relation}`, () => link);
    if (link.guess === undefined) known.guess = undefined;
  }
  map.links = [...links.values()];
}

/** Tests, scopes and flows are not steps; they tell more about steps. */
function addDetails(map: CodeMap, { artifacts, edges }: Bundle, index: StepIndex): void {
  const byId = new Map(artifacts.map((artifact) => [artifact.id, artifact]));
  const testNumbers = new Map<Artifact, number>();
  const numberOf = (test: Artifact): number =>
    getOrCreate(
      testNumbers,
      test,
      () => map.tests.push({ path: test.source_path ?? '', command: test.command }) - 1,
    );

  for (const { edge_type, from_id, to_id } of edges) {
    const [from, to] = [byId.get(from_id), byId.get(to_id)];
    const step = index.get(edge_type === 'describes' ? to_id : from_id);
    if (!from || !to || !step) continue;
    if (edge_type === 'tested_by') (step.testedBy ??= []).push(numberOf(to));
    else if (edge_type === 'mocked_by') (step.mockedBy ??= []).push(numberOf(to));
    else if (to.kind === 'tauri_permission_scope') (step.facts ??= []).push(...scopeFacts(to));
    else if (edge_type === 'describes') {
      if (step.kind === 'endpoint') Object.assign(step, { path: from.source_path, line: from.line_start });
      const first = getOrCreate(index, from_id, () => step);
      if (first !== step) step.twinOf = first.id;
    }
  }
}

function toFinding(warning: Warning, index: StepIndex): Finding {
  return {
    rule: warning.warning_type,
    severity: warning.severity,
    message: warning.message,
    fix: warning.remediation,
    path: warning.source_path,
    line: warning.line_start,
    excerpt: warning.excerpt?.trim(),
    step: index.get(warning.related_id ?? '')?.id,
  };
}

export function buildMap(bundle: Bundle): CodeMap {
  const map: CodeMap = { steps: [], links: [], windows: [], tests: [], findings: [] };
  const index = addSteps(map, bundle.artifacts);
  addLinks(map, bundle.edges, index);
  addDetails(map, bundle, index);
  if (bundle.projectInfo.format_version === undefined) bridgeCrateGaps(map, bundle, index);
  map.findings = bundle.warnings.map((warning) => toFinding(warning, index));
  return map;
}
