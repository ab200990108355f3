import { decodePath } from '../source-maps/map-sources.js';

/** A frame as a stack writes it. `start` and `end` span its function and its place in the text. */
export interface StackFrame {
  start: number;
  end: number;
  style: 'v8' | 'webkit' | 'bare';
  functionName?: string;
  /** The URL's path, or the file's, without origin or query. */
  path: string;
  line: number;
  /** From 1, as browsers count. */
  column: number;
}

const POSITION = /:(\d{1,9}):(\d{1,9})(?![\d:])/g;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|html?)$/i;
const SCHEME = /[a-z][a-z+.-]{1,20}:\\?\/\\?\//i;
const V8_HEAD = /(?:^|[\s"']|\\[nt])at (?:async )?(?:new )?(?:((?:(?! at )[^()\n"\\]){1,200}) \()?$/;
const WEBKIT_HEAD = /(?:(?:global|module|eval) code|[^\s"'\\@*]{0,200})@$/;
/** Bounds the look back from each position, which keeps the whole linear. */
const MAX_FRAME_LENGTH = 1000;

/** Where the URL or path starts in the text before a position. */
function locationStart(before: string, isParenthesized: boolean): number {
  const escapedBreak = /\\n(?!ode_modules)/g;
  let start = before.length;
  while (start > 0 && !/[\s"']/.test(before.charAt(start - 1))) start--;
  const word = before.slice(start);
  const scheme = SCHEME.exec(word);
  // In escaped JSON, the `n` of `\n` is not part of the scheme.
  if (scheme) return start + scheme.index + (word[scheme.index - 1] === '\\' ? 1 : 0);
  const parenthesis = isParenthesized ? before.lastIndexOf(' (') : -1;
  if (parenthesis >= 0) return parenthesis + 2;
  const afterBreak = [...word.matchAll(escapedBreak)].map((match) => match.index + 2).at(-1) ?? 0;
  const marker = /^[^/\\]*?[@(]/.exec(word.slice(afterBreak));
  return start + (marker ? afterBreak + marker[0].length : 0);
}

function pathOf(location: string): string {
  const plain = location.replace(/\\+\/?/g, '/').replace(/[?#].*/s, '');
  return decodePath(plain.replace(/^[a-z][a-z+.-]+:\/\/[^/]*/i, ''));
}

/** Finds V8 and WebKit frames anywhere in a text: on their own lines, in log lines or in escaped JSON. */
export function findFrames(text: string): StackFrame[] {
  const frames: StackFrame[] = [];
  let searched = 0;
  for (const match of text.matchAll(POSITION)) {
    const window = text.slice(Math.max(searched, match.index - MAX_FRAME_LENGTH), match.index);
    const before = window.slice(window.lastIndexOf('\n') + 1);
    const offset = match.index - before.length;
    const end = (searched = match.index + match[0].length);
    const start = locationStart(before, text[end] === ')');
    const path = pathOf(before.slice(start));
    const [line, column] = [Number(match[1]), Number(match[2])];
    if (!SCRIPT.test(path) || line === 0) continue;

    const head = before.slice(Math.max(0, start - 300), start);
    const place = { path, line, column, start: offset + start, end };
    const v8 = V8_HEAD.exec(head);
    const webkit = v8 ? undefined : WEBKIT_HEAD.exec(head)?.[0];
    if (v8?.[1] !== undefined && text[end] === ')') {
      frames.push({
        ...place,
        style: 'v8',
        functionName: v8[1],
        start: place.start - v8[1].length - 2,
        end: ++searched,
      });
    } else if (webkit === undefined) {
      frames.push({ ...place, style: v8 && v8[1] === undefined ? 'v8' : 'bare' });
    } else {
      const name = head.at(-webkit.length - 1) === '\\' ? webkit.slice(1) : webkit;
      frames.push({
        ...place,
        style: 'webkit',
        functionName: name.slice(0, -1) || undefined,
        start: place.start - name.length,
      });
    }
  }
  return frames;
}
