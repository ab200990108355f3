import fs from 'node:fs';
import { readHead } from '../support/decode.js';
import { isAssetName } from './folder-names.js';
import type { Reader } from './reader.js';
import type { LeftOut, WorkspaceFile } from './types.js';

const KILOBYTE = 1024;
const SAMPLE_BYTES = 32 * KILOBYTE;
const LARGE_BYTES = 256 * KILOBYTE;
const LONG_LINE = 1000;

const PLAIN_SCRIPT = /\.[cm]?js$/i;
const BULK_DATA = /\.(json|ya?ml|xml)$/i;
const RECORD_FORMAT = /"resourceType"|<ClinicalDocument|hl7\.org\/fhir/;
const RECORD_KEY = /(?<=["<\s_])(patient\w{0,20}|mrn|ssn|dob|birth_?date|date_?of_?birth)(?="?:|>)/gi;

/** The start of a file of at least `leastBytes`. The reader reports what cannot be read, when it is asked. */
function sampleOf(file: string, leastBytes: number): { text: string; size: number } | undefined {
  try {
    const { size } = fs.statSync(file);
    const text = size < leastBytes ? undefined : readHead(file, SAMPLE_BYTES);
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

/** Whether a file is a library or a machine's output. One that stands among the sources is also a problem. */
export function reasonToLeaveOut(
  { path, type }: WorkspaceFile,
  reader: Reader,
  includeMinified: boolean,
): LeftOut['reason'] | undefined {
  if (type === 'rust') return undefined;
  if (type === 'data') {
    const sample = BULK_DATA.test(path) ? sampleOf(reader.absolute(path), LARGE_BYTES) : undefined;
    return sample && !holdsRecords(sample.text) ? 'generated' : undefined;
  }
  if (includeMinified || !/\.[cm]?[jt]s$/i.test(path)) return undefined;
  const isPlain = PLAIN_SCRIPT.test(path);
  const sample = sampleOf(reader.absolute(path), isPlain ? SAMPLE_BYTES / 2 : LARGE_BYTES);
  const isNamedMinified = isPlain && /[.-]min\.[cm]?js$/i.test(path);
  if (!sample) return isNamedMinified ? 'vendored' : undefined;
  if (isPlain && hasLibraryBanner(sample.text)) return 'vendored';
  if (!isNamedMinified && !isMinified(sample.text)) return undefined;
  const isExpected = path.split('/').some(isAssetName) || (isNamedMinified && sample.size < 2 * LARGE_BYTES);
  if (!isExpected) {
    const remedy = 'If it is a library, list it in scan.exclude. To scan it, add --include-vendor.';
    reader.skip(path, 'The file is minified and is not scanned.', remedy);
  }
  return 'vendored';
}
