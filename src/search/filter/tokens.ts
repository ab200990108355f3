import { UserError } from '../../support/errors.js';
import { printable } from '../../support/terminal.js';

const KEYWORDS = new Set('AND OR NOT IN TO EXISTS IS NULL EMPTY CONTAINS STARTS WITH'.split(' '));
const TOKEN = /\s*(?:(?<word>[\p{Alphabetic}\p{N}_.-]+)|(?<symbol>[<>!]=|[=<>()[\],])|(?<other>\S))/uy;
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(.))/gsu;
const ESCAPED = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '/': '/', '\\': '\\', '"': '"', "'": "'" }),
);
const SHOWN_AROUND_FAULT = 50;

export interface Token {
  /** `syntax` is a keyword or a symbol; `value` is a field's name or a value, without quotes and escapes. */
  type: 'value' | 'syntax' | 'end';
  text: string;
  offset: number;
}

/** A fault in a filter. The message shows the filter, with a mark under the place. */
export class FilterError extends UserError {
  constructor(filter: string, offset: number, cause: string, remedy?: string) {
    const before = printable(filter.slice(Math.max(0, offset - SHOWN_AROUND_FAULT), offset));
    const after = printable(filter.slice(offset, offset + SHOWN_AROUND_FAULT));
    const picture = `  ${before}${after}\n  ${' '.repeat(before.length)}^`;
    super(`The filter is wrong at column ${offset + 1}: ${cause}.\n${picture}`, remedy);
  }
}

function closingQuote(filter: string, start: number): number {
  for (let at = start + 1; at < filter.length; at += filter[at] === '\\' ? 2 : 1) {
    if (filter[at] === filter[start]) return at;
  }
  throw new FilterError(filter, start, 'this quote is never closed');
}

function unescape(filter: string, start: number, end: number): string {
  const read = (_: string, long = '', short = '', byte = '', letter = '', at = 0): string => {
    const code = parseInt(long || short || byte, 16);
    const char = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPED.get(letter);
    if (char !== undefined) return char;
    throw new FilterError(filter, start + at, 'this is not an escape', 'Write a backslash as \\\\.');
  };
  return filter.slice(start, end).replace(ESCAPE, read);
}

export function tokenize(filter: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let groups; (groups = TOKEN.exec(filter)?.groups);) {
    const { word, symbol, other = '' } = groups;
    const text = word ?? symbol ?? other;
    const offset = TOKEN.lastIndex - text.length;
    if (other === '"' || other === "'") {
      const end = closingQuote(filter, offset);
      tokens.push({ type: 'value', text: unescape(filter, offset + 1, end), offset });
      TOKEN.lastIndex = end + 1;
    } else if (other) {
      const remedy = 'Put a value in quotes unless it has only letters, digits, ".", "-" and "_".';
      throw new FilterError(filter, offset, `"${printable(other)}" is not allowed here`, remedy);
    } else {
      tokens.push({ type: symbol || KEYWORDS.has(text) ? 'syntax' : 'value', text, offset });
    }
  }
  return tokens;
}
