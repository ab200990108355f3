import { unreadTypeOf } from '../../model/unread.js';
import type { WorkspaceFile } from '../types.js';

const FRONTEND = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|html?)$/i;
const DATA =
  /\.(json[5cl]?|ndjson|toml|ya?ml|xml|ini|properties|csv|tsv|sql|hl7|pem|key|env|txt|log|md)$|^\.env\./i;
const LOCK_FILE = /^(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml)$/;
const NO_RECORDS = /\.(?:lock|lockb|map|svg|s?css|sass|less|jar|apk|aar|vsix|whl)$/i;

export function typeOfFile(name: string): WorkspaceFile['type'] | undefined {
  if (name.endsWith('.rs')) return 'rust';
  if (FRONTEND.test(name)) return 'frontend';
  return DATA.test(name) && !LOCK_FILE.test(name) ? 'data' : undefined;
}

/** Media, styles, locks and build products. Only the PHI gate opens them. */
export function isSeldomRecords(name: string): boolean {
  return unreadTypeOf(name) !== 'binary' || LOCK_FILE.test(name) || NO_RECORDS.test(name);
}
