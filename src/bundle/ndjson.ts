import fs from 'node:fs';
import { openFile, unreadable, UnreadableFile, utf16Of } from '../support/decode.js';
import { SCAN_AGAIN } from './files.js';

const CHUNK_BYTES = 1024 * 1024;
const MAX_LINE_MEGABYTES = 64;

export interface Entry {
  line: number;
  /** Undefined when the line is not JSON. */
  value: unknown;
}

function* byteChunks(file: string): Generator<Buffer> {
  let handle: number | undefined;
  try {
    handle = openFile(file).handle;
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size; (size = fs.readSync(handle, buffer)) > 0;) yield buffer.subarray(0, size);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
}

function* textChunks(file: string): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for (const chunk of byteChunks(file)) {
      decoder ??= new TextDecoder(utf16Of(chunk) ?? 'utf-8', { fatal: true });
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder?.decode() ?? '';
  } catch (error) {
    // A guess at a code page would change names without a word.
    throw error instanceof TypeError
      ? new UnreadableFile(file, 'is not UTF-8 or UTF-16 text', SCAN_AGAIN)
      : error;
  }
}

function* lines(file: string): Generator<string> {
  let pending = '';
  for (const chunk of textChunks(file)) {
    const [first = '', ...rest] = chunk.split('\n');
    pending += first;
    for (const next of rest) {
      yield pending;
      pending = next;
    }
    if (pending.length > MAX_LINE_MEGABYTES * 1024 * 1024) {
      throw new UnreadableFile(
        file,
        `has a line longer than the limit of ${MAX_LINE_MEGABYTES} MB`,
        SCAN_AGAIN,
      );
    }
  }
  yield pending;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Streams the lines that are not blank. Throws `UnreadableFile`. */
export function* readEntries(file: string): Generator<Entry> {
  let line = 0;
  for (const text of lines(file)) {
    line++;
    if (text.trim() !== '') yield { line, value: parse(text) };
  }
}
