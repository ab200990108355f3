import type { Finding } from '../model/drafts.js';
import { hasPrivateUrlPart } from '../privacy/url-parts.js';
import { RULES } from '../rules/registry.js';
import { oncePer } from '../support/once.js';
import type { Workspace } from '../workspace/types.js';

/** A longer line is left out, never cut: half a secret would escape redaction. */
const LONGEST_EXCERPT = 300;

const TEXT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`/.source;
const START = new RegExp(
  `^(?:${TEXT}|(?:(?:await|new|pub|async|fn) +)*[\\p{L}\\p{N}_$#.:?!]+(?:<[^()]*>(?=\\())?)`,
  'u',
);
const TEXT_OR_BRACKET = new RegExp(`${TEXT}|[()]`, 'g');

/** The length of the string, name or call that the text starts with, as far as it is on this line. */
function spanLength(text: string): number {
  const start = START.exec(text)?.[0].length ?? 1;
  if (text[start] !== '(') return start;
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(TEXT_OR_BRACKET)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0) return start + index + 1;
  }
  return text.length;
}

/** Gives each finding its line of source, not yet redacted, and the end of its span in that line. */
export function addExcerpts(findings: Finding[], workspace: Workspace): void {
  const hidden = new Set(RULES.filter((rule) => rule.hidesSource).map((rule) => rule.name));
  const linesOf = oncePer((path: string) => workspace.readText(path)?.split('\n') ?? []);
  for (const finding of findings) {
    const { rule, path, line, column } = finding;
    const text = path && line && !hidden.has(rule) ? linesOf(path)[line - 1] : undefined;
    if (!text || text.length > LONGEST_EXCERPT || hasPrivateUrlPart(text)) continue;
    finding.excerpt = text.trimEnd();
    if (column && column <= finding.excerpt.length)
      finding.endColumn = column + spanLength(finding.excerpt.slice(column - 1));
  }
}
