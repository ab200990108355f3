import { decodeString, isWordStart } from './characters.js';
import { STRING } from './tokenize.js';
import type { Tokens } from './tokenize.js';

type Texts = ReadonlySet<string | undefined>;
const LITERALS: Texts = new Set([STRING, "'", '0']);
const NO_SPACE_AFTER: Texts = new Set(['(', '<']);
const NO_SPACE_BEFORE: Texts = new Set([')', '>', ',', ':']);

/** A position in a run of token trees. At its end it peeks the empty string. */
export class Cursor {
  constructor(
    readonly tokens: Tokens,
    public at = 0,
    readonly end = tokens.texts.length,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  get offset(): number {
    return this.tokens.starts[this.at] ?? this.tokens.source.length;
  }

  /** Looks into groups as well: ahead of `(` comes its first token. */
  peek(ahead = 0): string {
    return this.at + ahead < this.end ? (this.tokens.texts[this.at + ahead] ?? '') : '';
  }

  isWord(ahead = 0): boolean {
    return isWordStart(this.peek(ahead).charCodeAt(0));
  }

  isGroup(ahead = 0): boolean {
    return this.at + ahead < this.end && this.tokens.closers[this.at + ahead] !== 0;
  }

  /** Steps over one token or one whole group. */
  next(): string {
    const text = this.peek();
    if (!this.done) this.at = (this.tokens.closers[this.at] || this.at) + 1;
    return text;
  }

  /** An identifier, without the `r#` of a raw one. */
  word(): string {
    const text = this.next();
    return text.startsWith('r#') ? text.slice(2) : text;
  }

  eat(text: string): boolean {
    if (this.peek() !== text) return false;
    this.next();
    return true;
  }

  /** The inside of the group that comes next; empty if none does. */
  group(): Cursor {
    if (!this.isGroup()) return new Cursor(this.tokens, this.at, this.at);
    const start = this.at + 1;
    this.next();
    return new Cursor(this.tokens, start, this.at - 1);
  }

  string(): string | undefined {
    return this.peek() === STRING ? decodeString(this.literal()) : undefined;
  }

  /** The next token as it is written. */
  literal(): string {
    const text = this.tokens.source.slice(this.offset, this.tokens.ends[this.at]);
    this.next();
    return text;
  }

  /** Everything before the first of these tokens, which is not consumed. */
  until(...stops: string[]): Cursor {
    const start = this.at;
    while (!this.done && !stops.includes(this.peek())) this.next();
    return new Cursor(this.tokens, start, this.at);
  }

  /** The same among types, where `<` and `>` are brackets. */
  typeUntil(...stops: string[]): Cursor {
    const start = this.at;
    for (let depth = 0; !this.done; this.next()) {
      const text = this.peek();
      if (text === ';' || (depth <= 0 && stops.includes(text))) break;
      if (text === '<') depth++;
      else if (text === '>') depth--;
    }
    return new Cursor(this.tokens, start, this.at);
  }

  /** The inside of the `<…>` that comes next; empty if none does. */
  generics(): Cursor {
    if (!this.eat('<')) return new Cursor(this.tokens, this.at, this.at);
    const inside = this.typeUntil('>');
    this.eat('>');
    return inside;
  }

  /** The rest, cut at each separator outside of brackets and generics. */
  split(separator = ','): Cursor[] {
    const parts: Cursor[] = [];
    for (; !this.done; this.next()) {
      const part = this.typeUntil(separator);
      if (!part.done) parts.push(part);
    }
    return parts;
  }

  /** A path such as `a::b::<T>::c`, without its generics; empty if none comes next. */
  path(): string {
    if (this.peek() === '::' && this.isWord(1)) this.next();
    if (!this.isWord()) return '';
    let path = this.word();
    while (this.peek() === '::' && (this.isWord(1) || this.peek(1) === '<')) {
      this.next();
      if (this.peek() === '<') this.generics();
      else path += `::${this.word()}`;
    }
    return path.startsWith('$crate') ? path.slice(1) : path;
  }

  /** What has been stepped over from the token `start` on. */
  since(start: number): Cursor {
    return new Cursor(this.tokens, start, this.at);
  }

  copy(): Cursor {
    return new Cursor(this.tokens, this.at, this.end);
  }

  /** Whether any token of the rest, at any depth, passes the test. */
  some(test: (text: string, index: number) => boolean): boolean {
    for (let at = this.at; at < this.end; at++) if (test(this.tokens.texts[at] ?? '', at)) return true;
    return false;
  }

  /** The rest on one line, without comments. */
  text(): string {
    const { source, starts, ends, texts } = this.tokens;
    let line = '';
    for (let at = this.at; at < this.end; at++) {
      if (texts[at] === ',' && (texts[at + 1] === ')' || texts[at + 1] === '>')) continue;
      const hugs = NO_SPACE_AFTER.has(texts[at - 1]) || NO_SPACE_BEFORE.has(texts[at]);
      if (line && !hugs && starts[at] !== ends[at - 1]) line += ' ';
      line += LITERALS.has(texts[at]) ? source.slice(starts[at], ends[at]) : texts[at];
    }
    return line;
  }
}
