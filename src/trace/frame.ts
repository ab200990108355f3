import { decodePath } from '../source-maps/map-sources.js';

export interface Span {
  start: number;
  end: number;
}

/** The value of a key in a frame that is written as a JSON object. */
export interface Field extends Span {
  holds: 'path' | 'function' | 'line' | 'column';
}

/** A frame as a stack writes it. `start` and `end` span its function and its place in the text. */
export interface StackFrame extends Span {
  style: 'v8' | 'webkit' | 'bare' | 'json';
  functionName?: string;
  /** The URL's path, or the file's, without origin or query. */
  path: string;
  line: number;
  /** From 1, as browsers count. */
  column: number;
  /** For the style `json`. */
  fields?: Field[];
}

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|html?)$/i;

/** The path in a URL or a file's name. Undefined if it is no script's. */
export function scriptPathOf(location: string): string | undefined {
  const plain = location.replace(/\\+\/?/g, '/').replace(/[?#].*/s, '');
  const path = decodePath(plain.replace(/^[a-z][a-z+.-]+:\/\/[^/]*/i, ''));
  return SCRIPT.test(path) ? path : undefined;
}
