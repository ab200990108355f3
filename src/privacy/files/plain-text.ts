import { decodeText, utf16Of } from '../../support/decode.js';
import { type Bytes, MEGABYTE, tooLarge } from './content.js';

const CHUNK_BYTES = MEGABYTE;
/** Memory does not grow with a text, but time does. */
const MAX_TEXT_BYTES = 2048 * MEGABYTE;

type Utf16 = ReturnType<typeof utf16Of>;

/** Drops the last character, which may be cut or be the first half of a line end. */
function withoutCutEnd(chunk: Buffer, utf16: Utf16): Buffer {
  if (utf16) {
    const last =
      utf16 === 'utf-16le' ? chunk.readUInt16LE(chunk.length - 2) : chunk.readUInt16BE(chunk.length - 2);
    return last === 0x0d || (last & 0xfc00) === 0xd800 ? chunk.subarray(0, -2) : chunk;
  }
  let end = chunk.length - 1;
  while (end > chunk.length - 4 && ((chunk[end] ?? 0) & 0xc0) === 0x80) end--;
  return chunk.subarray(0, chunk[end - 1] === 0x0d ? end - 1 : end);
}

/** The text of a file, a little at a time. Undefined if `head`, its start, is binary. */
export function textChunks(bytes: Bytes, head: Buffer): Iterable<string> | undefined {
  const utf16 = utf16Of(head);
  const whole = (chunk: Buffer, start: number): Buffer =>
    start + chunk.length < bytes.size && chunk.length > 4 ? withoutCutEnd(chunk, utf16) : chunk;
  const first = whole(head, 0);
  const firstText = decodeText(first, utf16);
  if (firstText === undefined) return undefined;
  if (bytes.size > MAX_TEXT_BYTES) throw tooLarge('is', MAX_TEXT_BYTES);

  return (function* chunks(): Generator<string> {
    yield firstText;
    for (let start = first.length; start < bytes.size;) {
      const chunk = whole(bytes.read(start, CHUNK_BYTES), start);
      if (chunk.length === 0) return;
      // A log may have a stretch of zeros where its writer crashed.
      yield decodeText(chunk, utf16) ?? chunk.toString('latin1').replace(/\r\n?/g, '\n');
      start += chunk.length;
    }
  })();
}
