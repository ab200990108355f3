// The one door: no draft becomes a document except through here.
import { isDeepStrictEqual } from 'node:util';
import type { SensitiveValue } from '../model/basics.js';
import type { Artifact, Documents, Edge, Fix, Warning } from '../model/documents.js';
import type { ArtifactDraft, Drafts, EdgeDraft, Finding, Risk } from '../model/drafts.js';
import { IdMaker } from '../model/ids.js';
import { higherLevel } from '../model/risk-levels.js';
import type { Settings } from '../model/settings.js';
import { compareText } from '../support/collections.js';
import { searchWords } from '../support/search-words.js';
import { MASKS } from './hit.js';
import { findPhiHolders, type PhiHolders } from './holders.js';
import { Redactor } from './redact.js';

export interface SealInput {
  drafts: Pick<Drafts, 'artifacts' | 'edges'>;
  findings: readonly Finding[];
  sensitive: readonly SensitiveValue[];
  settings: Pick<Settings, 'repo' | 'scan'>;
  timestamp: string;
}

interface Sealing {
  redactor: Redactor;
  ids: IdMaker;
  phi: PhiHolders;
  /** The lines that hold a reported value, as `line:path`. */
  privateLines: Set<string>;
  repo: string;
  timestamp: string;
  artifacts: Map<ArtifactDraft, Artifact>;
}

const LONGEST_COMMENT = 1000;
const MOST_COMMENTS = 40;
const LONGEST_EXCERPT = 300;

/** Only for redacted text: half a value would no longer be recognised. */
function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

function riskOf(draft: ArtifactDraft, { all }: PhiHolders): Risk {
  const { level, reasons } = draft.risk ?? { level: 'low', reasons: [] };
  if (!all.has(draft) && !draft.steps?.some((step) => all.has(step))) return { level, reasons };
  return {
    level: higherLevel(level, 'high'),
    reasons: [...reasons, 'protected health information in the source'],
  };
}

function sealArtifact(draft: ArtifactDraft, { redactor, ids, phi, repo, timestamp }: Sealing): Artifact {
  const origin = draft.fields.source_path;
  const fields = redactor.data(draft.fields, origin);
  // A record may run on from one comment to the next.
  if (fields.comments?.some((comment) => redactor.touchesRecord(comment))) fields.comments = [MASKS.phi];
  const { comments = [], tags = [], related_symbols = [], related_tests = [] } = fields;
  const { level, reasons } = riskOf(draft, phi);
  return {
    id: ids.next(draft.kind, redactor.data(draft.identity, origin)),
    repo,
    kind: draft.kind,
    ...fields,
    comments: comments.slice(0, MOST_COMMENTS).map((comment) => shorten(comment, LONGEST_COMMENT)),
    tags,
    related_symbols,
    related_tests,
    has_related_tests: related_tests.length > 0,
    risk_level: level,
    risk_reasons: redactor.data(reasons),
    contains_phi: phi.all.has(draft),
    search_words: searchWords(fields),
    updated_at: timestamp,
  };
}

function sealEdge(draft: EdgeDraft, { redactor, ids, artifacts, repo, timestamp }: Sealing): Edge {
  const from = artifacts.get(draft.from);
  const to = artifacts.get(draft.to);
  if (!from || !to)
    throw new Error(`An edge of type ${draft.type} ends at an artifact that is not in the map.`);
  return {
    id: ids.next('edge', [draft.type, from.id.slice(-12), to.id.slice(-12)]),
    repo,
    kind: 'edge',
    edge_type: draft.type,
    from_id: from.id,
    from_kind: from.kind,
    from_name: from.name,
    to_id: to.id,
    to_kind: to.kind,
    to_name: to.name,
    confidence: draft.confidence,
    reason: redactor.text(draft.reason, draft.place?.path),
    source_path: draft.place && redactor.text(draft.place.path, draft.place.path),
    line_start: draft.place?.line,
    risk_level: higherLevel(from.risk_level, to.risk_level),
    updated_at: timestamp,
  };
}

