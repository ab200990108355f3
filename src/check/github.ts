import { printable } from '../support/terminal.js';
import { type Entry, messageOf, placeOf } from './entries.js';

const COMMAND_OF = { error: 'error', warning: 'warning', info: 'notice' } as const;

function escapeData(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => printable(line).replaceAll('%', '%25'))
    .join('%0A');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** Workflow commands, which GitHub shows beside the code. `prefix` leads from the checkout to the root. */
export function formatGithub(entries: Entry[], prefix: string): string[] {
  return entries.map((entry) => {
    const { warning_type, source_path, line_start, column_start, remediation } = entry.lead;
    const properties = Object.entries({
      file: source_path && prefix + source_path,
      line: line_start,
      col: column_start,
      title: warning_type,
    }).flatMap(([name, value]) => (value ? `${name}=${escapeProperty(String(value))}` : []));
    // GitHub keeps ten annotations of a level for a step, and its log shows the rest by their messages alone.
    const place = source_path ? `${prefix}${placeOf(entry.lead)}: ` : '';
    const text = [`${place}${warning_type}: ${messageOf(entry)}`, remediation].filter(Boolean).join('\n');
    return `::${COMMAND_OF[entry.severity]} ${properties.join(',')}::${escapeData(text)}`;
  });
}
