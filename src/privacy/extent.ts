// Says how far a search for PHI went.
import type { PhiSearch } from '../model/documents.js';
import { UNREAD_TYPE_NAMES, UNREAD_TYPES } from '../model/unread.js';
import { plural, printable } from '../support/terminal.js';
import { MOST_REMEMBERED } from './find.js';
import { redactText } from './redact.js';

export const VALUES_FORGOTTEN = `The scan found more than ${MOST_REMEMBERED.toLocaleString('en')} values. Only that many are also redacted where they stand without their context.`;

const CANNOT_VOUCH =
  'The PHI gate cannot vouch for dot folders, vendored code, build output or large data files: the scan that made this bundle left them out. Scan with --fail-on-phi or --read-all-files.';

/** A later version may know further types. */
function countOf({ type, count }: PhiSearch['not_read'][number]): string {
  const known = UNREAD_TYPE_NAMES.find((name) => name === type);
  return known
    ? plural(count, UNREAD_TYPES[known][0], UNREAD_TYPES[known][1])
    : `${count} ${printable(type)}`;
}

export function describeSearch(search: PhiSearch | undefined, verbose = false): string {
  if (!search?.all_files) return CANNOT_VOUCH;
  const { files_read, not_read, values_forgotten } = search;
  const listed = not_read.flatMap(({ type, count, paths }) => [
    ...paths.map((path) => `Not read (${type}): ${path}`),
    ...(count > paths.length ? [`Not read (${type}): ${count - paths.length} more`] : []),
  ]);
  const hint = verbose ? '' : ' (--verbose lists them)';
  const rest = not_read.length > 0 ? ` Not read: ${not_read.map(countOf).join(', ')}${hint}.` : '';
  return [
    ...(verbose ? listed.map((line) => printable(redactText(line))) : []),
    ...(values_forgotten ? [VALUES_FORGOTTEN] : []),
    `The PHI gate read ${plural(files_read, 'file')}.${rest}`,
  ].join('\n');
}
