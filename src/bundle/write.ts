import fs from 'node:fs';
import path from 'node:path';
import type { Bundle, Document } from '../model/documents.js';
import { INDEX_SETTINGS } from '../model/index-settings.js';
import { causeOf, codeOf, UserError } from '../support/errors.js';
import { DOCUMENT_FILES, INDEX_SETTINGS_FILE, PROJECT_INFO_FILE, SUMMARY_FILE } from './files.js';
import { hideDefaultFolderFromGit } from './hide-from-git.js';
import { assertReplaceable } from './ownership.js';
import { swapIn } from './swap.js';

const STAGING_PREFIX = '.source-map-tauri.tmp-';
const STAGING_NAME = /^\.source-map-tauri\.tmp-\w{6}$/;
const ABANDONED_MS = 10 * 60_000;
const DOCUMENTS_PER_WRITE = 500;

/** `JSON.stringify` escapes half of a surrogate pair, which Meilisearch and the Rust crate refuse. */
function withoutLoneSurrogates(json: string): string {
  if (!json.includes('\\ud')) return json;
  return json.replace(/\\(?:\\|ud[89a-f][0-9a-f]{2})/g, (escape) => (escape === '\\\\' ? escape : '\ufffd'));
}

function* ndjson(documents: Document[]): Generator<string> {
  for (let at = 0; at < documents.length; at += DOCUMENTS_PER_WRITE) {
    const lines = documents
      .slice(at, at + DOCUMENTS_PER_WRITE)
      .map((document) => `${JSON.stringify(document)}\n`);
    yield withoutLoneSurrogates(lines.join(''));
  }
}

function json(value: unknown): string[] {
  return [`${JSON.stringify(value, null, 2)}\n`];
}

function writePieces(file: string, pieces: Iterable<string>): void {
  const handle = fs.openSync(file, 'wx');
  try {
    for (const piece of pieces) fs.writeFileSync(handle, piece);
  } finally {
    fs.closeSync(handle);
  }
}

function discard(staging: string): void {
  try {
    fs.rmSync(staging, { recursive: true, force: true });
  } catch {
    // A virus scanner may hold a file in it. That does the bundle no harm, and a later scan clears the folder.
  }
}

/** Clears what killed scans have left. */
function removeAbandonedStaging(dir: string): void {
  for (const name of fs.readdirSync(dir).filter((entry) => STAGING_NAME.test(entry))) {
    const staging = path.join(dir, name);
    const changed = fs.lstatSync(staging, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_MS) discard(staging);
  }
}

function replaceFiles(dir: string, contents: Record<string, Iterable<string>>): void {
  const names = Object.keys(contents);
  fs.mkdirSync(dir, { recursive: true });
  hideDefaultFolderFromGit(dir);
  removeAbandonedStaging(dir);
  const staging = fs.mkdtempSync(path.join(dir, STAGING_PREFIX));
  try {
    for (const [name, pieces] of Object.entries(contents)) writePieces(path.join(staging, name), pieces);
    assertReplaceable(dir, names);
    swapIn(staging, dir, names);
  } finally {
    discard(staging);
  }
}

/** Writes the six files aside, then moves them into place, so a failure leaves the previous bundle whole. */
export function writeBundle(bundle: Bundle, dir = bundle.projectInfo.output_dir): void {
  try {
    replaceFiles(dir, {
      [PROJECT_INFO_FILE]: json(bundle.projectInfo),
      [DOCUMENT_FILES.artifacts]: ndjson(bundle.artifacts),
      [DOCUMENT_FILES.edges]: ndjson(bundle.edges),
      [DOCUMENT_FILES.warnings]: ndjson(bundle.warnings),
      [INDEX_SETTINGS_FILE]: json(INDEX_SETTINGS),
      [SUMMARY_FILE]: json(bundle.summary),
    });
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      `Cannot write the bundle to ${dir}: ${causeOf(error)}.`,
      'Mend that, or close the program that holds its files, or choose another folder with --out.',
    );
  }
}
