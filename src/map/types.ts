// A bundle, cut down to what people look at. It is plain JSON, so the report's page can carry it.
import type { RiskLevel, Severity } from '../model/basics.js';
import type { Artifact } from '../model/documents.js';
import type { Power } from '../model/powers.js';

export const LAYERS = {
  ui: 'UI',
  ipc: 'IPC',
  http: 'HTTP',
  rust: 'Rust',
  permissions: 'Permissions',
} as const;
export type Layer = keyof typeof LAYERS;

export type StepKind =
  | 'component'
  | 'hook'
  | 'function'
  | 'invoke'
  | 'api'
  | 'channel'
  | 'emit'
  | 'listener'
  | 'endpoint'
  | 'command'
  | 'plugin'
  | 'permission'
  | 'capability'
  | 'window'
  // These two stand for several artifacts.
  | 'event'
  | 'file';

export interface Located {
  path?: string;
  line?: number;
}

export interface Fact {
  label: string;
  value: string;
  isCode?: true;
}

/** An index into `CodeMap.steps`. */
export type StepId = number;

export interface Step extends Located {
  id: StepId;
  kind: StepKind;
  layer: Layer;
  name: string;
  risk: RiskLevel;
  endLine?: number;
  artifactId?: string;
  /** A few words to show beside the name. */
  note?: string;
  /** What to say of it when it is the target. */
  facts?: Fact[];
  /** Other names by which it can be asked for. */
  aliases?: string[];
  apps?: string[];
  /** The invoke keys that a command has or a call sends, the surest first. */
  keys?: string[];
  /** The first definition of the same command, such as its twin under another `cfg`. */
  twinOf?: StepId;
  unregistered?: true;
  /** Of a capability: it is open to remote pages. */
  remote?: true;
  /** Of a permission: its plugin, and the bare names of its commands. They are not known if it is `unresolved`. */
  rules?: { plugin?: string; allows: string[]; denies: string[]; unresolved: boolean };
  /** Of a window or a capability. Absent in a bundle that does not record them. */
  powers?: Power[];
  /** Of a window: the permissions that its code needs, the same as a file to paste, and what may need more. */
  least?: { permissions: NonNullable<Artifact['least_permissions']>; config: object; unseen: string[] };
  /** Indexes into `CodeMap.tests`. */
  testedBy?: number[];
  mockedBy?: number[];
}

export type Relation =
  | 'calls'
  | 'declares'
  | 'contains'
  | 'invokes'
  | 'requests'
  | 'emits_to'
  | 'streams_to'
  | 'allowed_by'
  | 'denied_by'
  | 'granted_by'
  | 'applies_to';

/** It points the way that a flow reads: from the UI to the window. */
export interface Link {
  from: StepId;
  to: StepId;
  relation: Relation;
  /** Why it is only a guess. */
  guess?: string;
  /** The transport that carries a request. */
  via?: StepId;
}

export interface Test {
  path: string;
  /** How to run it. */
  command?: string;
}

export interface Finding extends Located {
  rule: string;
  severity: Severity;
  message: string;
  fix?: string;
  excerpt?: string;
  step?: StepId;
}

/** What one window may send, as invoke keys. */
export interface WindowRights {
  step: StepId;
  /** Its app has an allowlist, and no capabilities. */
  isTauri1?: true;
  allowed: string[];
  denied: string[];
  /** The window's platforms; a list of keys stands where it is shorter than `allowed`. */
  platforms: { name: string; allowed?: string[] }[];
  remote: { urls: string[]; commands: string[] }[];
}

export interface CodeMap {
  steps: Step[];
  links: Link[];
  windows: WindowRights[];
  tests: Test[];
  findings: Finding[];
}
