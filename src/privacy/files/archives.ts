import { gunzipSync } from 'node:zlib';
import AdmZip from 'adm-zip';
import { codeOf } from '../../support/errors.js';
import {
  type Bytes,
  bytesOf,
  type Content,
  damaged,
  MAX_HELD_BYTES,
  readWhole,
  tooLarge,
} from './content.js';
import { officeReader } from './office.js';

/** A member whose format is still to be told, or one that needs no more of that. */
type Member = { name: string; bytes: Bytes } | Content;

export function* readGzip(name: string, bytes: Bytes): Generator<Member> {
  const packed = readWhole(bytes);
  let expanded: Buffer;
  try {
    expanded = gunzipSync(packed, { maxOutputLength: MAX_HELD_BYTES });
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge('expands to', MAX_HELD_BYTES) : damaged('gzip');
  }
  yield { name: name.replace(/\.tgz$/i, '.tar').replace(/\.gz$/i, ''), bytes: bytesOf(expanded) };
}

function fromZip<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damaged('a zip archive');
  }
}

export function* readZip(name: string, bytes: Bytes): Generator<Member> {
  const packed = readWhole(bytes);
  const entries = fromZip(() => new AdmZip(packed).getEntries()).filter((entry) => !entry.isDirectory);
  // The library gives no more than an entry declares. Stored entries may share their bytes.
  const total = entries.reduce((sum, { header }) => sum + Math.max(header.size, header.compressedSize), 0);
  if (total > MAX_HELD_BYTES) throw tooLarge('expands to', MAX_HELD_BYTES);
  yield { name: `${name}/names`, chunks: entries.map(({ entryName }) => `${entryName}\n`) };

  const open = entries.filter(({ header }) => !header.encrypted);
  if (open.length < entries.length) yield { notRead: 'encrypted_archive' };
  const members = new Map(
    open.map((entry) => [entry.entryName, (): Buffer => fromZip(() => entry.getData())]),
  );
  const readOfficePart = officeReader(name, members);
  for (const [member, read] of members)
    yield readOfficePart(member) ?? { name: `${name}/${member}`, bytes: bytesOf(read()) };
}
