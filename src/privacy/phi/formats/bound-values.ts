import type { Cell } from './cells.js';

/** The rest of the statement's string, and what opens its values: `params![`, `&[`, `(` or the first `.bind(`. */
const BEFORE_VALUES = /[^"`'()]{0,200}["`']{1,3}#*\s*(?:,\s*[\w:!&]{0,30}[[(]|,?\s*\)\s*\.\w+\()/y;
const TOKEN =
  /\s*(?:("(?:[^"\\\n]|\\.){0,300}"|'[^'\n]{0,300}'|\d[\w-]*)|(\)\s*\.bind\(|[,()[\]{};])|[\w$]+|[^])/y;
const MOST_TOKENS = 600;

/** The literals that code binds to the placeholders of the SQL statement that ends at `from`, in their order. */
export function boundValues(text: string, from: number): (Cell | undefined)[] {
  BEFORE_VALUES.lastIndex = from;
  if (!BEFORE_VALUES.test(text)) return [];
  const values: (Cell | undefined)[] = [undefined];
  TOKEN.lastIndex = BEFORE_VALUES.lastIndex;
  for (
    let depth = 0, count = 0, match;
    depth >= 0 && count < MOST_TOKENS && (match = TOKEN.exec(text));
    count++
  ) {
    const [, raw, mark = ''] = match;
    if (raw) values[values.length - 1] ??= { raw, at: TOKEN.lastIndex - raw.length };
    else if (depth === 0 && (mark === ',' || mark.endsWith('bind('))) values.push(undefined);
    else if (/^[([{]$/.test(mark)) depth++;
    else if (/^[)\]};]$/.test(mark)) depth--;
  }
  return values;
}
