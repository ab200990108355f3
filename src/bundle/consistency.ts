import type { Artifact, Edge, Warning } from '../model/documents.js';
import { EVIDENCE_WAIVED_TAG } from '../model/kinds.js';

export interface Location {
  file: string;
  line?: number;
}

export type Report = (at: Location, message: string) => void;

const COMMAND_KINDS = new Set(['tauri_command', 'tauri_plugin_command']);
const EVIDENCE_WARNINGS = new Set([
  'command_without_permission_evidence',
  'plugin_command_without_permission_evidence',
]);

/** Checks documents against each other as they stream by, artifacts first. It keeps ids, never documents. */
export class Consistency {
  private readonly lines = new Map<string, Location>();
  private readonly artifactIds = new Set<string>();
  private readonly allowedNames = new Set<string | undefined>();
  private readonly unexplained = new Map<string, { name?: string; at: Location }>();

  constructor(
    private readonly report: Report,
    /** The Rust crate's bundles must pass. It gives two calls on a line one id, and `critical` no reason. */
    private readonly isFromCrate: boolean,
    /** References can be followed only when the artifacts are given. */
    public hasArtifacts: boolean,
  ) {}

  /** A document with a broken field still exists, so references to it are not further problems. */
  broken(id: unknown): void {
    if (typeof id === 'string') this.artifactIds.add(id);
  }

  artifact(artifact: Artifact, at: Location): void {
    const { id, kind, name, risk_level } = artifact;
    this.claim(id, at);
    this.artifactIds.add(id);
    if (artifact.has_related_tests !== artifact.related_tests.length > 0) {
      this.report(at, 'has_related_tests does not agree with related_tests');
    }
    const needsReasons = risk_level === 'high' || (risk_level === 'critical' && !this.isFromCrate);
    if (needsReasons && artifact.risk_reasons.length === 0) {
      this.report(at, `risk_level is ${risk_level}, but risk_reasons is empty`);
    }
    if (kind === 'tauri_permission')
      for (const command of artifact.commands_allow ?? []) this.allowedNames.add(command);
    const needsEvidence = COMMAND_KINDS.has(kind) && risk_level !== 'low';
    if (needsEvidence && !artifact.tags.includes(EVIDENCE_WAIVED_TAG)) this.unexplained.set(id, { name, at });
  }

  edge(edge: Edge, at: Location): void {
    this.claim(edge.id, at);
    this.follow('from_id', edge.from_id, at);
    this.follow('to_id', edge.to_id, at);
  }

  warning({ id, related_id, warning_type }: Warning, at: Location): void {
    this.claim(id, at);
    if (related_id === undefined) return;
    this.follow('related_id', related_id, at);
    if (EVIDENCE_WARNINGS.has(warning_type)) this.unexplained.delete(related_id);
  }

  /** Call once the warnings have been seen. */
  checkPermissionEvidence(): void {
    for (const [id, { name, at }] of this.unexplained) {
      if (this.allowedNames.has(name)) continue;
      this.report(
        at,
        `command ${id} has no permission evidence: no permission allows it and no warning says so`,
      );
    }
  }

  private claim(id: string, at: Location): void {
    const first = this.lines.get(id);
    if (!first) this.lines.set(id, at);
    else if (!this.isFromCrate) {
      this.report(
        at,
        `duplicate id ${id}, first used ${first.file === at.file ? 'on line ' : `at ${first.file}:`}${first.line}`,
      );
    }
  }

  private follow(field: string, id: string, at: Location): void {
    if (this.hasArtifacts && !this.artifactIds.has(id)) this.report(at, `${field} ${id} names no artifact`);
  }
}