/** An edit with a mask in it would damage its file, so such a fix is left out. */
function sealFix(fix: Fix, redactor: Redactor, origin: string | undefined): Fix | undefined {
  const isClean = fix.edits.every((edit) => isDeepStrictEqual(redactor.data(edit, edit.path), edit));
  return isClean ? { ...redactor.data(fix, origin), edits: fix.edits } : undefined;
}

function sealWarning(finding: Finding, sealing: Sealing): Warning {
  const { redactor, ids, phi, privateLines, artifacts, repo, timestamp } = sealing;
  const { rule, path, line, otherPaths } = finding;
  const redact = (text: string | undefined): string | undefined => text && redactor.text(text, path);
  const subject = finding.related ?? (rule === 'phi_literal' ? phi.at(finding) : undefined);
  const related = subject && artifacts.get(subject);
  // The rest of such a line is probably the same person's record.
  const redacted = privateLines.has(`${line}:${path}`) ? undefined : redact(finding.excerpt);
  const excerpt = redacted && redactor.touchesRecord(redacted) ? undefined : redacted;
  return {
    id: ids.next('warning', redactor.data([rule, path ?? '', ...finding.identity], path)),
    repo,
    kind: 'warning',
    warning_type: rule,
    severity: finding.severity,
    message: redactor.text(finding.message, path),
    remediation: redact(finding.remedy),
    source_path: redact(path),
    line_start: line,
    column_start: finding.column,
    // Redaction moves the columns.
    column_end: excerpt === finding.excerpt ? finding.endColumn : undefined,
    excerpt: excerpt && shorten(excerpt, LONGEST_EXCERPT),
    related_id: related?.id,
    related_paths: otherPaths?.length ? otherPaths.map((other) => redactor.text(other, other)) : undefined,
    fix: finding.fix && sealFix(finding.fix, redactor, path),
    risk_level: higherLevel(related?.risk_level ?? 'low', rule === 'secret_literal' ? 'high' : 'low'),
    updated_at: timestamp,
  };
}

function sealWarnings(findings: readonly Finding[], sealing: Sealing): Warning[] {
  const warnings = new Map(findings.map((finding) => [finding, sealWarning(finding, sealing)]));
  for (const [{ causedBy }, warning] of warnings)
    if (causedBy) warning.caused_by = warnings.get(causedBy)?.id;
  return [...warnings.values()];
}

function inSourceOrder({ fields: a }: ArtifactDraft, { fields: b }: ArtifactDraft): number {
  return (
    compareText(a.source_path ?? '', b.source_path ?? '') ||
    (a.line_start ?? 0) - (b.line_start ?? 0) ||
    (a.column_start ?? 0) - (b.column_start ?? 0)
  );
}

/** Redacts drafts and findings, then gives them ids. Artifacts come out in source order, the rest as given. */
export function seal({ drafts, findings, sensitive, settings, timestamp }: SealInput): Documents {
  const redactor = new Redactor(sensitive, settings);
  const repo = redactor.text(settings.repo);
  const sealing: Sealing = {
    redactor,
    ids: new IdMaker(repo),
    phi: findPhiHolders(drafts.artifacts, sensitive),
    privateLines: new Set(
      sensitive.filter(({ allowed }) => !allowed).map(({ line, path }) => `${line}:${path}`),
    ),
    repo,
    timestamp,
    artifacts: new Map(),
  };
  for (const draft of [...drafts.artifacts, ...sealing.phi.files].sort(inSourceOrder)) {
    sealing.artifacts.set(draft, sealArtifact(draft, sealing));
  }
  return {
    artifacts: [...sealing.artifacts.values()],
    edges: drafts.edges.map((edge) => sealEdge(edge, sealing)),
    warnings: sealWarnings(findings, sealing),
  };
}
