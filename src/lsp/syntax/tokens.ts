// The map gives the point where a call or a string starts. These tokens give the extent, in text that may be broken.

/** Offsets in a text that has no byte-order mark, and line feeds as its line ends. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  kind: 'string' | 'word' | 'sign';
  /** For a string, what stands between its quotes. */
  text: string;
}

export type Language = 'script' | 'rust' | 'json' | 'toml';

export const WORD = String.raw`[\p{ID_Continue}$]+`;
const SLASH_COMMENT = String.raw`//.*|/\*[^]*?\*/`;
/** A string that is not closed ends with its line. */
const DOUBLE_QUOTED = String.raw`"(?:[^"\\\n]|\\[^])*"?`;
const QUOTED = String.raw`${DOUBLE_QUOTED}|'(?:[^'\\\n]|\\[^])*'?`;
const TEMPLATE = /`(?:[^`\\]|\\[^])*`/.source;

function patternOf(comment: string, string: string): RegExp {
  return new RegExp(String.raw`(${comment})|(${string})|(${WORD})|=>|::|\S`, 'gu');
}

const PATTERNS: Record<Language, RegExp> = {
  script: patternOf(SLASH_COMMENT, `${QUOTED}|${TEMPLATE}`),
  rust: patternOf(SLASH_COMMENT, String.raw`${DOUBLE_QUOTED}|'(?:[^'\\]|\\.)'`),
  json: patternOf(SLASH_COMMENT, QUOTED),
  toml: patternOf('#.*', `"""[^]*?"""|'''[^]*?'''|${QUOTED}`),
};

export function languageOf(path: string): Language {
  if (path.endsWith('.rs')) return 'rust';
  return path.endsWith('.toml') ? 'toml' : /\.json[5c]?$/.test(path) ? 'json' : 'script';
}

export function* tokensFrom(text: string, offset: number, language: Language): Generator<Token> {
  const pattern = PATTERNS[language];
  for (let end = offset; ;) {
    pattern.lastIndex = end;
    const match = pattern.exec(text);
    if (!match) return;
    const { 0: whole, 1: comment, 2: string, 3: word, index: start } = match;
    end = start + whole.length;
    if (string) {
      const isClosed = string.length > 1 && string.endsWith(string.charAt(0));
      yield { kind: 'string', text: string.slice(1, isClosed ? -1 : undefined), start, end };
    } else if (!comment) yield { kind: word ? 'word' : 'sign', text: whole, start, end };
  }
}

export function isSign(token: Token | undefined, ...signs: string[]): boolean {
  return token?.kind === 'sign' && signs.includes(token.text);
}

/** How a token changes the depth of brackets. */
export function depthOf(token: Token): number {
  return isSign(token, '(', '[', '{') ? 1 : isSign(token, ')', ']', '}') ? -1 : 0;
}

export function lineAround(text: string, offset: number): Span {
  const end = text.indexOf('\n', offset);
  return {
    start: offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1,
    end: end < 0 ? text.length : end,
  };
}

/** A name without its case and separators, so that `GET_PETS` and `getPets` are both `get_pets`. */
export function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
