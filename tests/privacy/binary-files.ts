// Writers of the binary formats, each just complete enough for its own library to open.
import { deflateRawSync } from 'node:zlib';
import AdmZip from 'adm-zip';
import initSqlJs from 'sql.js';

const SQL = await initSqlJs();

export function zip(members: Record<string, string | Uint8Array>): Buffer {
  const archive = new AdmZip();
  for (const [name, content] of Object.entries(members)) archive.addFile(name, Buffer.from(content));
  return archive.toBuffer();
}

/** Only the flag is set, in the central directory. */
export function encryptedZip(): Buffer {
  const bytes = zip({ 'a.csv': 'a,b\n' });
  bytes[bytes.indexOf('PK\x01\x02') + 8]! |= 1;
  return bytes;
}

export function sqlite(statements: string): Buffer {
  const database = new SQL.Database();
  database.run(statements);
  const bytes = Buffer.from(database.export());
  database.close();
  return bytes;
}

/** A `Date` becomes a number with a date's style, and an empty cell is left out, as in Excel. */
export function xlsx(rows: (string | number | Date)[][]): Buffer {
  const strings: string[] = [];
  const cell = (value: string | number | Date, at: string) => {
    if (value instanceof Date) return `<c r="${at}" s="1"><v>${value.getTime() / 86_400_000 + 25569}</v></c>`;
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    return value === '' ? '' : `<c r="${at}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const sheet = rows.map(
    (row, y) => `<row>${row.map((value, x) => cell(value, `${'ABCDEFGH'[x]}${y + 1}`)).join('')}</row>`,
  );
  return zip({
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${sheet.join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  });
}

/** A list is a table's row. Word splits a paragraph into runs anywhere. */
export function docx(blocks: (string | string[])[]): Buffer {
  const paragraph = (text: string) =>
    `<w:p>${[text.slice(0, 2), text.slice(2)].map((run) => `<w:r><w:t>${run}</w:t></w:r>`).join('')}</w:p>`;
  const body = blocks.map((block) =>
    typeof block === 'string'
      ? paragraph(block)
      : `<w:tr>${block.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join('')}</w:tr>`,
  );
  return zip({ 'word/document.xml': `<w:document><w:body>${body.join('')}</w:body></w:document>` });
}

export const DICOM_FORMS = ['explicit', 'implicit', 'deflated', 'no preamble'] as const;
type Element = [group: number, element: number, type: string, value: string];

function dicomElement([group, element, type, value]: Element, isExplicit: boolean): Buffer {
  const data = Buffer.from(value.length % 2 ? value + (type === 'UI' ? '\0' : ' ') : value, 'latin1');
  const head = Buffer.alloc(8);
  head.writeUInt16LE(group);
  head.writeUInt16LE(element, 2);
  if (isExplicit) head.write(type, 4);
  head.writeUInt16LE(data.length, isExplicit ? 6 : 4);
  return Buffer.concat([head, data]);
}

export function dicom(
  patient: Element[],
  form: (typeof DICOM_FORMS)[number] = 'explicit',
  characterSet = 'ISO_IR 100',
): Buffer {
  const isExplicit = form === 'explicit' || form === 'deflated';
  const elements: Element[] = [[8, 5, 'CS', characterSet], ...patient, [0x20, 0x10, 'SH', 'one']];
  const data = Buffer.concat(elements.map((element) => dicomElement(element, isExplicit)));
  if (form === 'no preamble') return data;
  const syntax = `1.2.840.10008.1.2${{ explicit: '.1', implicit: '', deflated: '.1.99' }[form]}`;
  const meta = dicomElement([2, 0x10, 'UI', syntax], true);
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from('DICM'),
    meta,
    form === 'deflated' ? deflateRawSync(data) : data,
  ]);
}
