// Makes edits in a file's own bytes, so that all else stays as it is: encoding, byte-order mark and line ends.
import type { FileSource } from '../file-source/source.js';
import type { Edit } from '../model/documents.js';
import { decodeText, utf16Of } from '../support/decode.js';
import { LineIndex } from '../support/lines.js';

const LINE_END = /\r\n?|\n/g;
/** No encoding uses the byte of such a character as a part of another. */
const LANDMARK = /[\t -/:-?]/g;
const PLAIN = /^[\0-\x7f]*$/;

/** A file as a string of its code units, which for any encoding but UTF-16 are its bytes. */
interface Units {
  units: string;
  encode(text: string): string;
  toBytes(units: string): Buffer;
}

function unitsOf(bytes: Buffer): Units {
  const utf16 = utf16Of(bytes);
  if (!utf16) {
    return {
      units: bytes.toString('latin1'),
      encode: (text) => Buffer.from(text).toString('latin1'),
      toBytes: (units) => Buffer.from(units, 'latin1'),
    };
  }
  const ordered = (copy: Buffer): Buffer => (utf16 === 'utf-16be' ? copy.swap16() : copy);
  return {
    units: ordered(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString('utf16le'),
    encode: (text) => text,
    toBytes: (units) => ordered(Buffer.from(units, 'utf16le')),
  };
}

/** Where a column of a decoded line is in its units. A code page is not known, so the count starts at a landmark. */
function unitAt(line: string, units: string, column: number, { encode }: Units): number {
  const prefix = encode(line.slice(0, column));
  if (units.startsWith(prefix)) return prefix.length;
  const marksIn = (text: string): number[] => [
    -1,
    ...Array.from(text.matchAll(LANDMARK), ({ index }) => index),
    text.length,
  ];
  const [marks, unitMarks] = [marksIn(line), marksIn(units)];
  const next = marks.findIndex((at) => at >= column);
  const [before = 0, after = 0] = [marks[next - 1], marks[next]];
  return PLAIN.test(line.slice(before + 1, column))
    ? (unitMarks[next - 1] ?? 0) + column - before
    : (unitMarks[next] ?? 0) - (after - column);
}

function spliced(
  text: string,
  edits: Edit[],
  offsetAt: (line: number, column: number) => number,
  textOf: (edit: Edit) => string,
): string {
  let [result, done] = ['', 0];
  for (const edit of edits) {
    result += text.slice(done, offsetAt(edit.line_start, edit.column_start)) + textOf(edit);
    done = offsetAt(edit.line_end, edit.column_end);
  }
  return result + text.slice(done);
}

function lineEndAt(bytes: Buffer, line: number): string {
  const ends = unitsOf(bytes).units.match(LINE_END) ?? [];
  return ends[line - 1] ?? ends.at(-1) ?? '\n';
}

/** The line end that an edit should use. A bundle's file may be gone, or its path lead anywhere. */
export function lineEndsIn(source: FileSource): (edit: Edit) => string {
  return ({ path, line_start }) => {
    try {
      return source.resolve(path).fault ? '\n' : lineEndAt(source.read(path), line_start);
    } catch {
      return '\n';
    }
  };
}

/** `edits` are in the order of the text. Undefined if the file's encoding cannot hold them. */
export function withEdits(bytes: Buffer, edits: Edit[]): Buffer | undefined {
  const text = decodeText(bytes) ?? '';
  const file = unitsOf(bytes);
  const mark = file.encode('\ufeff');
  const first = file.units.startsWith(mark) ? mark.length : 0;
  const starts = [first, ...Array.from(file.units.matchAll(LINE_END), (end) => end.index + end[0].length)];
  const [lines, unitLines] = [text.split('\n'), file.units.slice(first).split(LINE_END)];
  const units = spliced(
    file.units,
    edits,
    (line, column) =>
      (starts[line - 1] ?? 0) + unitAt(lines[line - 1] ?? '', unitLines[line - 1] ?? '', column - 1, file),
    (edit) => file.encode(edit.text.replaceAll('\n', lineEndAt(bytes, edit.line_start))),
  );
  const index = new LineIndex(text);
  const wanted = spliced(
    text,
    edits,
    (line, column) => index.offsetAt({ line, column }),
    (edit) => edit.text,
  );
  const edited = file.toBytes(units);
  const isWhole = file.toBytes(file.units).equals(bytes);
  return isWhole && decodeText(edited) === wanted ? edited : undefined;
}
