import type { Artifact, Bundle, Edge, Warning } from '../model/documents.js';
import { getOrCreate, groupBy, sortedUnique } from '../support/collections.js';
import { bridgeCrateGaps } from './crate.js';
import { scopeFacts } from './facts.js';
import { toRights, toStep } from './steps.js';
import type { CodeMap, Finding, Link, Relation, Step } from './types.js';

/** Of two sure edges between the same steps, the one that is listed first stands. */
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
  ['denied_by', 'denied_by'],
  ['allowed_by', 'allowed_by'],
  ['capability_grants_permission', 'granted_by'],
  ['applies_to', 'applies_to'],
]);

const ROLES = new Set(['frontend_api_wrapper', 'frontend_transport']);

/** The step of each artifact, by its id. */
type StepIndex = Map<string, Step>;
type EdgesOf = (type: string) => Edge[];

/** A function has a document for each of its roles in a request, but is one step. */
function addSteps(map: CodeMap, artifacts: Artifact[]): StepIndex {
  const index: StepIndex = new Map();
  const code = new Map<string, Step>();
  const apps = artifacts.filter(({ kind }) => kind === 'tauri_app');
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
    if (step.kind === 'window')
      map.windows.push(
        toRights(
          artifact,
          step.id,
          apps.find(({ name }) => name === step.apps?.[0]),
        ),
      );
  }
  return index;
}

function guessOf({ confidence, reason }: Edge): string | undefined {
  return confidence < 1 ? reason.replace(/^a guess: /, '') : undefined;
}

function addLinks(map: CodeMap, edgesOf: EdgesOf, index: StepIndex): void {
  const transports = new Map(edgesOf('uses_transport').map((edge) => [edge.from_id, index.get(edge.to_id)]));
  // Two steps have one link, the surest, even where several of their documents are related.
  const links = new Map<number, Link>();
  for (const [type, relation] of RELATIONS) {
    const isReversed = relation === 'granted_by';
    for (const edge of edgesOf(type)) {
      const from = index.get(isReversed ? edge.to_id : edge.from_id);
      const to = index.get(isReversed ? edge.from_id : edge.to_id);
      if (!from || !to || from === to) continue;
      const pair = from.id * map.steps.length + to.id;
      const known = links.get(pair);
      if (known && known.guess === undefined) continue;
      const transport = relation === 'requests' ? transports.get(edge.from_id) : undefined;
      const via = transport === from ? undefined : transport?.id;
      links.set(pair, { from: from.id, to: to.id, relation, guess: guessOf(edge), via });
    }
  }
  map.links = [...links.values()];
}

function addTests(map: CodeMap, edgesOf: EdgesOf, index: StepIndex, byId: Map<string, Artifact>): void {
  const numbers = new Map<Artifact, number>();
  for (const [type, field] of [
    ['tested_by', 'testedBy'],
    ['mocked_by', 'mockedBy'],
  ] as const) {
    for (const edge of edgesOf(type)) {
      const step = index.get(edge.from_id);
      const test = byId.get(edge.to_id);
      if (!step || !test) continue;
      if (!numbers.has(test)) map.tests.push({ path: test.source_path ?? '', command: test.command });
      (step[field] ??= []).push(getOrCreate(numbers, test, () => numbers.size));
    }
  }
}

/** A flow gives its endpoint a place, and shows which definitions are one command. It then stands for the first. */
function applyFlows(edgesOf: EdgesOf, index: StepIndex, byId: Map<string, Artifact>): void {
  for (const { from_id, to_id } of edgesOf('describes')) {
    const step = index.get(to_id);
    const flow = byId.get(from_id);
    if (!step || !flow) continue;
    if (step.kind === 'endpoint') Object.assign(step, { path: flow.source_path, line: flow.line_start });
    const first = getOrCreate(index, from_id, () => step);
    if (first !== step) step.twinOf = first.id;
  }
}

function addScopes(artifacts: Artifact[], edgesOf: EdgesOf, index: StepIndex): void {
  const scopes = new Map(
    artifacts.filter(({ kind }) => kind === 'tauri_permission_scope').map((scope) => [scope.id, scope]),
  );
  for (const { from_id, to_id } of edgesOf('contains')) {
    const scope = scopes.get(to_id);
    const permission = scope && index.get(from_id);
    if (scope && permission) (permission.facts ??= []).push(...scopeFacts(scope));
  }
}

/** Tauri 1 lets every window call every plugin, whether or not the repository defines it. */
function markTauri1({ steps, windows }: CodeMap, artifacts: Artifact[]): void {
  for (const { kind, tauri_version, name = '' } of artifacts) {
    if (kind !== 'tauri_app' || !tauri_version?.startsWith('1')) continue;
    const calls = steps.filter((step) => step.kind !== 'command' && step.apps?.includes(name));
    const pluginKeys = calls.flatMap(({ keys = [] }) => keys.filter((key) => key.startsWith('plugin:')));
    for (const rights of windows.filter(({ step }) => steps[step]?.apps?.includes(name)))
      Object.assign(rights, { isTauri1: true, allowed: sortedUnique([...rights.allowed, ...pluginKeys]) });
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
  const byType = groupBy(bundle.edges, ({ edge_type }) => edge_type);
  const edgesOf: EdgesOf = (type) => byType.get(type) ?? [];
  const byId = new Map(bundle.artifacts.map((artifact) => [artifact.id, artifact]));
  addLinks(map, edgesOf, index);
  addTests(map, edgesOf, index, byId);
  applyFlows(edgesOf, index, byId);
  addScopes(bundle.artifacts, edgesOf, index);
  markTauri1(map, bundle.artifacts);
  if (bundle.projectInfo.format_version === undefined) bridgeCrateGaps(map, bundle, index);
  map.findings = bundle.warnings.map((warning) => toFinding(warning, index));
  return map;
}
