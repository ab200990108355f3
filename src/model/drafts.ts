// Documents before redaction. They have no ids, since an id must not derive from an unredacted value.
import type { Place, RiskLevel, Severity } from './basics.js';
import type { Artifact, Fix } from './documents.js';
import type { Effect } from './effects.js';
import type { FixPlan } from './fixes.js';
import type { ArtifactKind, EdgeType } from './kinds.js';

type FilledWhenSealed =
  | 'id'
  | 'repo'
  | 'kind'
  | 'updated_at'
  | 'risk_level'
  | 'risk_reasons'
  | 'contains_phi'
  | 'has_related_tests'
  | 'search_words';

export type DraftFields = Partial<Omit<Artifact, FilledWhenSealed>>;

export interface Risk {
  level: RiskLevel;
  reasons: string[];
}

export interface ArtifactDraft {
  kind: ArtifactKind;
  /** What its id derives from: path, owner and name, never a line. Equals are numbered in source order. */
  identity: string[];
  fields: DraftFields;
  effects?: Effect[];
  /** For a flow, every artifact on it. It takes the riskiest one's level. */
  steps?: ArtifactDraft[];
  /** Set by the risk assessment. */
  risk?: Risk;
}

export interface EdgeDraft {
  type: EdgeType;
  from: ArtifactDraft;
  to: ArtifactDraft;
  /** 1 when resolved by binding; lower for a guess. */
  confidence: number;
  reason: string;
  place?: Place;
}

export interface Finding {
  rule: string;
  severity: Severity;
  message: string;
  remedy?: string;
  path?: string;
  line?: number;
  column?: number;
  /** Just past the span that starts at `column`. */
  endColumn?: number;
  /** The source line as it stands in the file. */
  excerpt?: string;
  /** With the rule and the path, what its id derives from; never a line. */
  identity: string[];
  related?: ArtifactDraft;
  /** The files at the other side of the fault. */
  otherPaths?: string[];
  /** The finding that this one follows from, and which follows from no other. */
  causedBy?: Finding;
  plan?: FixPlan;
  /** The plan as edits, where the files' text allows them. */
  fix?: Fix;
}

export interface Drafts {
  artifacts: ArtifactDraft[];
  edges: EdgeDraft[];
  /** The draft of each linked object: a command, a call, a capability and so on. */
  bySubject: Map<object, ArtifactDraft>;
}
