import type { Position } from '../model/basics.js';

/** Turns offsets in a text into lines and columns, and back. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  offsetAt({ line, column }: Position): number {
    return (this.starts[line - 1] ?? 0) + column - 1;
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.starts[low] ?? 0) + 1 };
  }
}

/** The line on which git has marked the first merge conflict. */
export function conflictLineIn(text: string): number | undefined {
  const offset = text.includes('<<<<<<<') ? text.search(/^<{7}(?: |$)/m) : -1;
  return offset < 0 ? undefined : new LineIndex(text).positionAt(offset).line;
}
