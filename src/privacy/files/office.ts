// The text of Word documents and the cells of Excel workbooks. Both are zip archives of XML.
import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'htmlparser2';
import { once } from '../../support/once.js';
import { MEGABYTE, tableRow, type Text } from './content.js';

type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace's prefix. `close` is given the text since the last tag, and may give output. */
interface XmlReader {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string, text: string): string | undefined;
}

const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const PROSE =
  /^(?:word\/(?:document|header|footer|footnotes|endnotes|comments)|ppt\/\w+\/\w*[sS]lide)\d*\.xml$/;
/** The formats that Excel has built in for dates. */
const DATE_FORMAT_ID = /^(?:1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const DAYS_BEFORE_1970 = 25569;
const DAYS_FROM_1900_TO_1904 = 1462;
const PROSE_MARKS = new Map(Object.entries({ tab: '\t', tc: '| ', tr: '\n', tbl: '\n' }));
const MOST_COLUMNS = 1024;

function* readXml(bytes: Buffer | undefined, reader: XmlReader): Generator<string> {
  let [text, output] = ['', ''];
  const local = (tag: string): string => tag.slice(tag.indexOf(':') + 1);
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        text = '';
        reader.open?.(local(tag), attributes);
      },
      ontext: (more) => (text += more),
      onclosetag: (tag) => (output += reader.close?.(local(tag), text) ?? ''),
    },
    { xmlMode: true },
  );
  const decoder = new StringDecoder();
  for (let at = 0; bytes && at < bytes.length; at += MEGABYTE, output = '') {
    parser.write(decoder.write(bytes.subarray(at, at + MEGABYTE)));
    yield output;
  }
}

/** A paragraph is a line, and a row of a table is a line of cells between bars. */
function proseReader(): XmlReader {
  let openCells = 0;
  return {
    open: (tag) => void (openCells += Number(tag === 'tc')),
    close(tag, text) {
      // Text that is marked as deleted is still in the file.
      if (tag === 't' || tag === 'delText') return text;
      if (tag === 'p' || tag === 'br') return openCells > 0 ? ' ' : '\n';
      if (tag === 'tc') openCells--;
      return PROSE_MARKS.get(tag);
    },
  };
}

interface Workbook {
  strings: string[];
  /** Whether each style shows a number as a date. */
  dateStyles: boolean[];
  countsFrom1904: boolean;
}

function readWorkbook(members: Map<string, () => Buffer>): Workbook {
  const book: Workbook = { strings: [], dateStyles: [], countsFrom1904: false };
  const ownDateFormats = new Set<string | undefined>();
  let inCellStyles = false;
  const reader: XmlReader = {
    open(tag, { numFmtId = '', formatCode = '', date1904 = '' }) {
      if (tag === 'si') book.strings.push('');
      else if (tag === 'workbookPr') book.countsFrom1904 = /^(?:1|true)$/.test(date1904);
      else if (tag === 'numFmt' && /yy/i.test(formatCode)) ownDateFormats.add(numFmtId);
      else if (tag === 'cellXfs') inCellStyles = true;
      else if (tag === 'xf' && inCellStyles)
        book.dateStyles.push(DATE_FORMAT_ID.test(numFmtId) || ownDateFormats.has(numFmtId));
    },
    close(tag, text) {
      if (tag === 't') book.strings.push((book.strings.pop() ?? '') + text);
      return undefined;
    },
  };
  for (const part of ['sharedStrings', 'styles', 'workbook'])
    Array.from(readXml(members.get(`xl/${part}.xml`)?.(), reader));
  return book;
}

function cellText({ t: type, s: style }: Attributes, value: string, book: Workbook): string {
  if (type === 's') return book.strings[Number(value)] ?? '';
  if ((type ?? 'n') !== 'n' || value === '' || !book.dateStyles[Number(style)]) return value;
  const days = Number(value) - DAYS_BEFORE_1970 + (book.countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
  return (new Date(days * 86_400_000).toJSON() as string | null)?.slice(0, 10) ?? value;
}

/** `C7` is in column 2. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters === undefined
    ? undefined
    : [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1;
}

function sheetReader(book: Workbook): XmlReader {
  const cells: string[] = [];
  let cell: Attributes = {};
  let value = '';
  return {
    open(tag, attributes) {
      if (tag === 'c') [cell, value] = [attributes, ''];
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') value += text;
      if (tag === 'c') {
        // Empty cells are not stored.
        while (cells.length < Math.min(columnOf(cell.r) ?? 0, MOST_COLUMNS)) cells.push('');
        cells.push(cellText(cell, value, book));
      }
      return tag === 'row' ? tableRow(cells.splice(0)) : undefined;
    },
  };
}

/** Makes a function that gives the text of a member of the archive `name`, if it is a part of a document. */
export function officeReader(
  name: string,
  members: Map<string, () => Buffer>,
): (member: string) => Text | undefined {
  const book = once(() => readWorkbook(members));
  const stem = name.replace(/\.\w+$/, '');
  return (member) => {
    const read = (reader: XmlReader): Iterable<string> => readXml(members.get(member)?.(), reader);
    if (SHEET.test(member)) return { name: `${stem}.tsv`, chunks: read(sheetReader(book())) };
    return PROSE.test(member) ? { name: `${stem}.md`, chunks: read(proseReader()) } : undefined;
  };
}
