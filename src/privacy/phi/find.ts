import type { Hit } from '../hit.js';
import type { DataNode } from './data-node.js';
import { NAME } from './fields.js';
import { readLiterals } from './formats/literals.js';
import { readOutline, readXml } from './formats/outlines.js';
import { readSql } from './formats/sql.js';
import { readDelimited, readMarkdownTables } from './formats/tables.js';
import { findInHl7 } from './hl7.js';
import { findBareSsns, findInProse } from './prose.js';
import { findInRecords } from './records.js';

/** Most files have none of these, and are not looked at again. */
const CLUE =
  /patient|(?<![a-z]{2}a)ssn|social.?sec|mrn|med(?:ical)?.?rec|nhs|insurance|medica[rit]|health.?plan|hicn|(?:member|subscriber|policy|beneficiary).?(?:id|n[uob])|dob|d\.o\.b|birth|diagnos[ei]s|hospital|\b(?:mbi\b|pt[ ._:])|(?:pid|nk1|gt1|in1)\|/i;

type Reader = (text: string, root: DataNode) => void;

const READERS: [RegExp, Reader[]][] = [
  [/\.(?:csv|tsv|psv|tab)$/i, [readDelimited]],
  [/\.sql$/i, [readSql]],
  [/\.(?:ya?ml|toml|ini|properties)$/i, [readOutline, readLiterals]],
  [/\.xml$/i, [readXml]],
  [/\.mdx?$/i, [readMarkdownTables, readLiterals, readSql]],
  [/\.(?:txt|log)$/i, [readDelimited, readLiterals]],
  [/./, [readLiterals, readSql]],
];
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|rs|vue|svelte|astro|html?|mdx?)$/i;
const TRANSLATIONS = /(?:^|\/)(?:locales?|i18n|l10n|langs?|translations?)[/.]/i;

const STOCK_VALUE = /^\D{0,5}0?123.?45|^(?:john|jane) (?:doe|smith)$|555.?01\d\d|@example\./i;
const AS_EXAMPLE = /(?:e\.g\.|example|format|like|such as|mask)[^\n]{0,24}$/i;
const AS_PLACEHOLDER = /placeholder["']? ?[:=] ?\{?["'`][^"'`\n]{0,24}$/i;

/** A form's placeholder, or a stock value that shows a format. */
function isExample(text: string, { start, end }: Hit): boolean {
  const lead = text.slice(Math.max(0, start - 48), start);
  return AS_PLACEHOLDER.test(lead) || (AS_EXAMPLE.test(lead) && STOCK_VALUE.test(text.slice(start, end)));
}

function findInData(text: string, path: string): Hit[] {
  // `patients.csv` says whose rows it holds. The name of a source file says nothing of each literal in it.
  const key = SOURCE_FILE.test(path) ? 'source' : (/([^/]*)\.\w+$/.exec(path)?.[1] ?? '');
  const root: DataNode = { key, children: [] };
  for (const read of READERS.find(([pattern]) => pattern.test(path))?.[1] ?? []) read(text, root);
  return findInRecords(text, root);
}

/** With a `path`, the text is a whole file, and is also read as data of that file's format. */
export function findPhi(text: string, path?: string): Hit[] {
  let hits = findBareSsns(text);
  if (CLUE.test(text) || (path !== undefined && /patient/i.test(path))) {
    hits = hits.concat(findInProse(text), findInHl7(text), path === undefined ? [] : findInData(text, path));
  }
  if (hits.length === 0) return hits;
  // A translated caption cannot be told from a name.
  if (path !== undefined && TRANSLATIONS.test(path)) hits = hits.filter(({ type }) => type !== NAME.type);
  return hits.map((hit) => (isExample(text, hit) ? { ...hit, confidence: 'doubtful' } : hit));
}
