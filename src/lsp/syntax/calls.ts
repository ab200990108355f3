// Reads what stands at a place of the map: a call with its arguments, or a function's name.
import { depthOf, isSign, type Language, type Token, tokensFrom } from './tokens.js';

export interface CallText {
  /** The words of the callee, as `appWindow` and `listen`. */
  callee: Token[];
  /** The tokens of each argument. Empty where nothing is called. */
  args: Token[][];
}

/** A callback may run on for pages, and names stand before it. */
const MOST_TOKENS = 400;
const PREFIXES = ['new', 'await'];
const MODIFIERS = /^(?:pub|crate|super|in|async|unsafe|const|extern|default)$/;

function takeTokens(text: string, offset: number, language: Language): () => Token | undefined {
  const tokens = tokensFrom(text, offset, language);
  let count = 0;
  return () => (count++ < MOST_TOKENS ? (tokens.next().value as Token | undefined) : undefined);
}

function skipTypeArguments(next: () => Token | undefined): void {
  for (let depth = 1; depth > 0;) {
    const token = next();
    if (!token) return;
    depth += isSign(token, '<') ? 1 : isSign(token, '>') ? -1 : 0;
  }
}

function readArguments(next: () => Token | undefined): Token[][] {
  const args: Token[][] = [[]];
  for (let token = next(), depth = 0; token && (depth += depthOf(token)) >= 0; token = next()) {
    if (depth === 0 && isSign(token, ',')) args.push([]);
    else args.at(-1)?.push(token);
  }
  return args.filter(({ length }) => length > 0);
}

export function callAt(text: string, offset: number, language: Language): CallText {
  const next = takeTokens(text, offset, language);
  const callee: Token[] = [];
  let wantsWord = true;
  for (let token = next(); token; token = next()) {
    if (token.kind === 'word' && wantsWord) {
      wantsWord = callee.length === 0 && PREFIXES.includes(token.text);
      if (!wantsWord) callee.push(token);
    } else if (callee.length === 0) break;
    else if (isSign(token, '(')) return { callee, args: readArguments(next) };
    else if (isSign(token, '<')) skipTypeArguments(next);
    else if (isSign(token, '.', '::')) wantsWord = true;
    else if (!isSign(token, '?', '!', '#')) break;
  }
  return { callee, args: [] };
}

/** The name of the Rust function whose declaration starts here. */
export function functionNameAt(text: string, offset: number): Token | undefined {
  const next = takeTokens(text, offset, 'rust');
  for (let token = next(); token; token = next()) {
    if (token.kind === 'word' && token.text === 'fn') return next();
    if (token.kind === 'word' ? !MODIFIERS.test(token.text) : isSign(token, '{', ';', '.')) break;
  }
  return undefined;
}

/** The paths in each `generate_handler!` and `collect_commands!` of a Rust file, as their words. */
export function handlerEntriesIn(text: string): Token[][] {
  const entries: Token[][] = [];
  let list: { depth: number; path: Token[] } | undefined;
  for (const token of tokensFrom(text, 0, 'rust')) {
    if (!list) {
      if (/^(?:generate_handler|collect_commands)$/.test(token.text) && text[token.end] === '!')
        list = { depth: 0, path: [] };
      continue;
    }
    list.depth += isSign(token, '<') ? 1 : isSign(token, '>') ? -1 : depthOf(token);
    if (list.depth === 1 && token.kind === 'word') list.path.push(token);
    const hasEnded = list.depth <= 0 && !isSign(token, '!');
    if (list.path.length > 0 && (hasEnded || isSign(token, ','))) entries.push(list.path.splice(0));
    if (hasEnded) list = undefined;
  }
  return entries;
}
