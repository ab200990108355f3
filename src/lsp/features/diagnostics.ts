import path from 'node:path';
import {
  type Diagnostic,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { addTo } from '../../support/collections.js';
import type { Buffers } from '../buffers.js';
import type { OutlineFinding } from '../outline/types.js';
import type { Project } from '../project.js';
import type { Projects } from '../projects.js';
import { View } from '../view.js';

export const SOURCE = 'source-map-tauri';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Hint,
};

export function diagnosticOf(view: View, finding: OutlineFinding): Diagnostic | undefined {
  const range = view.locationOf(finding)?.range;
  const related = finding.related.flatMap(({ message, ...spot }) => {
    const location = view.locationOf(spot);
    return location ? { location, message } : [];
  });
  const { severity, rule: code, message } = finding;
  const relatedInformation = related.length > 0 ? related : undefined;
  return (
    range && { range, severity: SEVERITIES[severity], code, source: SOURCE, message, relatedInformation }
  );
}

/** By the path in the root. When a map fails, the old findings would be stale, so the fault stands in for them. */
function diagnosticsOf(project: Project): Map<string, Diagnostic[]> {
  const { outline, fault } = project;
  const byPath = new Map<string, Diagnostic[]>();
  if (fault?.at) {
    const { line } = fault.at;
    const range = { start: { line: line - 1, character: 0 }, end: { line, character: 0 } };
    byPath.set(fault.at.path, [
      { range, severity: SEVERITIES.error, source: SOURCE, message: fault.message },
    ]);
  }
  if (fault || !outline) return byPath;
  const view = new View(project, outline);
  for (const finding of outline.findings) {
    const diagnostic = diagnosticOf(view, finding);
    if (diagnostic) addTo(byPath, finding.path, diagnostic);
  }
  return byPath;
}

/** Keeps the editor's findings in step with the maps, and sends only what has changed. */
export class Publisher {
  /** By the real path. */
  private readonly sent = new Map<string, PublishDiagnosticsParams>();

  constructor(
    private readonly projects: Projects,
    private readonly buffers: Buffers,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  publish(): void {
    const due = new Map<string, PublishDiagnosticsParams>();
    for (const project of this.projects.all.filter(({ isBehind }) => !isBehind)) {
      const found = diagnosticsOf(project);
      const open = [...this.buffers.byFile.keys()].flatMap((file) => project.pathOf(file) ?? []);
      for (const inRoot of [...open, ...found.keys()]) {
        const file = path.join(project.root, inRoot);
        if (this.projects.ownerOf(file) !== project) continue;
        const [uri, version] = [project.uriOf(inRoot), project.bufferAt(inRoot)?.version];
        due.set(file, { uri, version, diagnostics: found.get(inRoot) ?? [] });
      }
    }
    for (const [file, { uri, diagnostics }] of this.sent) {
      if (this.projects.ownerOf(file)?.isBehind || due.get(file)?.uri === uri) continue;
      this.sent.delete(file);
      if (diagnostics.length > 0) this.send({ uri, diagnostics: [] });
    }
    for (const [file, params] of due) {
      if (JSON.stringify(params) !== JSON.stringify(this.sent.get(file))) this.send(params);
      this.sent.set(file, params);
    }
  }

  /** An editor may have dropped a file's findings when it closed the file. */
  resend(file: string): void {
    const last = this.sent.get(file);
    if (last) this.sent.set(file, { ...last, version: -1 });
  }
}
