// Papa Parse splits the rows. It gives no offsets, so they are counted from the lengths of the values.
// csv-parse gives offsets, but takes fifty times as long with them, and a log is read as a table too.
import { createRequire } from 'node:module';
import type Papa from 'papaparse';

/** A cell as it is written, with its quotes, and its offset in the file. */
export interface Cell {
  raw: string;
  at: number;
}

// Every command that redacts loads this file, and few of them meet a table.
let papa: typeof Papa | undefined;

/** People write `a, "b, c"`, but a quote opens a cell only as its first character. The length stays the same. */
function withQuotesFirst(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<=^|[${delimiter}\\n])( *)"([^"]*(?:""[^"]*)*")`, 'g'), '"$1$2');
}

/** Gives each row of `text`, which stands at `offset` in its file, to `onRow`. */
export function splitRows(
  text: string,
  offset: number,
  delimiter: string,
  onRow: (cells: Cell[]) => void,
  hasQuoting = true,
): void {
  // Space after the last closing quote would count as a fault.
  const input = hasQuoting ? withQuotesFirst(text, delimiter).trimEnd() : text;

  function cellsOf(values: string[], rowStart: number): Cell[] {
    let end = rowStart;
    return values.map((value, column) => {
      const start = column === 0 ? rowStart : input.indexOf(delimiter, end) + 1;
      const isQuoted = hasQuoting && input[start] === '"';
      end = start + (isQuoted ? `"${value.replaceAll('"', '""')}"` : value).length;
      return { raw: text.slice(start, end), at: offset + start };
    });
  }

  /** A stray quote swallows what follows. So each line is read alone, and a faulty one without quoting. */
  function splitFaulty(start: number, end: number): void {
    const lines = text.slice(start, end).trimEnd().split('\n');
    let at = offset + start;
    for (const line of lines) {
      splitRows(line, at, delimiter, onRow, lines.length > 1);
      at += line.length + 1;
    }
  }

  let rowStart = 0;
  papa ??= createRequire(import.meta.url)('papaparse') as typeof Papa;
  papa.parse<string[]>(input, {
    delimiter,
    newline: '\n',
    // The fast mode takes a quote for any other character.
    fastMode: !hasQuoting,
    step({ data, errors, meta }) {
      if (errors.length > 0) splitFaulty(rowStart, meta.cursor);
      else onRow(cellsOf(data, rowStart));
      rowStart = meta.cursor;
    },
  });
}
