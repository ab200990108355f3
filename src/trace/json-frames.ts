// Frames that are objects, as Sentry, Bugsnag, stacktrace.js and an `ErrorEvent` write them.
import { type Field, scriptPathOf, type StackFrame } from './frame.js';

/** By key, in lower case and without underscores. */
const MEANINGS = new Map<string, Field['holds']>([
  ...['abspath', 'filename', 'file', 'url', 'source', 'sourceurl'].map((key) => [key, 'path'] as const),
  ...['function', 'functionname', 'method', 'methodname'].map((key) => [key, 'function'] as const),
  ...['lineno', 'linenumber', 'line'].map((key) => [key, 'line'] as const),
  ...['colno', 'columnnumber', 'column', 'col'].map((key) => [key, 'column'] as const),
]);

/** A text ends with its line at the latest, so a stray quote in a log spoils no other line. */
const TEXT = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?`;
const BRACE_OR_MEMBER = new RegExp(String.raw`[{}]|(${TEXT})(?:\s*:\s*(${TEXT}|\d+))?`, 'g');

function frameOf(fields: Field[], text: string): StackFrame | undefined {
  const valuesOf = (wanted: Field['holds']): string[] =>
    fields
      .filter(({ holds }) => holds === wanted)
      .map(({ start, end }) => text.slice(start, end).replace(/^"|"$/g, ''));
  const numberOf = (wanted: Field['holds']): string | undefined =>
    valuesOf(wanted).find((value) => /^\d{1,9}$/.test(value));
  const [line, column] = [Number(numberOf('line')), Number(numberOf('column'))];
  const isScript = ({ start, end }: Field): boolean =>
    scriptPathOf(text.slice(start + 1, end - 1)) !== undefined;
  // The longest path tells best which of two files with one name is meant.
  const [path] = valuesOf('path')
    .flatMap((value) => scriptPathOf(value) ?? [])
    .sort((a, b) => b.length - a.length);
  const own = fields.filter((field) => field.holds !== 'path' || isScript(field));
  const [first, last] = [own[0], own.at(-1)];
  if (!first || !last || path === undefined || !(line > 0 && column >= 0)) return undefined;
  const [functionName] = valuesOf('function');
  return { style: 'json', start: first.start, end: last.end, path, line, column, functionName, fields: own };
}

/** Finds such objects anywhere in a text, which need not be JSON as a whole. */
export function findJsonFrames(text: string): StackFrame[] {
  const frames: StackFrame[] = [];
  const open: Field[][] = [];
  for (const { 0: token, 1: key = '', 2: value, index } of text.matchAll(BRACE_OR_MEMBER)) {
    if (token === '{') open.push([]);
    else if (token === '}') {
      const frame = frameOf(open.pop() ?? [], text);
      if (frame) frames.push(frame);
    } else if (value !== undefined) {
      const holds = MEANINGS.get(key.slice(1, -1).replaceAll('_', '').toLowerCase());
      const end = index + token.length;
      if (holds) open.at(-1)?.push({ holds, start: end - value.length, end });
    }
  }
  return frames;
}
