// One cause, one entry: a finding together with those that follow from it.
import type { Severity } from '../model/basics.js';
import type { Fix, Warning } from '../model/documents.js';
import { rankOf } from '../model/severity.js';
import { groupBy } from '../support/collections.js';
import { combine } from '../support/edits.js';
import { byPlace } from './findings.js';

export interface Entry {
  /** The finding that says what to change. */
  lead: Warning;
  /** One finding for each other place. */
  others: Warning[];
  /** The worst of them all. */
  severity: Severity;
  /** The fixes of its findings that can be made together, as one. The safe ones, if there are any. */
  fix?: Fix;
}

export function placeOf({ source_path, line_start, column_start }: Warning): string {
  return [source_path, line_start, line_start && column_start].filter(Boolean).join(':');
}

/** A cause that is left out, as by a baseline, still leads when only its rule says what to change. */
function leadOf(findings: Warning[], cause: Warning | undefined): Warning | undefined {
  if (cause && findings.includes(cause)) return cause;
  return findings.find(({ warning_type }) => warning_type === cause?.warning_type) ?? cause ?? findings[0];
}

function fixOf(findings: Warning[]): Fix | undefined {
  const all = findings.flatMap(({ fix }) => fix ?? []);
  const safe = all.filter(({ safety }) => safety === 'safe');
  const { taken, edits } = combine(safe.length > 0 ? safe : all);
  const description = [...new Set(taken.map((fix) => fix.description))].join('; ');
  return taken[0] && { ...taken[0], description, edits };
}

/** The gravest first, then by place. `all` also holds the findings that do not count. */
export function entriesOf(findings: Warning[], all = findings): Entry[] {
  const byId = new Map(all.map((finding) => [finding.id, finding]));
  const groups = groupBy(findings.toSorted(byPlace), ({ caused_by, id }) => caused_by ?? id);
  return [...groups]
    .flatMap(([id, group]): Entry[] => {
      const lead = leadOf(group, byId.get(id));
      if (!lead) return [];
      const places = groupBy(group, placeOf);
      places.delete(placeOf(lead));
      const severity = group.reduce<Severity>(
        (worst, one) => (rankOf(one.severity) > rankOf(worst) ? one.severity : worst),
        'info',
      );
      const others = [...places.values()].flatMap((here) => here.slice(0, 1));
      return [{ lead, others, severity, fix: fixOf(group) }];
    })
    .sort((a, b) => rankOf(b.severity) - rankOf(a.severity) || byPlace(a.lead, b.lead));
}

/** The lead's message, with the number of places. */
export function messageOf({ lead, others }: Entry): string {
  return others.length === 0 ? lead.message : `${lead.message} ${others.length + 1} places have this cause.`;
}
