import { codeSpan } from '../../support/markdown.js';
import { plural } from '../../support/terminal.js';
import type { Diff } from '../types.js';
import { type Entry, type Line, notesOf, type Section, written } from './entries.js';
import { sectionsOf, verdictOf } from './outline.js';

/** A comment on GitHub holds 65,536 characters. The rest is for the last line, and for words around it. */
const MOST_BYTES = 60_000;
/** So that one long text cannot push the others out. */
const LONGEST_QUOTE = 1000;
const MOST_NOTES = 20;

function quote(text: string): string {
  const rest = text.length - LONGEST_QUOTE;
  if (rest <= 0) return codeSpan(text);
  return `${codeSpan(text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, ''))} and ${plural(rest, 'more character')}`;
}

function lineText(line: Line): string {
  return written(line, quote, false);
}

function entryText(entry: Entry): string {
  const notes = notesOf(entry, false);
  const more = notes.length > MOST_NOTES ? [`and ${notes.length - MOST_NOTES} more`] : [];
  const head = `- ${entry.widens ? '**widens**' : entry.change} ${lineText(entry.line)}`;
  return [head, ...notes.slice(0, MOST_NOTES).map(lineText), ...more].join('\n  - ');
}

function headingText({ heading }: Section): string {
  return `### ${lineText(heading)}`;
}

/** The entries that fit, by their rank. */
function entriesWithin(bytes: number, sections: Section[]): Set<Entry> {
  const all = sections.flatMap((section) => section.entries.map((entry) => ({ section, entry })));
  const kept = new Set<Entry>();
  const opened = new Set<Section>();
  for (const { section, entry } of all.sort((a, b) => a.entry.rank - b.entry.rank)) {
    const heading = opened.has(section) ? '' : `\n\n${headingText(section)}\n`;
    bytes -= Buffer.byteLength(`${heading}\n${entryText(entry)}`);
    if (bytes < 0) break;
    opened.add(section);
    kept.add(entry);
  }
  return kept;
}

function cutLine(cut: Entry[]): string[] {
  const countOf = (entries: Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);
  if (cut.length === 0) return [];
  const widening = countOf(cut.filter(({ widens }) => widens));
  const among = widening > 0 ? `, **${widening} of which widen access**` : '';
  return [
    `There is no room for ${plural(countOf(cut), 'more change')}${among}. The text and JSON formats list all.`,
  ];
}

/** For a pull request or a job's summary. */
export function toMarkdown(diff: Diff): string {
  const sections = sectionsOf(diff);
  const head = `## What changes in the Tauri app\n\n${lineText(verdictOf(diff))}`;
  const kept = entriesWithin(MOST_BYTES - Buffer.byteLength(head), sections);
  const blocks = sections.flatMap((section) => {
    const entries = section.entries.filter((entry) => kept.has(entry));
    return entries.length === 0 ? [] : [headingText(section), entries.map(entryText).join('\n')];
  });
  const cut = sections.flatMap(({ entries }) => entries.filter((entry) => !kept.has(entry)));
  return [head, ...blocks, ...cutLine(cut)].join('\n\n');
}
