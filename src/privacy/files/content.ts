import type { UnreadType } from '../../model/unread.js';
import { UnreadableFile } from '../../support/decode.js';

/** A file, or a member of an archive. */
export interface Bytes {
  size: number;
  read(start: number, length: number): Buffer;
}

/** Text to search. The extension of `name` tells its format. */
export interface Text {
  name: string;
  chunks: Iterable<string>;
  /** Its lines are those of the repository's file. */
  isTheFile?: boolean;
}

export type Content = Text | { notRead: UnreadType };

export const MEGABYTE = 1024 * 1024;
/** For a database or an archive, which is held in memory, and for what an archive expands to. */
export const MAX_HELD_BYTES = 256 * MEGABYTE;
export const TO_ALLOW = 'If you know that it holds no PHI, list it in privacy.allow_paths.';

export function bytesOf(buffer: Buffer): Bytes {
  return { size: buffer.length, read: (start, length) => buffer.subarray(start, start + length) };
}

/** `reason` completes "The file …". It must not quote the file. */
export function refusal(reason: string, remedy: string): UnreadableFile {
  return new UnreadableFile('The file', reason, remedy);
}

export function damaged(format: string): UnreadableFile {
  return refusal(`is damaged, or is ${format} of a kind that cannot be read`, 'Save it again.');
}

export function tooLarge(verb: 'is' | 'expands to', limit: number): UnreadableFile {
  return refusal(`${verb} more than the limit of ${limit / MEGABYTE} MB`, 'Split it.');
}

export function readWhole(bytes: Bytes): Buffer {
  if (bytes.size > MAX_HELD_BYTES) throw tooLarge('is', MAX_HELD_BYTES);
  return bytes.read(0, bytes.size);
}

/** A line of tab-separated cells, into which databases and spreadsheets are turned. */
export function tableRow(cells: string[]): string {
  return `${cells.map((cell) => cell.replace(/[\t\n\r]/g, ' ').replace(/^( *)"/, "$1'")).join('\t')}\n`;
}
