import { addBranch, addLeaf, type DataNode } from '../data-node.js';
import { splitRows } from './cells.js';

const DELIMITERS = [',', '\t', ';', '|'];

/** Reads the rows of `text` from `start` to `end`. Without `columns`, the first row names them. */
export function readRows(
  text: string,
  table: DataNode,
  delimiter: string,
  start: number,
  end: number,
  columns?: string[],
): void {
  let header = columns;
  splitRows(text.slice(start, end), start, delimiter, (cells) => {
    if (!header) {
      header = cells.map(({ raw }) => raw);
      return;
    }
    const row = addBranch(table, '');
    for (const [column, { raw, at }] of cells.entries()) addLeaf(row, header[column] ?? '?', raw, at);
  });
}

/** Reads CSV and its kin. */
export function readDelimited(text: string, root: DataNode): void {
  const firstLine = /^[^#\s].*/m.exec(text);
  if (!firstLine) return;
  const count = (delimiter: string): number => firstLine[0].split(delimiter).length;
  const delimiter = DELIMITERS.reduce((best, other) => (count(other) > count(best) ? other : best));
  readRows(text, root, delimiter, firstLine.index, text.length);
}

export function readMarkdownTables(text: string, root: DataNode): void {
  for (const { 0: table, index } of text.matchAll(/^\|.*(?:\r?\n\|.*)+/gm)) {
    readRows(text, root, '|', index, index + table.length);
  }
}
