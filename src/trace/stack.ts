import { scriptPathOf, type StackFrame } from './frame.js';
import { findJsonFrames } from './json-frames.js';

const POSITION = /:(\d{1,9}):(\d{1,9})(?!:?\d)/g;
const SCHEME = /[a-z][a-z+.-]{1,20}:\\?\/\\?\//i;
const NAME = String.raw`[\p{L}\p{N}_$#.<>/]{1,200}(?: \[as [^\s\]]{1,200}\])?`;
const V8_HEAD = /(?:^|[\s"']|\\[nt])at (?:async )?(?:new )?(?:((?:(?! at )[^()\n"\\]){1,200}?)( ?\())?$/;
/** Without `at`, a word before a place is a function only where no sentence leads up to it. */
const CONSOLE_HEAD = new RegExp(
  String.raw`(?:^|["\]]|\\[nt])\s*(?:in |[-*] |#?\d{1,3}[.:]? +)?(?:async )?(?:new )?(${NAME}|\(anonymous(?: function)?\))( \(| @ )$`,
  'u',
);
const WEBKIT_HEAD = new RegExp(String.raw`(?:(?:global|module|eval) code|${NAME})?@$`, 'u');
/** Bounds the look back from each position, which keeps the whole linear. */
const MAX_FRAME_LENGTH = 1000;

/** Where the URL or path starts in the text before a position. `next` is the character after the position. */
function locationStart(before: string, next: string | undefined): number {
  const escapedBreak = /\\n(?!ode_modules)/g;
  let start = before.length;
  while (start > 0 && !/[\s"']/.test(before.charAt(start - 1))) start--;
  const word = before.slice(start);
  const scheme = SCHEME.exec(word);
  // In escaped JSON, the `n` of `\n` is not part of the scheme.
  if (scheme) return start + scheme.index + (word[scheme.index - 1] === '\\' ? 1 : 0);
  const parenthesis = next === ')' ? before.lastIndexOf(' (') : -1;
  if (parenthesis >= 0) return parenthesis + 2;
  const afterBreak = [...word.matchAll(escapedBreak)].map((match) => match.index + 2).at(-1) ?? 0;
  const marker = /^[^/\\]*?[@(]/.exec(word.slice(afterBreak));
  if (marker) return start + afterBreak + marker[0].length;
  // A log's own bracket is still open, unlike those of a route such as `[id]`.
  const bracket = next === ']' ? /\[(?=(?:[^[\]]|\[[^[\]]*\])*$)/.exec(word) : undefined;
  return start + (bracket ? bracket.index + 1 : 0);
}

/** The frame of a place, with the function that stands before it in `head`. */
function withFunction(place: Omit<StackFrame, 'style'>, head: string, next: string | undefined): StackFrame {
  const v8 = V8_HEAD.exec(head);
  const [, functionName, opening] = v8 ?? CONSOLE_HEAD.exec(head) ?? [];
  if (functionName !== undefined && opening !== undefined) {
    const isParenthesized = opening.endsWith('(');
    if (isParenthesized && next !== ')') return { ...place, style: 'bare' };
    const start = place.start - functionName.length - opening.length;
    return { ...place, style: 'v8', functionName, start, end: place.end + Number(isParenthesized) };
  }
  if (v8) return { ...place, style: 'v8' };
  const webkit = WEBKIT_HEAD.exec(head)?.[0];
  if (webkit === undefined) return { ...place, style: 'bare' };
  const name = head.at(-webkit.length - 1) === '\\' && webkit !== '@' ? webkit.slice(1) : webkit;
  return {
    ...place,
    style: 'webkit',
    functionName: name.slice(0, -1) || undefined,
    start: place.start - name.length,
  };
}

function findTextFrames(text: string): StackFrame[] {
  const frames: StackFrame[] = [];
  let searched = 0;
  for (const match of text.matchAll(POSITION)) {
    const window = text.slice(Math.max(searched, match.index - MAX_FRAME_LENGTH), match.index);
    const before = window.slice(window.lastIndexOf('\n') + 1);
    const end = (searched = match.index + match[0].length);
    const start = locationStart(before, text[end]);
    const path = scriptPathOf(before.slice(start));
    const [line, column] = [Number(match[1]), Number(match[2])];
    if (path === undefined || line === 0) continue;

    const place = { path, line, column, start: match.index - before.length + start, end };
    const frame = withFunction(place, before.slice(Math.max(0, start - 300), start), text[end]);
    searched = frame.end;
    frames.push(frame);
  }
  return frames;
}

/** Finds frames anywhere in a text: on their own lines, in log lines, in escaped JSON or as JSON objects. */
export function findFrames(text: string): StackFrame[] {
  return [...findTextFrames(text), ...findJsonFrames(text)].sort((a, b) => a.start - b.start);
}
