import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { decodeLegacy } from './code-pages.js';
import { causeOf, codeOf, UserError } from './errors.js';

const SAMPLE_BYTES = 8192;
const MEGABYTE = 1024 * 1024;
const DEFAULT_MAX_BYTES = 256 * MEGABYTE;

/** A file whose text cannot be had. */
export class UnreadableFile extends UserError {
  constructor(
    file: string,
    /** Completes a sentence that starts with the file's name. */
    readonly reason: string,
    override readonly remedy: string,
    readonly fault?: 'absent' | 'folder' | 'binary',
  ) {
    super(`${file} ${reason}.`, remedy);
  }
}

export function absentFile(file: string): UnreadableFile {
  return new UnreadableFile(file, 'does not exist', 'Check the path.', 'absent');
}

export function folderForFile(file: string): UnreadableFile {
  return new UnreadableFile(file, 'is a folder, not a file', 'Name a file.', 'folder');
}

/** Without a byte-order mark, UTF-16 shows as zeros on one side of most byte pairs. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  let [little, big] = [0, 0];
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] !== 0 && sample[at + 1] === 0) little++;
    if (sample[at] === 0 && sample[at + 1] !== 0) big++;
  }
  const most = Math.max(little, big);
  if (most * 8 < sample.length || Math.min(little, big) * 8 > most) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function isBinary(text: string, wellFormed: boolean): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  // A source file may hold a stray NUL in a string.
  if (!wellFormed && sample.includes('\0')) return true;
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\x00-\x08\x0e-\x19\x1d-\x1f]/g)?.length ?? 0;
  return controls > 2 && controls * 20 > sample.length;
}

/** The text of a file in any common encoding, with `\n` line ends and no byte-order mark. Undefined if binary. */
export function decodeText(input: Uint8Array, utf16 = utf16Of(input)): string | undefined {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const unicode = utf16 ? new TextDecoder(utf16).decode(bytes) : isUtf8(bytes) ? bytes.toString() : undefined;
  const text = unicode ?? decodeLegacy(bytes);
  if (isBinary(text, unicode !== undefined)) return undefined;
  const bare = text.startsWith('\ufeff') ? text.slice(1) : text;
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

/** Opens a regular file, and refuses a named pipe without waiting for its writer. The caller closes it. */
export function openFile(file: string): { handle: number; size: number } {
  const handle = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  const stats = fs.fstatSync(handle);
  if (stats.isFile()) return { handle, size: stats.size };
  fs.closeSync(handle);
  if (stats.isDirectory()) throw folderForFile(file);
  throw new UnreadableFile(file, 'is not a regular file', 'Name a text file.');
}

/** A file's bytes, or at most `length` of them from `start`. */
export function readBytes(file: string, start = 0, length = Infinity): Buffer {
  const { handle, size } = openFile(file);
  try {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(size - start, length)));
    let filled = 0;
    for (let read = 1; read > 0 && filled < bytes.length; filled += read) {
      read = fs.readSync(handle, bytes, filled, bytes.length - filled, start + filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(handle);
  }
}

/** Throws `UnreadableFile` for a file that is absent, unreadable, binary or too large. */
export function readTextFile(file: string, maxBytes = DEFAULT_MAX_BYTES): string {
  return textOfFile(file, maxBytes, (start, length) => readBytes(file, start, length));
}

/** Like `readTextFile`, for a file whose bytes come from `read`. */
export function textOfFile(
  file: string,
  maxBytes: number,
  read: (start: number, length: number) => Buffer,
): string {
  let bytes: Buffer;
  try {
    // Most files end within the first read. A longer one is probed at the limit before it is read whole.
    bytes = read(0, Math.min(MEGABYTE, maxBytes));
    if (bytes.length === Math.min(MEGABYTE, maxBytes)) {
      if (read(maxBytes, 1).length > 0) {
        const reason = `is larger than the limit of ${maxBytes / MEGABYTE} MB`;
        throw new UnreadableFile(file, reason, 'Split it, or leave it out if it is generated.');
      }
      bytes = read(0, maxBytes);
    }
  } catch (error) {
    throw unreadable(file, error);
  }
  const text = decodeText(bytes);
  if (text !== undefined) return text;
  throw new UnreadableFile(file, 'is binary, not text', 'Save it as UTF-8 text.', 'binary');
}

/** Words for a failure of the file system. */
export function unreadable(file: string, error: unknown): UnreadableFile {
  if (error instanceof UnreadableFile) return error;
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') return absentFile(file);
  return new UnreadableFile(file, `cannot be read: ${causeOf(error)}`, 'Check its path and permissions.');
}

/** The first bytes of a file as text, to tell what it is. Undefined if binary; a system error is thrown. */
export function readHead(file: string, length: number): string | undefined {
  return decodeText(readBytes(file, 0, length));
}
