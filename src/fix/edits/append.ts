// Adds items to a list in the list's own layout. The additions of separate fixes can be made together.
import { COMMENTS, indentAt, lineStartAt, type Splice, type Syntax, type Token } from './syntax.js';

/** Its parts go on lines of their own, where the list's items do. */
export type Item = string[];

const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** It replaces the closing bracket, so that a second such fix waits until the list has an item. */
function intoEmpty(text: string, list: Token, items: Item[]): Splice {
  const close = list.end - 1;
  const start = lineStartAt(text, close);
  if (text.slice(start, close).trim() !== '') {
    const gap = list.inside?.length && !/\s/.test(text.charAt(close - 1)) ? ' ' : '';
    const added = items.map((item) => item.join(' ')).join(', ');
    return { start: close, end: list.end, text: gap + added + text.charAt(close) };
  }
  const indent = indentAt(text, close) + (/^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ');
  const lines = items.map((item) => item.map((part) => indent + part).join('\n')).join(',\n');
  return { start, end: list.end, text: `${lines}\n${text.slice(start, list.end)}` };
}

/** `members` is what the list holds, without any inner attribute. */
export function append(
  text: string,
  syntax: Syntax,
  list: Token,
  items: Item[],
  members = list.inside ?? [],
): Splice[] {
  const last = members.at(-1);
  if (!last) return [intoEmpty(text, list, items)];
  const hasComma = last.text === ',';
  const lastItem =
    members[members.findLastIndex((token) => token.text === ',' && token !== last) + 1] ?? last;
  const lineStart = lineStartAt(text, lastItem.start);
  const isStacked = lineStart > list.start && !/^[ \t]*[\]})]/.test(text.slice(lineStart, lastItem.start));
  const isTight = lastItem !== members[0] && text[lastItem.start - 1] === ',';
  const gap = isStacked ? `\n${indentAt(text, lastItem.start)}` : isTight ? '' : ' ';
  const texts = items.map((item) => item.join(gap || ' '));

  // A comment at the end of the line stays with its item. A format that has comments allows a trailing comma.
  const comments = new RegExp(String.raw`(?:[ \t]*(?:${COMMENTS[syntax]}))+(?=[ \t]*\n)`, 'y');
  comments.lastIndex = last.end;
  const commentEnd = last.end + (comments.exec(text)?.[0].length ?? 0);
  const after = isStacked && commentEnd < list.end ? commentEnd : last.end;
  if (!hasComma && after === last.end) return texts.map((item) => insertion(after, `,${gap}${item}`));
  return [
    ...(hasComma ? [] : [insertion(last.end, ',')]),
    ...texts.map((item) => insertion(after, `${gap}${item},`)),
  ];
}
