import type { Warning } from '../model/documents.js';
import { rankOf } from '../model/severity.js';
import { compareText } from '../support/collections.js';

/** The end of the id. It depends neither on the line nor on the name of the checkout's folder. */
export function fingerprintOf({ id }: Warning): string {
  return id.split('__').at(-1) ?? id;
}

export function byPlace(a: Warning, b: Warning): number {
  return (
    compareText(a.source_path ?? '', b.source_path ?? '') ||
    (a.line_start ?? 0) - (b.line_start ?? 0) ||
    (a.column_start ?? 0) - (b.column_start ?? 0) ||
    compareText(a.id, b.id)
  );
}

/** The gravest first, then by place. */
export function inReadingOrder(warnings: Warning[]): Warning[] {
  return warnings.toSorted((a, b) => rankOf(b.severity) - rankOf(a.severity) || byPlace(a, b));
}
