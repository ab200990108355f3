import colors from 'picocolors';
import stringWidth from 'string-width';
import { SEVERITIES, type Severity } from '../model/basics.js';
import type { Coverage, Fix, Warning } from '../model/documents.js';
import { plural, printable } from '../support/terminal.js';
import { type Entry, messageOf, placeOf } from './entries.js';

type Palette = ReturnType<typeof colors.createColors>;

const COLOR_OF = { error: 'red', warning: 'yellow', info: 'blue' } as const satisfies Record<
  Severity,
  string
>;

const MOST_OTHERS = 5;

function excerptLines({ lead, severity }: Entry, paint: Palette): string[] {
  const { excerpt, line_start = '', column_start, column_end } = lead;
  if (!excerpt) return [];
  const line = `${paint.dim(`${line_start} |`)} ${printable(excerpt.trim())}`;
  if (!column_start || !column_end) return [line];
  const indent = stringWidth(printable(excerpt.slice(0, column_start - 1).trimStart()));
  const width = stringWidth(printable(excerpt.slice(column_start - 1, column_end - 1)));
  const margin = paint.dim(`${' '.repeat(String(line_start).length)} |`);
  return [line, `${margin} ${' '.repeat(indent)}${paint[COLOR_OF[severity]]('^'.repeat(width))}`];
}

function otherLines({ lead, others }: Entry, most: number): string[] {
  const describe = ({ message }: Warning): string => (message === lead.message ? '' : ` ${message}`);
  return [
    ...others.slice(0, most).map((other) => `also ${printable(placeOf(other) + describe(other))}`),
    ...(others.length > most ? [`and ${others.length - most} more, which --format json lists`] : []),
  ];
}

function fixableLine({ unsafe_because: why }: Fix): string {
  return why ? `fixable with --fix --unsafe-fixes: ${printable(why)}` : 'fixable with --fix';
}

function entryText(entry: Entry, paint: Palette, verbose: boolean): string {
  const { lead, severity } = entry;
  const heading = paint.bold(paint[COLOR_OF[severity]](`${severity} ${printable(lead.warning_type)}`));
  const most = verbose && severity !== 'info' ? Infinity : MOST_OTHERS;
  return [
    `${heading} ${printable(placeOf(lead))}`.trimEnd(),
    ...excerptLines(entry, paint),
    printable(messageOf(entry)),
    ...(lead.remediation ? [`${paint.green('fix:')} ${printable(lead.remediation)}`] : []),
    ...(entry.fix ? [paint.green(fixableLine(entry.fix))] : []),
    ...otherLines(entry, most).map((line) => paint.dim(line)),
  ].join('\n  ');
}

export function formatText(entries: Entry[], style: { color: boolean; verbose?: boolean }): string[] {
  const paint = colors.createColors(style.color);
  return entries.map((entry) => `${entryText(entry, paint, style.verbose ?? false)}\n`);
}

/** What is not shown. */
export interface Held {
  info: boolean;
  byBaseline: number;
  since?: { ref: string; count: number };
}

function fixableSentence(entries: Entry[]): string {
  const [safe, unsafe] = ['safe', 'unsafe'].map(
    (safety) => entries.filter(({ fix }) => fix?.safety === safety).length,
  );
  if (!safe) return unsafe ? ` ${unsafe} fixable with --fix --unsafe-fixes.` : '';
  return ` ${safe} fixable with --fix${unsafe ? `, and ${unsafe} more with --unsafe-fixes` : ''}.`;
}

/** How many entries there are, what was held back, and how many have a fix. */
export function summaryLine(entries: Entry[], held: Held): string {
  const counts = [...SEVERITIES].reverse().flatMap((severity) => {
    const count = entries.filter((entry) => entry.severity === severity).length;
    if (severity !== 'info') return plural(count, severity);
    return count === 0 ? [] : `${count} info${held.info ? ' (shown with --verbose)' : ''}`;
  });
  const found = entries.length === 0 ? 'No findings' : counts.join(', ');
  const parts = [
    found,
    ...(held.byBaseline > 0 ? [`${held.byBaseline} more in the baseline`] : []),
    ...(held.since?.count ? [`${held.since.count} more already in ${printable(held.since.ref)}`] : []),
  ];
  return `${parts.join('; ')}.${fixableSentence(entries)}`;
}

/** What a pass is worth: what the rules checked, and what they could not. */
export function coverageLine(coverage: Coverage | undefined): string {
  if (!coverage) return 'The bundle does not record what was checked. Scan again to see it.';
  const { apps, calls, commands, windows, not_checked: gaps, unknown_versions: versions } = coverage;
  const parts = [plural(calls, 'call'), plural(commands, 'command'), plural(windows, 'window')].join(', ');
  const checked = apps === 0 ? 'Checked no app.' : `Checked ${plural(apps, 'app')}: ${parts}.`;
  const listing = (start: string, items: string[]): string[] =>
    items.length === 0 ? [] : [`${start}: ${printable(items.join(', '))}.`];
  return [
    checked,
    ...listing('Not checked', gaps),
    ...listing('Versions that this release does not know', versions),
  ].join(' ');
}
