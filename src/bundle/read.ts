import fs from 'node:fs';
import path from 'node:path';
import type { Bundle, Documents, ProjectInfo, Summary } from '../model/documents.js';
import { FORMAT_VERSION } from '../model/kinds.js';
import { parseDataFile } from '../support/data-formats.js';
import { readTextFile, UnreadableFile } from '../support/decode.js';
import { UserError } from '../support/errors.js';
import { type JsonValue, valueAt } from '../support/json.js';
import {
  BUNDLE_FILES,
  COUNT_FIELDS,
  DOCUMENT_FILES,
  DOCUMENT_GROUPS,
  type DocumentGroup,
  PROJECT_INFO_FILE,
  SCAN_AGAIN,
  SUMMARY_FILE,
} from './files.js';
import { readUndisturbed } from './lock.js';
import { readEntries } from './ndjson.js';
import { schemaFault } from './schema-fault.js';

/** Whether a folder holds a bundle, whole or not. */
export function hasBundle(dir: string): boolean {
  const names = [...Object.values(DOCUMENT_FILES), PROJECT_INFO_FILE];
  return names.some((name) => fs.existsSync(path.join(dir, name)));
}

/** Differs once any file of the bundle is written. */
export function bundleStamp(dir: string): string {
  const stats = BUNDLE_FILES.map((name) => fs.statSync(path.join(dir, name), { throwIfNoEntry: false }));
  return stats.map((one) => one && [one.ino, one.size, one.mtimeMs, one.ctimeMs]).join(' ');
}

export function assertHasBundle(dir: string): void {
  if (hasBundle(dir)) return;
  const isFile = fs.existsSync(dir) && !fs.statSync(dir).isDirectory();
  if (isFile)
    throw new UserError(`${dir} is a file, not a bundle.`, 'Give the folder that holds artifacts.ndjson.');
  throw new UserError(
    `There is no bundle in ${dir}.`,
    'Run "source-map-tauri scan" first, or give its folder as --input.',
  );
}

/** Checked before anything else, because a newer format may differ in any way. */
export function assertKnownFormat(file: string, projectInfo: JsonValue | undefined): void {
  const version = valueAt(projectInfo, 'format_version');
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new UserError(
    `${file} has format_version ${version}, and this release reads up to ${FORMAT_VERSION}.`,
    'Upgrade source-map-tauri to a newer release, or scan again with this one.',
  );
}

function readDescription(file: string, type: 'summary' | 'projectInfo'): unknown {
  const value = parseDataFile(file, readTextFile(file), 'json');
  assertKnownFormat(file, value);
  const fault = schemaFault(value, type);
  if (fault) throw new UserError(`${file}: ${fault}.`, SCAN_AGAIN);
  return value;
}

/** Reads one NDJSON file. Every document that it returns fits its type. */
export function readDocuments<Group extends DocumentGroup>(file: string, group: Group): Documents[Group] {
  const documents: unknown[] = [];
  for (const { line, value } of readEntries(file)) {
    const fault = schemaFault(value, group);
    if (fault) throw new UserError(`${file}:${line}: ${fault}.`, SCAN_AGAIN);
    documents.push(value);
  }
  return documents as Documents[Group];
}

function readFiles(dir: string, groups: readonly DocumentGroup[]): Bundle {
  const projectInfo = readDescription(path.join(dir, PROJECT_INFO_FILE), 'projectInfo') as ProjectInfo;
  const summary = readDescription(path.join(dir, SUMMARY_FILE), 'summary') as Summary;

  function read<Group extends DocumentGroup>(group: Group): Documents[Group] {
    if (!groups.includes(group)) return [];
    const file = path.join(dir, DOCUMENT_FILES[group]);
    const documents = readDocuments(file, group);
    const expected = summary[COUNT_FIELDS[group]];
    if (documents.length === expected) return documents;
    throw new UserError(
      `${file} holds ${documents.length} documents, but ${SUMMARY_FILE} counts ${expected}.`,
      SCAN_AGAIN,
    );
  }
  return {
    artifacts: read('artifacts'),
    edges: read('edges'),
    warnings: read('warnings'),
    summary,
    projectInfo,
  };
}

/** Reads a bundle of ours or of the Rust crate. The groups that are not asked for stay empty. */
export function readBundle(dir: string, groups: readonly DocumentGroup[] = DOCUMENT_GROUPS): Bundle {
  assertHasBundle(dir);
  try {
    return readUndisturbed(dir, () => readFiles(dir, groups));
  } catch (error) {
    if (!(error instanceof UnreadableFile) || error.fault !== 'absent') throw error;
    throw new UserError(`The bundle is not whole: ${error.message}`, SCAN_AGAIN);
  }
}
