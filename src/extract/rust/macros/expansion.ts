// Expands the calls of a `macro_rules!` that the same file defines.
import { convertCase } from '../casing.js';
import { Cursor } from '../tokens/cursor.js';
import { matchRule, metavariablesIn, readRepetition } from './match.js';
import type { Captures } from './match.js';
import type { Tokens } from '../tokens/tokenize.js';

export interface Rule {
  matcher: Cursor;
  body: Cursor;
  /** Takes back what was noted of the rule's own text, once an expansion stands for it. */
  retire(): void;
}

/** For one file, in tokens read and written. Macros that double their input would never end. */
const BUDGET = 150_000;
const MAX_DEPTH = 8;
const MAX_NESTING = 32;
const PASTE_STYLES = new Map([
  ['snake', 'snake_case'],
  ['camel', 'PascalCase'],
  ['lower', 'lowercase'],
  ['upper', 'UPPERCASE'],
]);

export class Expander {
  readonly rules = new Map<string, Rule[]>();
  private budget = BUDGET;
  private depth = 0;

  /** Reads what a call expands to. Undefined if it cannot be expanded. */
  expand<T>(name: string, input: Cursor, read: (expansion: Cursor) => T): T | undefined {
    for (const rule of this.depth < MAX_DEPTH ? (this.rules.get(name) ?? []) : []) {
      this.budget -= (input.end - input.at + 1) * (rule.matcher.end - rule.matcher.at + 1);
      const captures = this.budget > 0 && matchRule(rule.matcher.copy(), input.copy());
      if (!captures) continue;
      const output = new Output(input.tokens.source, this.budget);
      transcribe(rule.body.copy(), captures, output);
      this.budget -= output.tokens.texts.length;
      if (output.overflows) return undefined;
      rule.retire();
      this.depth++;
      const result = read(new Cursor(output.tokens));
      this.depth--;
      return result;
    }
    return undefined;
  }
}

class Output {
  readonly tokens: Tokens;
  overflows = false;
  private readonly open: number[] = [];

  constructor(
    source: string,
    private readonly limit: number,
  ) {
    this.tokens = { source, texts: [], starts: [], ends: [], closers: [], docs: new Map() };
  }

  /** Adds a token at the place of another, from which a literal's value is read. */
  add(from: Tokens, at: number, text = from.texts[at] ?? ''): void {
    const { texts, starts, ends, closers, docs } = this.tokens;
    this.overflows ||= texts.length >= this.limit || this.open.length > MAX_NESTING;
    if (this.overflows) return;
    if ('([{'.includes(text)) this.open.push(texts.length);
    else if (')]}'.includes(text)) closers[this.open.pop() ?? 0] = texts.length;
    const comments = from.docs.get(at);
    if (comments) docs.set(texts.length, comments);
    texts.push(text);
    starts.push(from.starts[at] ?? 0);
    ends.push(from.ends[at] ?? 0);
    closers.push(0);
  }
}

function transcribe(body: Cursor, captures: Captures, output: Output): void {
  while (!body.done && !output.overflows) {
    const { tokens, at } = body;
    const repetition = readRepetition(body);
    const captured = captures.get(tokens.texts[at] ?? '');
    if (repetition) {
      const lists = metavariablesIn(repetition.inside).map((name) => captures.get(name));
      const repeated = [...new Set(lists.filter((list) => Array.isArray(list)))];
      repeated[0]?.forEach((_, round) => {
        if (round > 0 && repetition.separator !== undefined) output.add(tokens, body.at - 2);
        const inner = new Map([...captures, ...repeated.flatMap((rounds) => [...(rounds[round] ?? [])])]);
        transcribe(repetition.inside.copy(), inner, output);
      });
    } else if (body.peek() === '[' && body.peek(1) === '<') {
      output.add(tokens, at, pasted(body.group(), captures));
    } else {
      if (!(captured instanceof Cursor)) output.add(tokens, at);
      else for (let index = captured.at; index < captured.end; index++) output.add(captured.tokens, index);
      body.at++;
    }
  }
}

/** The name that the `paste` crate makes of `[<get_ $name:snake>]`. */
function pasted(cursor: Cursor, captures: Captures): string {
  const parts: string[] = [];
  while (!cursor.done) {
    const text = cursor.next();
    const captured = captures.get(text);
    if (text === ':') parts.push(convertCase(parts.pop() ?? '', PASTE_STYLES.get(cursor.next())));
    else if (captured instanceof Cursor) parts.push(captured.text());
    else parts.push(text);
  }
  return (
    parts
      .join('')
      .replace(/[^\p{L}\p{N}_]/gu, '')
      .slice(0, 200) || '_'
  );
}
