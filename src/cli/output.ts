import type { GlobalOptions } from './options.js';

/** People get text and programs get JSON, unless `--format` says otherwise. */
export function wantsText({ format }: GlobalOptions): boolean {
  return format ? format === 'text' : process.stdout.isTTY === true;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** A remark on stderr, which `--quiet` silences. */
export function note({ quiet }: GlobalOptions, text: string): void {
  if (!quiet) process.stderr.write(`${text}\n`);
}

/** Rewrites one line on a terminal; an empty text clears it. */
export function showProgress({ quiet }: GlobalOptions, text: string): void {
  if (quiet || !process.stderr.isTTY) return;
  process.stderr.write(`\r\u001b[2K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}
