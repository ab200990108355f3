// A file does not name its code page, so it is told from where the bytes lie. The double-byte ones
// matter most: their second bytes include `\`, which would swallow a closing quote.

const HIGH = /[\x80-\xff]/g;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** The first bytes of common Shift JIS characters, less the quotes and dashes of Windows-1252. */
const SHIFT_JIS_LEAD = /[\x81-\x84\x88-\x90]/g;
/** Western text has its accented letters among plain ones. */
const WHOLE_WORD = /(?<![A-Za-z\x80-\xff])[\x80-\xff]{2,}/g;

function lengthOf(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Some Node versions treat Windows-1252 as Latin-1 unless it is streamed.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeWestern(latin: string): string {
  return decode(Buffer.from(latin, 'latin1'), 'windows-1252') ?? latin;
}

/** UTF-8 into which another editor has pasted a few bytes. */
function decodeMixed(latin: string): string {
  const pieces = latin.split(new RegExp(`((?:${UTF8_CHARACTER.source}){1,999})`));
  const western = decodeWestern(String.fromCharCode(...Array(256).keys()));
  const mend = (piece: string): string => piece.replace(HIGH, (byte) => western.charAt(byte.charCodeAt(0)));
  return pieces.map((piece, at) => (at % 2 ? Buffer.from(piece, 'latin1').toString() : mend(piece))).join('');
}

function decodeEastern(bytes: Buffer, latin: string, high: number): string | undefined {
  const japanese = lengthOf(latin, SHIFT_JIS_LEAD) * 5 >= high && decode(bytes, 'shift_jis');
  if (japanese) return japanese;
  if (lengthOf(latin, WHOLE_WORD) * 2 < high) return undefined;
  const isCyrillic = lengthOf(latin, /[\xe0-\xff]/g) * 3 >= high * 2;
  if (isCyrillic) return decode(bytes, 'windows-1251');
  // Chinese read as Korean gives many Chinese characters, which Korean text seldom has.
  const korean = decode(bytes, 'euc-kr');
  if (korean && lengthOf(korean, /[\uac00-\ud7a3]/g) * 2 >= high * 0.9) return korean;
  return decode(bytes, 'gb18030');
}

/** The likeliest reading of bytes that are not UTF-8. */
export function decodeLegacy(bytes: Buffer): string {
  const latin = bytes.toString('latin1');
  const high = lengthOf(latin, HIGH);
  if (lengthOf(latin, UTF8_CHARACTER) * 6 >= high * 5) return decodeMixed(latin);
  return decodeEastern(bytes, latin, high) ?? decodeWestern(latin);
}
