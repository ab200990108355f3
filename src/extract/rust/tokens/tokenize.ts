import { commentEnd, isWordPart, isWordStart, quotedEnd, rawStringEnd } from './characters.js';

/** Stands for every string literal, and `'` for every char and `0` for every number. */
export const STRING = '"';

/** Deeper groups are read as empty, which bounds the recursion of everything that follows. */
const MAX_NESTING = 96;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const PAIRS = new Set(['::', '->', '=>', '==', '!=', '&&', '||', '..', '+=', '<=']);
const RAW_PREFIXES = new Set(['r', 'br', 'cr']);

/** Token trees, laid out flat: every opening bracket knows its closing one. */
export interface Tokens {
  source: string;
  texts: string[];
  starts: number[];
  ends: number[];
  closers: number[];
  /** The offsets of the doc comments before a token. */
  docs: Map<number, [start: number, end: number][]>;
  /** The first thing that is wrong with the text. */
  fault?: { offset: number; message: string };
}

export function tokenize(source: string): Tokens {
  return new Tokenizer(source).run();
}

class Tokenizer {
  private readonly tokens: Tokens;
  private readonly open: number[] = [];
  /** How many brackets are open beyond the limit. */
  private excess = 0;

  constructor(private readonly source: string) {
    this.tokens = { source, texts: [], starts: [], ends: [], closers: [], docs: new Map() };
  }

  run(): Tokens {
    const { source } = this;
    let at = /^#!(?!\s*\[)/.test(source) ? this.lineEnd(0) : 0;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      at = code <= 32 || code === 0xfeff ? at + 1 : this.token(at, code);
    }
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined) this.fail(this.tokens.starts[unclosed] ?? 0, 'A bracket is never closed.');
    while (this.open.length > 0) this.closeInnermost(source.length, source.length);
    return this.tokens;
  }

  private token(at: number, code: number): number {
    if (isWordStart(code)) return this.word(at);
    if (code >= 48 && code <= 57) return this.number(at);
    const char = this.source.charAt(at);
    switch (char) {
      case '"':
        return this.string(at, quotedEnd(this.source, at));
      case "'":
        return this.charOrLifetime(at);
      case '(':
      case '[':
      case '{':
        return this.opener(char, at);
      case ')':
      case ']':
      case '}':
        return this.closer(char, at);
      case ',':
      case ';':
        return this.push(char, at, at + 1);
    }
    const pair = this.source.slice(at, at + 2);
    if (pair === '//' || pair === '/*') return this.comment(pair, at);
    return PAIRS.has(pair) ? this.push(pair, at, at + 2) : this.push(char, at, at + 1);
  }

  private push(text: string, start: number, end: number): number {
    if (this.excess > 0) return end;
    const { tokens } = this;
    tokens.texts.push(text);
    tokens.starts.push(start);
    tokens.ends.push(end);
    tokens.closers.push(0);
    return end;
  }

  private wordEnd(from: number): number {
    let end = from;
    while (isWordPart(this.source.charCodeAt(end))) end++;
    return end;
  }

  private lineEnd(from: number): number {
    const end = this.source.indexOf('\n', from);
    return end < 0 ? this.source.length : end;
  }

  private word(at: number): number {
    const { source } = this;
    const end = this.wordEnd(at + 1);
    const text = source.slice(at, end);
    const next = source.charCodeAt(end);
    if (next !== 34 && next !== 35) return this.push(text, at, end);
    if (text === 'r' && next === 35 && isWordStart(source.charCodeAt(end + 1))) {
      const rawEnd = this.wordEnd(end + 2);
      return this.push(source.slice(at, rawEnd), at, rawEnd);
    }
    if (RAW_PREFIXES.has(text)) return this.string(at, rawStringEnd(source, end));
    if (next === 34 && (text === 'b' || text === 'c')) return this.string(at, quotedEnd(source, end));
    return this.push(text, at, end);
  }

  private number(at: number): number {
    const end = this.wordEnd(at);
    const isTupleIndex = this.tokens.texts.at(-1) === '.';
    const digit = this.source.charCodeAt(end + 1);
    const hasFraction = !isTupleIndex && this.source[end] === '.' && digit >= 48 && digit <= 57;
    return this.push('0', at, hasFraction ? this.wordEnd(end + 1) : end);
  }

  private string(at: number, end: number | undefined): number {
    if (end !== undefined) return this.push(STRING, at, end);
    this.fail(at, 'A string is never closed.');
    return this.source.length;
  }

  private charOrLifetime(at: number): number {
    const { source } = this;
    if (source[at + 1] === '\\') {
      const length = source.slice(at + 3, at + 16).indexOf("'");
      return this.push("'", at, length < 0 ? at + 2 : at + 4 + length);
    }
    const width = (source.codePointAt(at + 1) ?? 0) > 0xffff ? 2 : 1;
    if (source[at + 1 + width] === "'") return this.push("'", at, at + 2 + width);
    const end = this.wordEnd(at + 1);
    return this.push(source.slice(at, end), at, end);
  }

  private comment(opening: string, at: number): number {
    const { source, tokens } = this;
    const end = opening === '//' ? this.lineEnd(at) : commentEnd(source, at);
    if (end === undefined) {
      this.fail(at, 'A comment is never closed.');
      return source.length;
    }
    const mark = opening.charAt(1);
    if (source[at + 2] === mark && source[at + 3] !== mark && source[at + 3] !== '/') {
      const docs = tokens.docs.get(tokens.texts.length) ?? [];
      docs.push([at + 3, opening === '//' ? end : end - 2]);
      tokens.docs.set(tokens.texts.length, docs);
    }
    return end;
  }

  private opener(char: string, at: number): number {
    if (this.open.length < MAX_NESTING) {
      this.open.push(this.tokens.texts.length);
      return this.push(char, at, at + 1);
    }
    this.fail(at, `Brackets are nested more than ${MAX_NESTING} deep.`);
    this.excess++;
    return at + 1;
  }

  private closer(char: string, at: number): number {
    if (this.excess > 0) {
      this.excess--;
      return at + 1;
    }
    const depth = this.open.findLastIndex((index) => CLOSERS[this.tokens.texts[index] ?? ''] === char);
    if (depth < 0 || depth < this.open.length - 1) this.fail(at, 'A closing bracket matches no opening one.');
    while (depth >= 0 && this.open.length > depth) this.closeInnermost(at, at + 1);
    return at + 1;
  }

  private closeInnermost(start: number, end: number): void {
    const { tokens } = this;
    const opener = this.open.pop() ?? 0;
    this.excess = 0;
    tokens.closers[opener] = tokens.texts.length;
    this.push(CLOSERS[tokens.texts[opener] ?? ''] ?? '', start, end);
  }

  private fail(offset: number, message: string): void {
    this.tokens.fault ??= { offset, message };
  }
}
