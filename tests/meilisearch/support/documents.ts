import { createBundle } from '../../../src/bundle/create.js';
import { writeBundle } from '../../../src/bundle/write.js';
import type { Artifact, Document, Edge, Warning } from '../../../src/model/documents.js';
import { IdMaker } from '../../../src/model/ids.js';
import { loadSettings } from '../../../src/workspace/settings.js';
import { writeTree } from '../../support/tree.js';

const updated_at = '2026-01-01T00:00:00Z';

function common(kind: string, identity: unknown, repo = 'app') {
  const id = new IdMaker(repo).next(kind, [JSON.stringify(identity)]);
  return { id, repo, risk_level: 'low' as const, updated_at };
}

export function artifact(kind: string, name: string, fields: Partial<Artifact> = {}): Artifact {
  return {
    ...common(kind, [name, fields.source_path, fields.http_method], fields.repo),
    kind,
    name,
    comments: [],
    tags: [],
    related_symbols: [],
    related_tests: [],
    has_related_tests: false,
    risk_reasons: [],
    contains_phi: false,
    ...fields,
  };
}

export function command(name: string, fields: Partial<Artifact> = {}) {
  return artifact('tauri_command', name, { invoke_key: name, ...fields });
}

export function flow(endpoint: string, fields: Partial<Artifact> = {}) {
  const [http_method, normalized_path] = endpoint.split(' ');
  const route = { http_method, normalized_path, display_name: endpoint, endpoint_key: endpoint };
  return artifact('frontend_http_flow', normalized_path, { ...route, ...fields });
}

export function edge(from: Artifact, to: Artifact): Edge {
  return {
    ...common('edge', [from.id, to.id], from.repo),
    kind: 'edge',
    edge_type: 'invokes',
    from_id: from.id,
    from_kind: from.kind,
    from_name: from.name,
    to_id: to.id,
    to_kind: to.kind,
    to_name: to.name,
    confidence: 1,
    reason: 'same name',
  };
}

export function warning(message: string): Warning {
  return {
    ...common('warning', message),
    kind: 'warning',
    warning_type: 'unused_command',
    severity: 'info',
    message,
  };
}

/** Writes a bundle as a scan would, and returns its folder. */
export function bundleOf(documents: Document[], dir = writeTree()): string {
  const groups = {
    artifacts: documents.filter(({ kind }) => kind !== 'edge' && kind !== 'warning') as Artifact[],
    edges: documents.filter(({ kind }) => kind === 'edge') as Edge[],
    warnings: documents.filter(({ kind }) => kind === 'warning') as Warning[],
  };
  const settings = loadSettings({ root: import.meta.dirname, repo: documents[0]?.repo ?? 'app' });
  writeBundle(createBundle(groups, settings, updated_at), dir);
  return dir;
}

export function ndjson(documents: object[]): string {
  return documents.map((document) => `${JSON.stringify(document)}\n`).join('');
}

/** Shaped like a GitHub token. */
export const TOKEN = ['gh', 'p_', 'Zq7Lm2Xv9Rt4'.repeat(2), 'Kd8Wn3Yb6Hs1'].join('');
/** Shaped like a social security number. */
export const SSN = ['536', '48', '7291'].join('-');
