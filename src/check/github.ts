import type { Warning } from '../model/documents.js';
import { printable } from '../support/terminal.js';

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
export function formatGithub(warnings: Warning[], prefix: string): string[] {
  return warnings.map(
    ({ severity, warning_type, source_path, line_start, column_start, message, remediation }) => {
      const properties = Object.entries({
        file: source_path && prefix + source_path,
        line: line_start,
        col: column_start,
        title: warning_type,
      }).flatMap(([name, value]) => (value ? `${name}=${escapeProperty(String(value))}` : []));
      return `::${COMMAND_OF[severity]} ${properties.join(',')}::${escapeData(remediation ? `${message}\n${remediation}` : message)}`;
    },
  );
}
