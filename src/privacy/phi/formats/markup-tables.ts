import type { DataNode } from '../data-node.js';
import type { Cell } from './cells.js';
import { Grid } from './grid.js';

const TAG = /<(\/?)(?:\w{1,10}:)?(table|tr|row|td|th|cell|table-row|table-cell)(?![\w-])[^<>]*>/gi;
const FIRST_TEXT =
  /(?:\s|<(?!\/?(?:\w{1,10}:)?(?:t[dhr]|cell|table-cell)\b)[^<>]{0,500}>){0,100}([^<]{0,300})/iy;

/** Reads the tables of HTML, and those of spreadsheets that are saved as XML. */
export function readMarkupTables(text: string, root: DataNode): void {
  let grid = new Grid(root);
  let cells: Cell[] = [];
  for (const { 0: tag, 1: closing, 2: name = '', index } of text.matchAll(TAG)) {
    if (/(?:d|h|cell)$/i.test(name)) {
      if (closing) continue;
      FIRST_TEXT.lastIndex = index + tag.length;
      const raw = FIRST_TEXT.exec(text)?.[1] ?? '';
      cells.push({ raw, at: FIRST_TEXT.lastIndex - raw.length });
      continue;
    }
    if (cells.length > 0) grid.add(cells);
    cells = [];
    if (!closing && name.toLowerCase() === 'table') grid = new Grid(root);
  }
}
