import colors from 'picocolors';
import { SEVERITIES, type Severity } from '../model/basics.js';
import type { Warning } from '../model/documents.js';
import { plural, printable } from '../support/terminal.js';

type Palette = ReturnType<typeof colors.createColors>;

const COLOR_OF = { error: 'red', warning: 'yellow', info: 'blue' } as const satisfies Record<
  Severity,
  string
>;

function findingText(warning: Warning, paint: Palette): string {
  const { severity, warning_type, source_path, line_start, column_start, excerpt, message, remediation } =
    warning;
  const place = [source_path, line_start, line_start && column_start].filter(Boolean).join(':');
  const heading = paint.bold(paint[COLOR_OF[severity]](`${severity} ${printable(warning_type)}`));
  return [
    `${heading} ${printable(place)}`.trimEnd(),
    excerpt && `  ${paint.dim(`${line_start ?? ''} |`)} ${printable(excerpt.trim())}`,
    `  ${printable(message)}`,
    remediation && `  ${paint.green('fix:')} ${printable(remediation)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function formatText(warnings: Warning[], useColor: boolean): string[] {
  const paint = colors.createColors(useColor);
  return warnings.map((warning) => `${findingText(warning, paint)}\n`);
}

/** The closing line: what was found, and what was held back. */
export function summaryLine(warnings: Warning[], held: { info: boolean; byBaseline: number }): string {
  const counts = [...SEVERITIES].reverse().flatMap((severity) => {
    const count = warnings.filter((warning) => warning.severity === severity).length;
    if (severity !== 'info') return plural(count, severity);
    return count === 0 ? [] : `${count} info${held.info ? ' (shown with --verbose)' : ''}`;
  });
  const found = warnings.length === 0 ? 'No findings' : counts.join(', ');
  return held.byBaseline > 0 ? `${found}; ${held.byBaseline} more in the baseline.` : `${found}.`;
}
