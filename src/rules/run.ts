import type { Severity } from '../model/basics.js';
import type { Finding } from '../model/drafts.js';
import type { Settings } from '../model/settings.js';
import { rankOf } from '../model/severity.js';
import { compareText, sortedUnique } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import { nearest } from '../support/nearest.js';
import { type Cause, rootCauses } from './causes.js';
import { RULES } from './registry.js';
import type { Report, Rule, RuleContext } from './rule.js';
import { type IgnoreComments, NO_COMMENTS, Suppressions } from './suppressions.js';

export function assertKnownRules({ rules, configPath = 'the config' }: Settings): void {
  const names = RULES.map((rule) => rule.name);
  const unknown = Object.keys(rules).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const meant = nearest(unknown, names);
  throw new UserError(
    `${configPath}: [rules] names "${unknown}", which is not a rule.`,
    meant ? `Did you mean "${meant}"?` : `The rules are: ${names.join(', ')}.`,
  );
}

function byPlace({ at: a }: Report, { at: b }: Report): number {
  return compareText(a.path, b.path) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Code that several apps share is judged once for each; the gravest verdict stands. */
function withoutDuplicates(rule: Rule, reports: Report[]): Report[] {
  const rank = (report: Report): number => rankOf(report.severity ?? rule.severity);
  const gravest = new Map<string, Report>();
  for (const report of reports) {
    const key = JSON.stringify([report.at.path, report.at.line, report.at.column, report.identity]);
    const known = gravest.get(key);
    if (!known || rank(report) > rank(known)) gravest.set(key, report);
  }
  return [...gravest.values()];
}

/** A report with its rule, at the severity that the config gives it. */
interface Judged extends Report {
  rule: Rule;
  severity: Severity;
}

function tagAsSilenced({ rule: { tagWhenSilenced }, subject }: Judged, { drafts }: RuleContext): void {
  const fields = subject && drafts.bySubject.get(subject)?.fields;
  if (fields && tagWhenSilenced) fields.tags = [...(fields.tags ?? []), tagWhenSilenced];
}

function reportsOf(rule: Rule, context: RuleContext): Judged[] {
  const level = context.settings.rules[rule.name];
  if (level === 'off' && !rule.tagWhenSilenced) return [];
  const reports = withoutDuplicates(rule, [...rule.check(context)])
    .sort(byPlace)
    .map((report) => ({ ...report, rule, severity: report.severity ?? rule.severity }))
    // An info may be no fault at all.
    .map((report) => (report.severity === 'info' ? { ...report, fix: undefined } : report));
  if (level !== 'off') return reports.map((report) => ({ ...report, severity: level ?? report.severity }));
  for (const report of reports) tagAsSilenced(report, context);
  return [];
}

/** A comment that silences a cause also silences what follows from it on the same line. */
function unsilenced(reports: Judged[], context: RuleContext): Judged[] {
  const silenced = new Set(reports.filter(({ at, rule }) => context.suppressions.silences(at, rule.name)));
  const keyOf = ({ at }: Report, cause: Cause): string => `${at.path}:${at.line} ${cause}`;
  const causes = new Set(
    [...silenced].flatMap((report) => (report.cause ? keyOf(report, report.cause) : [])),
  );
  for (const report of reports)
    if (report.follows?.some((cause) => causes.has(keyOf(report, cause)))) silenced.add(report);
  for (const report of silenced) tagAsSilenced(report, context);
  return reports.filter((report) => !silenced.has(report));
}

function toFinding(report: Judged, { drafts }: RuleContext): Finding {
  const { rule, severity, message, remedy, at, identity, subject, otherPaths = [] } = report;
  return {
    ...{ rule: rule.name, severity, message, remedy, identity },
    ...{ path: at.path, line: at.line, column: at.column },
    related: subject && drafts.bySubject.get(subject),
    otherPaths: sortedUnique(otherPaths.filter((path) => path !== at.path)),
  };
}

export function ruleContext(facts: Omit<RuleContext, 'suppressions'>, comments: IgnoreComments): RuleContext {
  const names = RULES.map((rule) => rule.name);
  const heeded = facts.settings.scan.ignoreComments ? comments : NO_COMMENTS;
  return { ...facts, suppressions: new Suppressions(heeded, names) };
}

/** Runs every rule that the config leaves on. The findings have no excerpts yet, and are not redacted. */
export function runRules(context: RuleContext): Finding[] {
  assertKnownRules(context.settings);
  const run = (rules: Rule[]): Judged[] =>
    unsilenced(
      rules.flatMap((rule) => reportsOf(rule, context)),
      context,
    );
  const reports = [
    ...run(RULES.filter(({ runsLast }) => !runsLast)),
    ...run(RULES.filter(({ runsLast }) => runsLast)),
  ];
  const findings = new Map(reports.map((report) => [report, toFinding(report, context)]));
  const roots = rootCauses(reports);
  for (const [report, finding] of findings) {
    const root = roots.get(report);
    if (root) finding.causedBy = findings.get(root);
    // What follows from another fault goes away with it.
    if (!root || root.cause === report.cause) finding.plan = report.fix;
  }
  return [...findings.values()];
}
