// A long text is searched in pieces, so that memory does not grow with it.
import type { Position } from '../../model/basics.js';
import { sqlLeadOf } from '../phi/formats/sql.js';
import { tableLeadOf } from '../phi/formats/tables.js';

/** Only what stands between `start` and `end` is the piece's own. The rest of `text` is its context. */
export interface Piece {
  text: string;
  start: number;
  end: number;
  /** Where `start` stands in the whole text. */
  position: Position;
}

const PIECE_LENGTH = 1024 * 1024;
/** The context on either side, which a record has to fit into. */
const MARGIN = 16 * 1024;
/** What stands between records, best first, and how much of it belongs to the earlier one. */
const BOUNDARIES: [string, number][] = [
  ['\n', 1],
  ['),(', 2],
  [',{', 1],
  ['><', 1],
  ['~', 1],
];

/** Reading must not begin inside a string. */
function recordStartBefore(text: string, limit: number): number {
  const from = Math.max(0, limit - MARGIN);
  const stretch = text.slice(from, limit);
  const [mark, length] = BOUNDARIES.find(([boundary]) => stretch.includes(boundary)) ?? ['', 0];
  return from + stretch.lastIndexOf(mark) + length;
}

function positionAfter({ line, column }: Position, text: string): Position {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return {
    line: line + lines,
    column: lines > 0 ? text.length - text.lastIndexOf('\n') : column + text.length,
  };
}

export function* piecesOf(chunks: Iterable<string>, name: string): Generator<Piece> {
  let position: Position = { line: 1, column: 1 };
  /** `lead` repeats the header or the statement that names the columns of what follows. */
  let [lead, behind, pending] = ['', '', ''];
  const pieceOf = (length: number): Piece => {
    const start = lead.length + behind.length;
    return { text: lead + behind + pending.slice(0, length + MARGIN), start, end: start + length, position };
  };
  for (const chunk of chunks) {
    for (pending += chunk; pending.length > PIECE_LENGTH + MARGIN; pending = pending.slice(PIECE_LENGTH)) {
      yield pieceOf(PIECE_LENGTH);
      const own = pending.slice(0, PIECE_LENGTH);
      const cut = recordStartBefore(own, own.length - MARGIN);
      const passed = lead + behind + own.slice(0, cut);
      lead = sqlLeadOf(passed) || tableLeadOf(passed, name);
      behind = own.slice(cut);
      position = positionAfter(position, own);
    }
  }
  yield pieceOf(pending.length);
}
