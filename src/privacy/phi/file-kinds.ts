// What a file's name and text say of the formats in it.
import type { DataNode } from './data-node.js';
import { readDicomDump } from './formats/dicom.js';
import { readLiterals } from './formats/literals.js';
import { readMarkupTables } from './formats/markup-tables.js';
import { readOutline, readXml } from './formats/outlines.js';
import { readSql } from './formats/sql.js';
import { readTables } from './formats/tables.js';
import { readX12 } from './formats/x12.js';

type Reader = (text: string, root: DataNode, path: string) => void;

const CODE = 'rs|[cm]?[jt]sx?|py|rb|php|go|java|kts?|cs|swift|dart|scala|exs?|c|cc|cpp|h|hpp|lua|r|sh|ps1';
const CODE_FILE = new RegExp(`\\.(?:${CODE})$`, 'i');
const PAGE_FILE = /\.(?:vue|svelte|astro|html?|mdx?|rst)$/i;
const OUTLINE_FILE = /\.(?:ya?ml|toml|ini|properties|cfg|conf)$/i;
const ONE_FORMAT = /\.(?:csv|tsv|psv|tab|sql|xml)$/i;
/** What rotating, backing up and dating add to a name. */
const AFTERTHOUGHT = /(?:\.(?:\d[\d_-]{0,20}|bak|old|orig|tmp|copy|example|sample)|~){1,3}$/i;
const TRANSLATIONS =
  /(?:^|\/)(?:locales?|i18n|l10n|langs?|translations?)[/.]|\.(?:pot?|xlf|xliff|resx|arb|ftl|strings)$|(?:^|\/)(?:messages|strings|labels)(?:[._-][a-z]{2}(?:[_-]\w{2,4})?\.\w+|\.properties|\.xml)$/i;

export function withoutAfterthought(path: string): string {
  return path.replace(AFTERTHOUGHT, '');
}

export function isSourceFile(path: string): boolean {
  return CODE_FILE.test(path) || PAGE_FILE.test(path);
}

export function isTranslations(path: string): boolean {
  return TRANSLATIONS.test(path);
}

/** A log, a note or a test may hold data of any format, and each reader passes over what is not its own. */
export function readersFor(path: string, text: string): Reader[] {
  const readers: Reader[] = [readTables, readSql, readX12, readDicomDump];
  if (text.includes('</') || text.includes('/>')) {
    readers.push(readMarkupTables);
    // The tags of a page or a component are no keys.
    if (!PAGE_FILE.test(path) && !/\.[cm]?[jt]sx?$/i.test(path)) readers.push(readXml);
    else if (/<(?:ClinicalDocument|Patient xmlns|PID>)/.test(text)) readers.push(readXml);
  }
  if (OUTLINE_FILE.test(path) || (!isSourceFile(path) && text.startsWith('---\n'))) readers.push(readOutline);
  if (!ONE_FORMAT.test(path) || text.includes('":')) readers.push(readLiterals);
  return readers;
}
