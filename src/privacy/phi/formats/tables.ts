// Finds tables in any text: CSV and its kin, Markdown, and what database shells print.
import type { Range } from '../../hit.js';
import type { DataNode } from '../data-node.js';
import { type Cell, splitRows } from './cells.js';
import { Grid, LABEL_WORD } from './grid.js';

/** A space stands for columns that are lined up. */
const DELIMITERS = ['\t', '|', '│', ';', ',', ' '];
const TABLE_FILE = /\.(?:csv|tsv|psv|tab)$/i;
const LONGEST_HEADING = 20_000;
const RULER = /^ *-{2,}(?: +-{2,})+ *$/;
/** The commas in a row of a Markdown table belong to its sentences. */
const FRAMED_ROW = /^ *\|.*\|\s*$/;
/** So it is a row of data, and the file has no heading. */
const DATE_IN_FIRST_LINE = /^.*\d[-/]\d{1,2}[-/]\d/;
const SPACED_CELL = /\S+(?: \S+)*/g;

interface Table {
  start: number;
  heading: string;
  delimiter: string;
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

/** A ruler of dashes under the heading gives the columns. Without one, two spaces end a cell. */
function splitSpacedRows(text: string, offset: number, onRow: (cells: Cell[]) => void): void {
  const lines = text.split('\n');
  const ruler = lines.slice(0, 3).find((line) => RULER.test(line));
  const starts = ruler && Array.from(ruler.matchAll(/-+/g), ({ index }) => index);
  let at = offset;
  for (const line of lines) {
    const cells = starts
      ? starts.map((start, column) => ({ raw: line.slice(start, starts[column + 1]), at: at + start }))
      : Array.from(line.matchAll(SPACED_CELL), ({ 0: raw, index }) => ({ raw, at: at + index }));
    onRow(cells);
    at += line.length + 1;
  }
}

function splitTable(text: string, offset: number, delimiter: string, onRow: (cells: Cell[]) => void): void {
  if (delimiter === ' ') splitSpacedRows(text, offset, onRow);
  else splitRows(text, offset, delimiter, onRow);
}

function delimiterOf(line: string, nextLine: string, grid: Grid, mayBeAlone: boolean): string | undefined {
  if (RULER.test(nextLine)) return ' ';
  const candidates = (FRAMED_ROW.test(line) ? ['|'] : DELIMITERS)
    .map((delimiter) => ({
      delimiter,
      count: line.trim().split(delimiter === ' ' ? / {2,}/ : delimiter).length,
    }))
    .filter(({ count }) => count > 1 || mayBeAlone)
    .sort((a, b) => Number(a.delimiter === ' ') - Number(b.delimiter === ' ') || b.count - a.count);
  return candidates.find(({ delimiter }) => {
    let opens = false;
    splitTable(line, 0, delimiter, (cells) => (opens ||= grid.opensTable(cells)));
    return opens;
  })?.delimiter;
}

/** The first line at or after `from` that names a personal field in one of its cells. */
function nextTable(text: string, from: number, path: string, grid: Grid): Table | undefined {
  const word = new RegExp(LABEL_WORD, 'gi');
  for (word.lastIndex = from; word.test(text);) {
    const start = text.lastIndexOf('\n', word.lastIndex - 1) + 1;
    const end = (word.lastIndex = endOfLine(text, word.lastIndex));
    if (end - start > LONGEST_HEADING) continue;
    const heading = text.slice(start, end);
    const delimiter = delimiterOf(
      heading,
      text.slice(end + 1, endOfLine(text, end + 1)),
      grid,
      start === 0 && TABLE_FILE.test(path),
    );
    if (delimiter) return { start, heading, delimiter };
  }
  return undefined;
}

/** A table within another text ends at an empty line. */
function endOfTable(text: string, { start }: Table, path: string): number {
  const gap = TABLE_FILE.test(path) ? -1 : text.indexOf('\n\n', start);
  return gap < 0 ? text.length : gap;
}

/** Reads `text` from `start` to `end` as rows of these columns. With no columns, the values have no keys. */
export function readRows(
  text: string,
  table: DataNode,
  delimiter: string,
  { start, end }: Range,
  columns?: string[],
): void {
  const grid = new Grid(table, columns);
  splitTable(text.slice(start, end), start, delimiter, (cells) => grid.add(cells));
}

export function readTables(text: string, root: DataNode, path: string): void {
  const probe = new Grid({ key: '', children: [] });
  let table = nextTable(text, 0, path, probe);
  if (!table && TABLE_FILE.test(path) && /patient/i.test(path) && DATE_IN_FIRST_LINE.test(text)) {
    const delimiter = DELIMITERS.find((each) => text.slice(0, endOfLine(text, 0)).includes(each)) ?? ',';
    return readRows(text, root, delimiter, { start: 0, end: text.length }, []);
  }
  while (table) {
    const end = endOfTable(text, table, path);
    readRows(text, root, table.delimiter, { start: table.start, end });
    table = nextTable(text, end + 1, path, probe);
  }
}

/** The heading of the table that a text ends in, for whoever reads on from there. */
export function tableLeadOf(text: string, path: string): string {
  const from = TABLE_FILE.test(path) ? 0 : text.lastIndexOf('\n\n') + 1;
  const table = nextTable(text, from, path, new Grid({ key: '', children: [] }));
  if (!table) return '';
  const after = table.start + table.heading.length + 1;
  const second = text.slice(after, endOfLine(text, after));
  return RULER.test(second) ? `${table.heading}\n${second}\n` : `${table.heading}\n`;
}
