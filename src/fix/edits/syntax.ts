// Just enough syntax to edit a list: tokens, with brackets nested and comments left out.

export type Syntax = 'json' | 'toml' | 'rust';

export interface Token {
  /** For a group, its opening bracket. */
  text: string;
  start: number;
  end: number;
  /** What stands between a group's brackets. */
  inside?: Token[];
}

/** A replacement in a text, by offsets. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

// A comment matches whole or not at all, so that a pattern which repeats it never backtracks into it.
const SLASH_COMMENT = String.raw`//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/`;
const DOUBLE_QUOTED = String.raw`"(?:[^"\\]|\\[^])*"`;
export const COMMENTS: Record<Syntax, string> = {
  json: SLASH_COMMENT,
  toml: '#.*(?!.)',
  rust: SLASH_COMMENT,
};
const STRINGS: Record<Syntax, string> = {
  json: String.raw`${DOUBLE_QUOTED}|'(?:[^'\\]|\\[^])*'`,
  toml: String.raw`"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|${DOUBLE_QUOTED}|'[^'\n]*'`,
  rust: DOUBLE_QUOTED,
};
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

export function syntaxOf(path: string): Syntax {
  return path.endsWith('.toml') ? 'toml' : path.endsWith('.rs') ? 'rust' : 'json';
}

/** A data file's tokens, or Rust's from `start` to the end of the first group. None if the brackets do not match. */
export function tokensOf(text: string, syntax: Syntax, start = 0): Token[] {
  const pattern = new RegExp(String.raw`(${COMMENTS[syntax]})|${STRINGS[syntax]}|[\w$-]+|\S`, 'g');
  pattern.lastIndex = start;
  const top: Token[] = [];
  const open: Token[] = [];
  for (const { 0: word, 1: comment, index } of text.matchAll(pattern)) {
    // Rust's comments nest, which this pattern cannot follow.
    if (syntax === 'rust' && comment?.startsWith('/*') && comment.includes('/*', 2)) return [];
    if (comment) continue;
    if (')]}'.includes(word)) {
      const group = open.pop();
      if (!group || CLOSERS.get(group.text) !== word) return [];
      group.end = index + 1;
      if (syntax === 'rust' && open.length === 0) break;
      continue;
    }
    const token = {
      text: word,
      start: index,
      end: index + word.length,
      ...(CLOSERS.has(word) && { inside: [] }),
    };
    (open.at(-1)?.inside ?? top).push(token);
    if (token.inside) open.push(token);
  }
  return open.length === 0 ? top : [];
}

export function unquoted(word: string): string {
  return /^["']/.test(word) ? word.slice(1, -1) : word;
}

/** The value of a key among the members of an object or a table. */
export function valueOf(members: Token[], isKey: (key: string) => boolean): Token | undefined {
  const isWanted = ({ text }: Token, at: number): boolean =>
    isKey(unquoted(text)) && /^[:=]$/.test(members[at + 1]?.text ?? '') && members[at - 1]?.text !== '.';
  const at = members.findIndex(isWanted);
  return at < 0 ? undefined : members[at + 2];
}

export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}
