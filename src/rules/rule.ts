import type { Acl } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { Problem, SensitiveValue, Severity } from '../model/basics.js';
import type { Drafts } from '../model/drafts.js';
import type { FixPlan } from '../model/fixes.js';
import type { Settings } from '../model/settings.js';
import type { Caused } from './causes.js';
import type { Example } from './example.js';
import type { Suppressions } from './suppressions.js';

/** All that a rule can see. It holds facts, and no file's text. */
export interface RuleContext {
  program: Program;
  acl: Acl;
  drafts: Drafts;
  sensitive: SensitiveValue[];
  problems: Problem[];
  settings: Settings;
  suppressions: Suppressions;
}

export interface Report extends Caused {
  at: { path: string; line?: number; column?: number };
  /** The rule's own, when absent. */
  severity?: Severity;
  message: string;
  remedy: string;
  /** The remedy as changes, where it leaves no choice. */
  fix?: FixPlan;
  /** What tells it from the rule's other findings in the file. Never a line. */
  identity: string[];
  /** The linked object that it is about. */
  subject?: object;
  /** The files at the other side of the fault, such as a call's command or capability. */
  otherPaths?: string[];
}

export interface Rule {
  name: string;
  /** The highest that it gives. */
  severity: Severity;
  /** One sentence. */
  summary: string;
  /** Markdown for the manual. */
  manual: string;
  example?: Example;
  /** What Tauri says when the fault is left in. */
  prevents?: string[];
  cwe?: number;
  /** Its lines may hold private data that redaction does not recognise. */
  hidesSource?: boolean;
  /** Goes on the subject of a finding that the config or a comment silences. */
  tagWhenSilenced?: string;
  /** It looks at what became of the other rules' reports. */
  runsLast?: boolean;
  check(context: RuleContext): Iterable<Report>;
}
