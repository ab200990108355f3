// The JSON of `explain`, as docs/explain.md describes it. A number is an index into `steps`.
import type { Layer, Located, Relation, StepKind } from '../../map/types.js';
import type { RiskLevel, Severity } from '../../model/basics.js';
import type { Artifact } from '../../model/documents.js';
import type { Power } from '../../model/powers.js';
import type { Unknown, Verdict } from '../types.js';

export interface JsonStep extends Located {
  kind: StepKind;
  layer: Layer;
  name: string;
  risk: RiskLevel;
  note?: string;
  artifact_id?: string;
}

export interface JsonLink {
  from: number;
  to: number;
  relation: Relation;
  /** Why it is only a guess. */
  guess?: string;
}

export interface JsonAccess {
  command: string;
  verdict: Verdict;
  windows: number[];
  permission?: number;
  capability?: number;
  why?: string;
}

/** A command's or an event's types. All but the signature are TypeScript. */
export interface JsonTypes {
  signature?: string;
  argument_type?: string;
  result_type?: string;
  /** One for each type that an emit sends. */
  payload_types?: string[];
  /** The named types that the others mention. */
  type_definitions?: string[];
}

export interface ExplainResult extends JsonTypes {
  target: JsonStep;
  /** What else is known of the target, in words for people. */
  facts: { label: string; value: string }[];
  /** Of a window or a capability. */
  powers?: Power[];
  /** These three are of a window. */
  least_permissions?: Artifact['least_permissions'];
  least_config?: object;
  least_permissions_unseen?: string[];
  steps: JsonStep[];
  upstream: JsonLink[];
  downstream: JsonLink[];
  access: JsonAccess[];
  tests: { path: string; command?: string; relation: 'runs' | 'mocks'; step: number }[];
  findings: ({ rule: string; severity: Severity; message: string; fix?: string } & Located)[];
  unknowns: Unknown[];
}
