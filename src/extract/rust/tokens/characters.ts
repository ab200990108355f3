// The lexical pieces of Rust. Each `…End` gives the offset after the piece, or undefined if it never ends.

/** `$` starts a word so that a macro's metavariable is one token. */
export function isWordStart(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || code > 127
  );
}

export function isWordPart(code: number): boolean {
  return (code !== 36 && isWordStart(code)) || (code >= 48 && code <= 57);
}

export function quotedEnd(source: string, quote: number): number | undefined {
  for (let at = quote + 1; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === 34) return at + 1;
    if (code === 92) at++;
  }
  return undefined;
}

/** `from` is the first `#`, or the quote. */
export function rawStringEnd(source: string, from: number): number | undefined {
  let quote = from;
  while (source[quote] === '#') quote++;
  if (source[quote] !== '"') return quote;
  const closing = `"${source.slice(from, quote)}`;
  const at = source.indexOf(closing, quote + 1);
  return at < 0 ? undefined : at + closing.length;
}

export function commentEnd(source: string, from: number): number | undefined {
  let depth = 0;
  for (let at = from; at < source.length; at++) {
    if (source.startsWith('/*', at)) depth++;
    else if (source.startsWith('*/', at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  return undefined;
}

const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{2})|\r?\n\s*|(.))/g;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

/** The text that a string literal of any kind stands for. */
export function decodeString(literal: string): string {
  const quote = literal.indexOf('"');
  const body = literal.slice(quote + 1, literal.lastIndexOf('"'));
  if (literal.slice(0, quote).includes('r') || !body.includes('\\')) return body;
  return body.replace(ESCAPE, (_, unicode?: string, byte?: string, char?: string) => {
    const hex = unicode ?? byte;
    if (hex !== undefined) return String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff));
    return char === undefined ? '' : (ESCAPED[char] ?? char);
  });
}
