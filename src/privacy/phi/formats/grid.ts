// Makes records of rows of cells, whatever drew the table.
import { oncePer } from '../../../support/once.js';
import { addBranch, addLeaf, type DataNode } from '../data-node.js';
import { readKey } from '../keys.js';
import type { Cell } from './cells.js';

/** A cell with a long number or a date is no heading. */
const DATA = /\d{5}|\d[-/.]\d{1,2}[-/.]\d/;
/** The commas of a call or a tuple part no columns, and one label among its arguments is chance. */
const ARGUMENTS = /(?:\w|[:=] ?)\((?:["'][^()]{0,200})?$|["']\)+;?$/;
const LONGEST_LABEL = 100;
const MOST_WORDS = 8;
/** Saves reading the key of every cell of data. */
export const LABEL_WORD =
  /name|\bnm|_nm|dob|d\W?o\W?b|bi?rth|born|mrn|ssn|soc|nhs|patient|med.{0,5}rec|chart|member|insur|medica[ri]|phone|mail|addr|given|family|first|last/i;

function isLabel(raw: string): boolean {
  const { fields, namesPatient } = readKey(raw);
  // A line of code has the words too, and so has a sentence.
  return (
    (fields.length > 0 || namesPatient) && !/[{}[\]=<>]/.test(raw) && raw.split(/ +/).length <= MOST_WORDS
  );
}

export class Grid {
  private readonly isLabel = oncePer(isLabel);
  /** A form has its labels down the side. One such row may still be a heading. */
  private form: { record: DataNode; first?: Cell[] } | undefined;

  /** `columns` stands in for a heading. */
  constructor(
    private readonly table: DataNode,
    private columns?: string[],
  ) {}

  private holdsLabel(cell: Cell | undefined): boolean {
    return (
      cell !== undefined &&
      cell.raw.length <= LONGEST_LABEL &&
      LABEL_WORD.test(cell.raw) &&
      this.isLabel(cell.raw.trim())
    );
  }

  isHeading(cells: Cell[]): boolean {
    if (cells.some(({ raw }) => DATA.test(raw))) return false;
    const labels = cells.filter((cell) => this.holdsLabel(cell)).length;
    return labels > 1 || (labels === 1 && !cells.some(({ raw }) => ARGUMENTS.test(raw)));
  }

  /** Whether a table can begin with this row. */
  opensTable(cells: Cell[]): boolean {
    return this.isHeading(cells) || this.formCells(cells) !== undefined;
  }

  add(cells: Cell[]): void {
    if (this.addToForm(cells)) return;
    if (this.isHeading(cells)) this.columns = cells.map(({ raw }) => raw.trim() || '?');
    else if (this.columns) {
      const row = addBranch(this.table, '');
      for (const [column, { raw, at }] of cells.entries())
        addLeaf(row, this.columns[column] ?? (this.columns.length > 0 ? '?' : ''), raw, at);
    }
  }

  /** The cells of a row in which labels and values take turns. */
  private formCells(row: Cell[]): Cell[] | undefined {
    const cells = row.filter(({ raw }) => raw.trim() !== '');
    const takesTurns =
      (cells.length === 2 || cells.length === 4) && this.holdsLabel(cells[0]) && !this.holdsLabel(cells[1]);
    return takesTurns ? cells : undefined;
  }

  /** False for a row that is also to be read as one of a table. */
  private addToForm(row: Cell[]): boolean {
    const cells = this.formCells(row);
    if (!cells) return false;
    if (!this.form && this.isHeading(row)) {
      this.form = { record: addBranch(this.table, ''), first: cells };
      return false;
    }
    const { record, first = [] } = (this.form ??= { record: addBranch(this.table, '') });
    const pairs = [...first, ...cells];
    this.form = { record };
    for (const [index, { raw, at }] of pairs.entries())
      if (index % 2 === 1) addLeaf(record, pairs[index - 1]?.raw ?? '', raw, at);
    return true;
  }
}
