import { addBranch, addLeaf, type DataNode } from '../data-node.js';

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
  const cell = new RegExp(`( ?"[^"]*(?:""[^"]*)*"?|[^${delimiter}\\n]*)[^${delimiter}\\n]*([^]|$)`, 'y');
  let header = columns;
  let cells: RegExpExecArray[] = [];
  cell.lastIndex = start;
  for (let match; cell.lastIndex < end && (match = cell.exec(text));) {
    cells.push(match);
    if (match[2] === delimiter && cell.lastIndex < end) continue;
    if (header) {
      const row = addBranch(table, '');
      for (const [column, { 1: raw = '', index }] of cells.entries())
        addLeaf(row, header[column] ?? '?', raw, index);
    } else if (cells.length > 1 || /^[^#\s]/.test(cells[0]?.[1] ?? '')) {
      header = cells.map(({ 1: raw = '' }) => raw);
    }
    cells = [];
  }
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
