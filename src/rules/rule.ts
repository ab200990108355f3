import type { Acl } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { Problem, SensitiveValue, Severity } from '../model/basics.js';
import type { Drafts } from '../model/drafts.js';
import type { Settings } from '../model/settings.js';
import type { IgnoreComment } from '../support/ignore-comments.js';

/** All that a rule can see. It holds facts, and no file's text. */
export interface RuleContext {
  program: Program;
  acl: Acl;
  drafts: Drafts;
  sensitive: SensitiveValue[];
  problems: Problem[];
  settings: Settings;
  ignoreCommentsOf(path: string): readonly IgnoreComment[];
}

export interface Report {
  at: { path: string; line?: number; column?: number };
  /** The rule's own, when absent. */
  severity?: Severity;
  message: string;
  remedy: string;
  /** What tells it from the rule's other findings in the file. Never a line. */
  identity: string[];
  /** The linked object that it is about. */
  subject?: object;
  /** Reports with the same value have one cause, and become one finding at the first place. */
  cause?: string;
}

export interface Rule {
  name: string;
  /** The highest that it gives. */
  severity: Severity;
  /** One sentence. */
  summary: string;
  /** Markdown for the manual. */
  manual: string;
  /** What Tauri says when the fault is left in. */
  prevents?: string[];
  cwe?: number;
  /** Its lines may hold private data that redaction does not recognise. */
  hidesSource?: boolean;
  /** Goes on the subject of a finding that the config or a comment silences. */
  tagWhenSilenced?: string;
  check(context: RuleContext): Iterable<Report>;
}
