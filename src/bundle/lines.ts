import path from 'node:path';
import { COUNT_FIELDS, DOCUMENT_FILES, type DocumentGroup, SCAN_AGAIN } from './files.js';
import { readUndisturbed } from './lock.js';
import { readBundle } from './read.js';
import { shapeFault } from './shape.js';
import type { Document } from '../model/documents.js';
import { readTextFile } from '../support/decode.js';
import { UserError } from '../support/errors.js';

/** A document that is parsed only if a look at its text says that it may be wanted. */
export interface BundleLine {
  text: string;
  document(): Document;
}

/** Reads the way that checks everything, when something is amiss, for an error that says what and where. */
function orExplain<T>(dir: string, group: DocumentGroup, read: () => T | undefined): T {
  let failure: unknown;
  try {
    const result = read();
    if (result !== undefined) return result;
  } catch (error) {
    failure = error;
  }
  readBundle(dir, [group]);
  throw failure instanceof UserError
    ? failure
    : new UserError(`The bundle in ${dir} is changing.`, SCAN_AGAIN);
}

function readLines(dir: string, group: DocumentGroup): string[] | undefined {
  const { summary } = readBundle(dir, []);
  const text = readTextFile(path.join(dir, DOCUMENT_FILES[group]));
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const looksWhole = lines.every((line) => line.startsWith('{') && line.endsWith('}'));
  return looksWhole && lines.length === summary[COUNT_FIELDS[group]] ? lines : undefined;
}

function parse(text: string, group: DocumentGroup): Document | undefined {
  const value: unknown = JSON.parse(text);
  return shapeFault(value, group) ? undefined : (value as Document);
}

/** Parsing and checking every document would take most of a short command's time. */
export function readBundleLines(dir: string, groups: DocumentGroup[]): BundleLine[] {
  const linesOf = (group: DocumentGroup): BundleLine[] =>
    orExplain(dir, group, () => readLines(dir, group)).map((text) => {
      let parsed: Document | undefined;
      return { text, document: () => (parsed ??= orExplain(dir, group, () => parse(text, group))) };
    });
  return readUndisturbed(dir, () => ([] as BundleLine[]).concat(...groups.map(linesOf)));
}
