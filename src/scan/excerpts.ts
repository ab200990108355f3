import type { Finding } from '../model/drafts.js';
import { RULES } from '../rules/registry.js';
import { oncePer } from '../support/once.js';
import type { Workspace } from '../workspace/types.js';

/** A longer line is left out, never cut: half a secret would escape redaction. */
const LONGEST_EXCERPT = 300;

/** Gives each finding its line of source, not yet redacted. */
export function withExcerpts(findings: Finding[], workspace: Workspace): Finding[] {
  const hidden = new Set(RULES.filter((rule) => rule.hidesSource).map((rule) => rule.name));
  const linesOf = oncePer((path: string) => workspace.readText(path)?.split('\n') ?? []);
  return findings.map((finding) => {
    const { rule, path, line } = finding;
    const text = path && line && !hidden.has(rule) ? linesOf(path)[line - 1] : undefined;
    return text && text.length <= LONGEST_EXCERPT ? { ...finding, excerpt: text.trimEnd() } : finding;
  });
}
