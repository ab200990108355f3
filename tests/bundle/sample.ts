import fs from 'node:fs';
import path from 'node:path';
import { createBundle } from '../../src/bundle/create.js';
import { writeBundle } from '../../src/bundle/write.js';
import type { Artifact, Documents } from '../../src/model/documents.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { writeTree } from '../support/tree.js';

const TIME = '2026-01-01T00:00:00Z';
const shared = { repo: 'ward', risk_level: 'low', updated_at: TIME } as const;

export const idOf = (kind: string, number: number) => `ward__${kind}__${String(number).padStart(12, '0')}`;

export function artifact(kind: string, number: number, fields: Partial<Artifact> = {}): Artifact {
  const lists = { comments: [], tags: [], related_symbols: [], related_tests: [], risk_reasons: [] };
  return {
    id: idOf(kind, number),
    kind,
    ...shared,
    ...lists,
    has_related_tests: false,
    contains_phi: false,
    ...fields,
  };
}

/** A call, its command, the edge between them and a warning. */
export function sampleDocuments(): Documents {
  const call = artifact('tauri_invoke', 1, { name: 'list_beds', source_path: 'a.ts' });
  const command = artifact('tauri_command', 2, { name: 'list_beds', source_path: 'b.rs' });
  const ends = { from_id: call.id, from_kind: call.kind, to_id: command.id, to_kind: command.kind };
  const finding = {
    warning_type: 'unregistered_command',
    severity: 'warning',
    message: 'Not listed.',
  } as const;
  return {
    artifacts: [call, command],
    edges: [
      {
        id: idOf('edge', 3),
        kind: 'edge',
        ...shared,
        edge_type: 'invokes',
        ...ends,
        confidence: 1,
        reason: 'name',
      },
    ],
    warnings: [{ id: idOf('warning', 4), kind: 'warning', ...shared, ...finding, related_id: command.id }],
  };
}

export function sampleBundle(documents = sampleDocuments(), root = writeTree()) {
  return createBundle(documents, loadSettings({ root, repo: 'ward', out: 'out' }), TIME);
}

/** Returns the bundle's folder. */
export function writeSample(change: (documents: any) => void = () => {}) {
  const documents = sampleDocuments();
  change(documents);
  const bundle = sampleBundle(documents);
  writeBundle(bundle);
  return bundle.projectInfo.output_dir;
}

export function edit(dir: string, name: string, change: (text: string) => string | Uint8Array) {
  const file = path.join(dir, name);
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
}
