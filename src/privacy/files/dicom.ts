import { inflateRawSync } from 'node:zlib';
import dicomParser, { type DataSet } from 'dicom-parser';
import { DICOM_LABELS, IDENTITY_REMOVED } from '../phi/formats/dicom.js';
import { type Bytes, damaged, MAX_HELD_BYTES, MEGABYTE, type Text } from './content.js';
import { dicomValues } from './dicom-text.js';

/** The patient's group stands near the start, long before the pixels. */
const HEADER_BYTES = 16 * MEGABYTE;
const CHARACTER_SET = 'x00080005';
const PIXEL_DATA = 'x7fe00010';
const PAST_THE_PATIENT = 'x00110000';
const IMPLICIT_SYNTAX = '1.2.840.10008.1.2';
const EXPLICIT_SYNTAX = '1.2.840.10008.1.2.1';
const LONGEST_VALUE = 1024;

function parse(header: Buffer): DataSet {
  const hasValueTypes = /^[A-Z]{2}$/.test(header.toString('latin1', 4, 6));
  try {
    return dicomParser.parseDicom(header, {
      untilTag: PIXEL_DATA,
      // For a file without a preamble.
      TransferSyntaxUID: hasValueTypes ? EXPLICIT_SYNTAX : IMPLICIT_SYNTAX,
      inflater: (bytes, at) => inflateRawSync(bytes.subarray(at), { maxOutputLength: MAX_HELD_BYTES }),
    });
  } catch (error) {
    // The library throws what it has read so far, which is enough if the fault lies further on.
    const { dataSet } = Object(error) as { dataSet?: DataSet };
    if (dataSet && Object.keys(dataSet.elements).some((tag) => tag >= PAST_THE_PATIENT)) return dataSet;
    throw damaged('a DICOM file');
  }
}

/** The library's own accessors throw where a damaged length reaches past the file. */
function storedUnder({ elements, byteArray }: DataSet, tag: string): Buffer {
  const { dataOffset = 0, length = 0 } = elements[tag] ?? {};
  return Buffer.from(byteArray.subarray(dataOffset, dataOffset + Math.min(length, LONGEST_VALUE)));
}

/** The patient's attributes, also those within sequences, as `dcmdump` prints them. */
export function readDicom(name: string, bytes: Bytes): Text {
  const lines: string[] = [];
  const whole = parse(bytes.read(0, HEADER_BYTES));
  const sets = [whole];
  for (const set of sets) {
    const characterSet = storedUnder(set.elements[CHARACTER_SET] ? set : whole, CHARACTER_SET).toString(
      'latin1',
    );
    for (const { tag: prefixed, items = [] } of Object.values(set.elements)) {
      for (const { dataSet } of items) if (dataSet) sets.push(dataSet);
      const tag = prefixed.slice(1);
      if (!DICOM_LABELS.has(tag) && tag !== IDENTITY_REMOVED) continue;
      for (const value of dicomValues(storedUnder(set, prefixed), characterSet))
        lines.push(`(${tag.slice(0, 4)},${tag.slice(4)}) LO [${value}] # of the patient\n`);
    }
  }
  return { name: `${name}.txt`, chunks: lines };
}
