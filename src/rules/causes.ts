// One cause, one entry: which findings only follow from another.
import { rankOf } from '../model/severity.js';
import type { Severity } from '../model/basics.js';
import type { App } from '../workspace/types.js';

/** The faults that findings of more than one rule, or at more than one place, come from. */
type Fault =
  | 'unknown command'
  | 'type'
  | 'unregistered command'
  | 'overwritten handlers'
  | 'command without permission'
  | 'missing plugin'
  | 'missing state'
  | 'missing feature'
  | 'overwritten setup'
  | 'blocking command'
  | 'misnamed plugin'
  | 'missing grant'
  | 'misspelt grant'
  | 'deny'
  | 'disabled capability'
  | 'misspelt capability'
  | 'grant without plugin'
  | 'unknown label'
  | 'uncovered window'
  | 'invalid name'
  | 'scope'
  | 'csp'
  | 'private file'
  | 'unresolved import'
  | 'broken file'
  | 'unheard event'
  | 'misspelt event'
  | 'remote origin'
  | 'missing cleanup'
  | 'replaced confirm'
  | 'file drop'
  | 'no global API'
  | 'same for each command';

/** Stands for one fault in one app. Rules that speak of the same fault make the same key. */
export type Cause = `${Fault}: ${string}`;

export function causeOf(fault: Fault, app: App | undefined, ...names: string[]): Cause {
  return `${fault}: ${JSON.stringify([app?.crate.dir, ...names])}`;
}

export interface Caused {
  /** The reports of one fault are shown as one entry. */
  cause?: Cause;
  /** Faults that would explain this one. If one is reported, this is shown under it. */
  follows?: Cause[];
}

/** The gravest report of each cause, and of equals the first. */
function leadsOf<T extends Caused & { severity: Severity }>(reports: T[]): Map<Cause, T> {
  const leads = new Map<Cause, T>();
  for (const report of reports) {
    const lead = report.cause && leads.get(report.cause);
    if (report.cause && (!lead || rankOf(report.severity) > rankOf(lead.severity)))
      leads.set(report.cause, report);
  }
  return leads;
}

/** For each report that follows from another, the one at the start of the chain. */
export function rootCauses<T extends Caused & { severity: Severity }>(reports: T[]): Map<T, T> {
  const reported = leadsOf(reports);
  const explanationOf = ({ follows = [] }: T): T | undefined =>
    follows.map((cause) => reported.get(cause)).find(Boolean);
  const leads = leadsOf(reports.filter((report) => !explanationOf(report)));
  const roots = new Map<T, T>();
  for (const report of reports) {
    const chain = new Set([report]);
    for (const link of chain) chain.add(explanationOf(link) ?? (link.cause && leads.get(link.cause)) ?? link);
    if (chain.size > 1) roots.set(report, [...chain].at(-1) ?? report);
  }
  return roots;
}
