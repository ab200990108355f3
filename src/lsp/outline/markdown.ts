// The repository's words stand only in code spans and code blocks, where no editor finds markup.
import { codeSpan } from '../../support/markdown.js';
import { printable } from '../../support/terminal.js';

const MOST_LISTED = 12;
const MOST_LINES = 60;

export function codeBlock(language: string, parts: string[]): string {
  const all = parts.flatMap((part) => (part ? part.split('\n') : [])).map(printable);
  const lines = all.length > MOST_LINES ? [...all.slice(0, MOST_LINES), '…'] : all;
  const runs = lines.join('\n').match(/`+/g) ?? [];
  const fence = '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length), 2) + 1);
  return lines.length > 0 ? [fence + language, ...lines, fence].join('\n') : '';
}

/** A line such as "Windows: `main`, `about`". Empty if there are no items. */
export function listLine(title: string, items: readonly string[] = []): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.length > 0 ? `${title}: ${items.slice(0, MOST_LISTED).map(codeSpan).join(', ')}${more}` : '';
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
