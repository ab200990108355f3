import type { Finding } from '../model/drafts.js';
import { compareText, groupBy } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import { isIgnored } from '../support/ignore-comments.js';
import { nearest } from '../support/nearest.js';
import { plural } from '../support/terminal.js';
import type { Settings } from '../model/settings.js';
import { RULES } from './registry.js';
import type { Report, Rule, RuleContext } from './rule.js';
import { rankOf } from '../model/severity.js';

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

function oneForEachCause(reports: Report[]): Report[] {
  return [...groupBy(reports, (report) => report.cause ?? report).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    if (others.length === 0) return first;
    return {
      ...first,
      message: `${first.message} ${plural(others.length, 'more place has', 'more places have')} the same cause.`,
    };
  });
}

function unsilencedReports(rule: Rule, context: RuleContext): Report[] {
  const { name, tagWhenSilenced } = rule;
  const isOff = context.settings.rules[name] === 'off';
  if (isOff && !tagWhenSilenced) return [];
  return withoutDuplicates(rule, [...rule.check(context)]).filter(({ at, subject }) => {
    if (!isOff && !(at.line && isIgnored(context.ignoreCommentsOf(at.path), at.line, name))) return true;
    const fields = subject && context.drafts.bySubject.get(subject)?.fields;
    if (fields && tagWhenSilenced) fields.tags = [...(fields.tags ?? []), tagWhenSilenced];
    return false;
  });
}

function findingsOf(rule: Rule, context: RuleContext): Finding[] {
  const level = context.settings.rules[rule.name];
  const reports = unsilencedReports(rule, context).sort(byPlace);
  if (level === 'off') return [];
  return oneForEachCause(reports).map(({ at, severity, message, remedy, identity, subject }) => ({
    rule: rule.name,
    severity: level ?? severity ?? rule.severity,
    message,
    remedy,
    path: at.path,
    line: at.line,
    column: at.column,
    identity,
    related: subject && context.drafts.bySubject.get(subject),
  }));
}

/** Runs every rule that the config leaves on. The findings have no excerpts yet, and are not redacted. */
export function runRules(context: RuleContext): Finding[] {
  assertKnownRules(context.settings);
  return RULES.flatMap((rule) => findingsOf(rule, context));
}
