// Tells what a file is by its first bytes, and turns it into text.
import { unreadTypeOf } from '../../model/unread.js';
import { type Bytes, type Content, refusal } from './content.js';
import { textChunks } from './plain-text.js';

const HEAD_BYTES = 64 * 1024;
const OFFICE_DOCUMENT = /\.(?:xls[xm]|doc[xm]|pptx|od[stp])$/i;
/** A file with such a name is meant to be read, so it is a fault if it cannot be. */
const DATA_FILE =
  /\.(?:json\w?|ndjson|toml|ya?ml|ini|properties|[ct]sv|sql|hl7|env|md|har|edi|x12|ccda|ipynb)$/i;
const HOLDS_DATA = /\.(?:xml|txt|log|dcm|sqlite3?|db|xlsx|docx|zip|gz)$/i;

function isDicom(head: Buffer): boolean {
  if (head.toString('latin1', 128, 132) === 'DICM') return true;
  // Without its preamble, a file starts with one of the first tags of group 8.
  return (
    head.length > 16 &&
    head.readUInt16LE(0) === 8 &&
    head.readUInt16LE(2) <= 0x20 &&
    head.readUInt16LE(6) <= 0xff
  );
}

async function* contentsOfArchive(
  name: string,
  bytes: Bytes,
  isZip: boolean,
  depth: number,
): AsyncGenerator<Content> {
  if (depth > (OFFICE_DOCUMENT.test(name) ? 1 : 0))
    throw refusal(
      'holds an archive within an archive, and only one level is opened',
      'Unpack the outer one.',
    );
  const { readGzip, readZip } = await import('./archives.js');
  for (const member of isZip ? readZip(name, bytes) : readGzip(name, bytes)) {
    if ('bytes' in member) yield* contentsOf(member.name, member.bytes, depth + 1);
    else yield member;
  }
}

/** Throws `UnreadableFile` for a file that should be read and cannot be. Each format loads its own library. */
export async function* contentsOf(name: string, bytes: Bytes, depth = 0): AsyncGenerator<Content> {
  const head = bytes.read(0, HEAD_BYTES);
  const magic = head.toString('latin1', 0, 48);
  const isZip = magic.startsWith('PK\x03\x04');
  if (isZip || magic.startsWith('\x1f\x8b\x08')) return yield* contentsOfArchive(name, bytes, isZip, depth);
  if (magic.startsWith('SQLite format 3\0'))
    return yield* (await import('./sqlite.js')).readSqlite(name, bytes);
  if (isDicom(head)) return yield (await import('./dicom.js')).readDicom(name, bytes);
  if (magic.startsWith('%PDF-')) return yield { notRead: 'pdf' };
  // An Office file with a password is in the old format too.
  if (magic.startsWith('\xd0\xcf\x11\xe0')) return yield { notRead: 'office' };
  if (magic.startsWith('version https://git-lfs.')) {
    if (!DATA_FILE.test(name) && !HOLDS_DATA.test(name)) return yield { notRead: unreadTypeOf(name) };
    throw refusal('is only a pointer of Git LFS', 'Run git lfs pull, or give actions/checkout "lfs: true".');
  }
  const chunks = textChunks(bytes, head);
  if (chunks) return yield { name, chunks, isTheFile: depth === 0 };
  if (depth === 0 && DATA_FILE.test(name)) throw refusal('is binary, not text', 'Save it as UTF-8 text.');
  yield { notRead: unreadTypeOf(name) };
}
