// Edits of source code, and of a string in any file. Each gives none unless the text is as the change expects it.
import type { ListEntry } from '../../model/fixes.js';
import { append } from './append.js';
import { COMMENTS, type Splice, tokensOf } from './syntax.js';

const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const GAP = String.raw`(?:\s|${COMMENTS.json})*`;
const AFTER_KEY = new RegExp(String.raw`${GAP}([:,}])`, 'y');
const CALL_START = new RegExp(String.raw`[\w$#.?!:]+\s*(?:<[^()]*>\s*)?\(${GAP}`, 'y');
const ARGUMENT_END = new RegExp(String.raw`${GAP}[,)]`, 'y');

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function replaceString(text: string, offset: number, from: string, to: string): Splice[] {
  const quote = text.charAt(offset);
  if (!/["'`]/.test(quote) || !text.startsWith(from + quote, offset + 1)) return [];
  return [{ start: offset + 1, end: offset + 1 + from.length, text: to }];
}

function firstArgument(text: string, offset: number): number | undefined {
  const head = matchAt(CALL_START, text, offset);
  return head ? offset + head[0].length : undefined;
}

/** A wrapper, or a call around the string, may put the plugin's prefix before a command's name. */
export function replaceArgument(text: string, offset: number, from: string, to: string): Splice[] {
  const outer = firstArgument(text, offset);
  if (outer === undefined) return [];
  const start = firstArgument(text, outer) ?? outer;
  const prefix = from.slice(0, from.indexOf('|') + 1);
  const cut = to.startsWith(prefix) && !text.startsWith(prefix, start + 1) ? prefix.length : 0;
  const isWhole = matchAt(ARGUMENT_END, text, start + from.length - cut + 2);
  return isWhole ? replaceString(text, start, from.slice(cut), to.slice(cut)) : [];
}

export function renameKey(text: string, end: number, from: string, to: string): Splice[] {
  const sign = matchAt(AFTER_KEY, text, end)?.[1];
  if (/["']/.test(text.charAt(end - 1)))
    return sign === ':' ? replaceString(text, end - from.length - 2, from, to) : [];
  const start = end - from.length;
  if (!sign || !NAME.test(to) || text.slice(start, end) !== from || !/[\s{,/]/.test(text.charAt(start - 1)))
    return [];
  // A shorthand names a variable too, which keeps its name.
  return [sign === ':' ? { start, end, text: to } : { start, end: start, text: `${to}: ` }];
}

export function appendPaths(text: string, offset: number, entries: ListEntry[]): Splice[] {
  const tokens = tokensOf(text, 'rust', offset);
  const list = tokens.pop();
  const macro = tokens.map((token) => token.text).join('');
  if (!list?.inside || !/^(?:\w*::)*(?:generate_handler|collect_commands)!$/.test(macro)) return [];
  // It is the body of another macro, which may be used more than once.
  if (list.inside.some((token) => token.text.startsWith('$'))) return [];
  const members = list.inside.slice(list.inside[1]?.text === '!' ? 3 : 0);
  const items = entries.map(({ path, cfg }) => (cfg ? [`#[cfg(${cfg})]`, path] : [path]));
  return append(text, 'rust', list, items, members);
}
