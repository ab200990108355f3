import type { Warning } from '../../src/model/documents.js';

export function warning(fields: Partial<Warning> = {}): Warning {
  return {
    id: 'ferry__warning__0123456789ab',
    repo: 'ferry',
    kind: 'warning',
    warning_type: 'argument_mismatch',
    severity: 'error',
    risk_level: 'low',
    updated_at: '2026-01-01T00:00:00Z',
    message: 'It requires "deck".',
    remediation: 'Send "deck".',
    source_path: 'src/book.ts',
    line_start: 4,
    column_start: 3,
    excerpt: "  invoke('book');",
    ...fields,
  };
}

export const PLACELESS = {
  source_path: undefined,
  line_start: undefined,
  column_start: undefined,
  excerpt: undefined,
};
