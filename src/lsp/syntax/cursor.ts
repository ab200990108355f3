// What a cursor stands in, read backwards from it, since what follows may not be written yet.
import { lineAround, type Span, type Token, WORD } from './tokens.js';

export interface Argument {
  callee: string;
  /** For a method, the last word of its receiver. */
  receiver?: string;
  index: number;
  /** Set when it is the value of this key, in an object that is the argument. */
  key?: string;
}

const FARTHEST = 2000;
const LONGEST_WORD = 200;
const NAME = String.raw`[\p{L}\p{N}_:|/.-]*`;
const QUOTE = '["\'`]';
const WHOLE_WORD = String.raw`(?<![\p{ID_Continue}$])(${WORD})`;
const OPEN_STRING = new RegExp(`${QUOTE}(${NAME})$`, 'u');
const COMMENT_LINE = /^\s*(?:\/\/|#\s|\/?\*(?!.*\*\/))/;
const REST_OF_NAME = new RegExp(`^${NAME}`, 'u');
const LAST_WORD = new RegExp(String.raw`${WHOLE_WORD}[\s!?]*$`, 'u');
const CONSTANT = new RegExp(
  String.raw`${WHOLE_WORD}\s*(?::[\s\w&']*)?(?:=>|[=:])\s*${QUOTE}(${NAME})${QUOTE}`,
  'gu',
);

/** The name that is being written in a string, with what follows the cursor of it. */
export function nameAround(text: string, offset: number): Span | undefined {
  const line = lineAround(text, offset);
  const before = text.slice(Math.max(line.start, offset - FARTHEST), offset);
  const typed = OPEN_STRING.exec(before)?.[1];
  if (typed === undefined || COMMENT_LINE.test(before)) return undefined;
  const rest = REST_OF_NAME.exec(text.slice(offset, line.end))?.[0] ?? '';
  return { start: offset - typed.length, end: offset + rest.length };
}

/** The bracket that is open at the end of a text, and how many commas follow it. */
function openBracketOf(text: string): { at: number; commas: number } | undefined {
  let [depth, commas] = [0, 0];
  for (let at = text.length - 1; at >= 0; at--) {
    const char = text.charAt(at);
    if ('"\'`'.includes(char)) at = text.lastIndexOf(char, at - 1);
    else if (')]}'.includes(char)) depth++;
    else if ('([{'.includes(char) && depth-- === 0) return { at, commas };
    else if (char === ',' && depth === 0) commas++;
  }
  return undefined;
}

function withoutTypeArguments(text: string): string {
  for (let at = text.length - 1, depth = 0; at >= 0 && text.endsWith('>'); at--) {
    depth += text[at] === '>' && text[at - 1] !== '=' ? 1 : text[at] === '<' ? -1 : 0;
    if (depth === 0) return text.slice(0, at).replace(/::$/, '');
  }
  return text;
}

function lastWordOf(text: string): { word: string; before: string } | undefined {
  const match = LAST_WORD.exec(text.slice(-LONGEST_WORD));
  return match?.[1] ? { word: match[1], before: text.slice(0, -match[0].length).trimEnd() } : undefined;
}

/** The words of a method's receiver without those in brackets: `Saved { id }.clone().` has `Saved` and `clone`. */
export function receiverWordsBefore(text: string, offset: number): Token[] {
  const from = Math.max(0, offset - FARTHEST);
  const words: Token[] = [];
  for (let rest = text.slice(from, offset).trimEnd(); /(?:(?<!\.)\.|::)$/.test(rest);) {
    rest = rest
      .replace(/(?:\.|::)$/, '')
      .trimEnd()
      .replace(/[!?]$/, '');
    if (/[)}]$/.test(rest)) rest = rest.slice(0, openBracketOf(rest.slice(0, -1))?.at);
    const last = lastWordOf(rest);
    if (!last) break;
    const start = from + rest.lastIndexOf(last.word);
    words.unshift({ kind: 'word', text: last.word, start, end: start + last.word.length });
    rest = last.before;
  }
  return words;
}

/** The call of which an argument starts at the offset. */
export function argumentAt(text: string, offset: number): Argument | undefined {
  let before = text
    .slice(Math.max(0, offset - FARTHEST), offset)
    .replace(/(?<!\S)\/\/.*|\/\*[^*]*\*\//g, '')
    .trimEnd();
  const key = before.endsWith(':') ? lastWordOf(before.slice(0, -1))?.word : undefined;
  if (key !== undefined) before = before.slice(0, openBracketOf(before)?.at).trimEnd();
  const open = /[(,]$/.test(before) ? openBracketOf(before) : undefined;
  if (!open || before[open.at] !== '(') return undefined;
  const callee = lastWordOf(withoutTypeArguments(before.slice(0, open.at).trimEnd().replace(/\?\.$/, '')));
  if (!callee) return undefined;
  const receiver = /(?<!\.)\.$/.test(callee.before)
    ? (receiverWordsBefore(callee.before, callee.before.length).at(-1)?.text ?? '')
    : undefined;
  return { callee: callee.word, receiver, index: open.commas, key };
}

/** The `SAVE = 'save'` that holds the offset, in an enum, an object, a constant or an arm of a match. */
export function constantAround(
  text: string,
  offset: number,
): (Span & { constant: string; value: string }) | undefined {
  const from = Math.max(lineAround(text, offset).start, offset - LONGEST_WORD);
  for (const match of text.slice(from, offset + LONGEST_WORD).matchAll(CONSTANT)) {
    const { 0: whole, 1: constant = '', 2: value = '' } = match;
    const [start, end] = [from + match.index, from + match.index + whole.length];
    if (start <= offset && offset <= end) return { start, end, constant, value };
  }
  return undefined;
}
