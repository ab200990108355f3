import colors from 'picocolors';
import { printable } from '../../support/terminal.js';
import type { Diff } from '../types.js';
import { type Entry, type Line, notesOf, written } from './entries.js';
import { sectionsOf, verdictOf } from './outline.js';

const WIDEST_LABEL = 'changed'.length;

export function toText(diff: Diff, { color = false, verbose = false } = {}): string {
  const paint = colors.createColors(color);
  const text = (line: Line): string => written(line, printable, verbose);
  const entryLines = (entry: Entry): string[] => {
    const { change, widens, line } = entry;
    const tint = widens || change === 'new' ? paint.red : change === 'fixed' ? paint.green : paint.cyan;
    return [
      `  ${tint((widens ? 'widens' : change).padEnd(WIDEST_LABEL))} ${text(line)}`,
      ...notesOf(entry, verbose).map((note) => `${' '.repeat(WIDEST_LABEL + 5)}${text(note)}`),
    ];
  };
  const sections = sectionsOf(diff).map(({ heading, entries }) =>
    [paint.bold(text(heading)), ...entries.flatMap(entryLines)].join('\n'),
  );
  return [...sections, text(verdictOf(diff))].join('\n\n');
}
