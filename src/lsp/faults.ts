import { redactText } from '../privacy/redact.js';
import { messageOf, UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';

/** A failure as one redacted line, with its remedy. */
export function describeFault(error: unknown): string {
  const remedy =
    error instanceof UserError ? error.remedy : 'This is a fault in source-map-tauri. Please report it.';
  return printable(redactText([messageOf(error), remedy].filter(Boolean).join(' ').replaceAll('\n', ' ')));
}
