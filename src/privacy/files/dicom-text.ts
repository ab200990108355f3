// A DICOM file names its character set, and a value is too short to guess one from.
import { decodeText } from '../../support/decode.js';

/** By the end of the term in Specific Character Set, as in `ISO_IR 100` and `ISO 2022 IR 100`. */
const ENCODINGS = new Map(
  Object.entries({
    100: 'iso-8859-1',
    101: 'iso-8859-2',
    109: 'iso-8859-3',
    110: 'iso-8859-4',
    126: 'iso-8859-7',
    127: 'iso-8859-6',
    138: 'iso-8859-8',
    144: 'iso-8859-5',
    148: 'iso-8859-9',
    166: 'windows-874',
    13: 'shift_jis',
    87: 'iso-2022-jp',
    149: 'euc-kr',
    58: 'gb18030',
    18030: 'gb18030',
    GBK: 'gb18030',
  }),
);
/** Only the Japanese decoder follows ISO 2022's switches between sets. */
// eslint-disable-next-line no-control-regex
const SWITCH = /\x1b[$(-][()]?[@-Z]/g;

function decode(stored: Uint8Array, characterSet: string): string {
  const terms = characterSet.match(/(?:\d+|GBK)(?= *(?:\\|$))/g) ?? [];
  const encoding = terms.flatMap((term) => ENCODINGS.get(term) ?? []).at(-1);
  const text = encoding ? new TextDecoder(encoding).decode(stored) : decodeText(stored);
  return text?.replace(SWITCH, '') ?? '';
}

/** An attribute may have several values, and a name a spelling in each of three scripts. */
export function dicomValues(stored: Uint8Array, characterSet: string): string[] {
  return decode(stored, characterSet)
    .split(/[\\=]/)
    .map((value) => value.replace(/[\0\n\]]/g, ' ').trim());
}
