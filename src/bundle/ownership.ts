import fs from 'node:fs';
import path from 'node:path';
import { readHead } from '../support/decode.js';
import { codeOf, UserError } from '../support/errors.js';
import { INDEX_SETTINGS_FILE } from './files.js';
import { LOCK_FILE } from './lock.js';

const HEAD_BYTES = 16 * 1024;
const DOCUMENT_ID = /"id":\s*"[\w-]{1,511}__[0-9a-f]{12}"/;

type Verdict = 'ours' | 'blank' | 'unknown' | 'foreign';

function headOf(file: string): string {
  try {
    return readHead(file, HEAD_BYTES) ?? 'binary';
  } catch (error) {
    // Another scan may be replacing it.
    if (codeOf(error) === 'ENOENT') return '';
    throw error;
  }
}

function isWholeJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function judge(file: string): Verdict {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return 'blank';
  if (!stats.isFile()) return 'foreign';
  const head = headOf(file);
  if (head.trim() === '') return 'blank';
  // A user's own index settings look just like ours.
  if (file.endsWith(INDEX_SETTINGS_FILE)) return 'unknown';
  if (file.endsWith('.ndjson')) return DOCUMENT_ID.test(head) ? 'ours' : 'unknown';
  if (head.includes('"artifact_count"') && head.includes('"edge_count"')) return 'ours';
  return isWholeJson(head) && head.trim() !== '{}' ? 'foreign' : 'unknown';
}

/** Refuses to replace a user's file that has the name of one of ours. A damaged bundle is still ours. */
export function assertReplaceable(dir: string, names: string[]): void {
  const verdicts = names.map((name) => judge(path.join(dir, name)));
  const isBundle = verdicts.includes('ours') || fs.existsSync(path.join(dir, LOCK_FILE));
  const taken = names.find(
    (_, at) => verdicts[at] === 'foreign' || (verdicts[at] === 'unknown' && !isBundle),
  );
  if (taken === undefined) return;
  throw new UserError(
    `${path.join(dir, taken)} is not part of a bundle, and writing one would replace it.`,
    'Move the file, or choose another folder with --out.',
  );
}
