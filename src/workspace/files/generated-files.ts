import { decodeText } from '../../support/decode.js';
import { isAssetName } from './folder-names.js';
import type { Reader } from './reader.js';

const KILOBYTE = 1024;
const SAMPLE_BYTES = 32 * KILOBYTE;
const LARGE_BYTES = 256 * KILOBYTE;
const LONG_LINE = 1000;

const RECORD_FORMAT = /"resourceType"|<ClinicalDocument|hl7\.org\/fhir/;
const RECORD_KEY = /(?<=["<\s_])(patient\w{0,20}|mrn|ssn|dob|birth_?date|date_?of_?birth)(?="?:|>)/gi;
const CLINICAL_WORD = /[Pp]atient|PATIENT|\b(?:mrn|MRN|ssn|SSN|dob|DOB)\b|DICM|PID\||NM1\*/;

/** The start of a file of at least `leastBytes`. The reader reports what cannot be read, when it is asked. */
function sampleOf(
  path: string,
  { source }: Reader,
  leastBytes: number,
): { text: string; size: number } | undefined {
  try {
    const size = source.status(path)?.size ?? 0;
    const text = size < leastBytes ? undefined : decodeText(source.read(path, 0, SAMPLE_BYTES));
    return text === undefined ? undefined : { text, size };
  } catch {
    return undefined;
  }
}

/** Long lines of code, as opposed to long lines of embedded images or text. */
function isMinified(sample: string): boolean {
  const long = sample
    .split('\n')
    .filter((line) => line.length > LONG_LINE)
    .join('');
  return long.length * 2 > sample.length && (long.match(/[;(){}]/g)?.length ?? 0) * 50 > long.length;
}

/** A dictionary has the key "patient" too, but only records repeat it. */
function holdsRecords(sample: string): boolean {
  const keys = sample.match(RECORD_KEY) ?? [];
  return RECORD_FORMAT.test(sample) || new Set(keys).size < keys.length;
}

function hasLibraryBanner(sample: string): boolean {
  const banner = sample.slice(0, KILOBYTE).trimStart().split('*/', 1)[0] ?? '';
  return (
    /^\/\*/.test(banner) &&
    /^\/\*!|@license|@licstart/.test(banner) &&
    /\bv?\d{1,3}\.\d{1,3}\.\d/.test(banner)
  );
}

function reportMinified(path: string, reader: Reader): void {
  const remedy = 'If it is a library, list it in scan.exclude. To scan it, add --include-vendor.';
  const message = 'The file is minified and is not scanned.';
  reader.report({ rule: 'file_skipped', path, message, remedy, isIntended: true });
}

/** A minified file that stands among the sources, and is not plainly a library, is also a problem. */
export function isLibraryScript(path: string, reader: Reader): boolean {
  if (!/\.[cm]?js$/i.test(path)) return false;
  // A plugin's build writes `api-iife.js` from its bindings.
  const isNamedMinified = /[.-]min\.[cm]?js$|(?:^|\/)api-iife\.js$/i.test(path);
  const sample = sampleOf(path, reader, SAMPLE_BYTES / 2);
  if (!sample) return isNamedMinified;
  if (hasLibraryBanner(sample.text)) return true;
  if (!isNamedMinified && !isMinified(sample.text)) return false;
  const isExpected = path.split('/').some(isAssetName) || (isNamedMinified && sample.size < 2 * LARGE_BYTES);
  if (!isExpected) reportMinified(path, reader);
  return true;
}

/** Large schemas, dictionaries and the like, in which a search for records would be wasted. */
export function isBulkData(path: string, reader: Reader): boolean {
  const sample = /\.(json|ya?ml|xml)$/i.test(path) ? sampleOf(path, reader, LARGE_BYTES) : undefined;
  return sample !== undefined && !holdsRecords(sample.text);
}

/** TypeScript is so seldom minified that it is judged when it is read, which costs nothing more. */
export function readUnlessMinified(path: string, reader: Reader): string | undefined {
  const text = reader.text(path);
  const isLarge = text !== undefined && text.length > LARGE_BYTES && /\.([cm]?ts|[jt]sx)$/i.test(path);
  if (!isLarge || !isMinified(text.slice(0, SAMPLE_BYTES))) return text;
  reportMinified(path, reader);
  return undefined;
}

/** A large file of a type that is not known for data is read if its start, binary or not, speaks of patients. */
export function isBulkOfUnknownType(path: string, { source }: Reader): boolean {
  if ((source.status(path)?.size ?? 0) < LARGE_BYTES) return false;
  try {
    const start = source.read(path, 0, SAMPLE_BYTES);
    return !CLINICAL_WORD.test(decodeText(start) ?? start.toString('latin1'));
  } catch {
    // The search reports what cannot be read.
    return false;
  }
}
