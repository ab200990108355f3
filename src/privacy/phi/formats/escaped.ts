// Data inside strings: the body of a recorded response, a logged request, the cells of a notebook.

/** A logger may have cut the end off. */
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,100000}"?/g;
const HOLDS_DATA = /\\["nrt]/;
/** A notebook has a string for each line. */
const NEXT_LINE = /^,\n *$/;

/** Blanks of this length that end with up to `lines` line ends. */
function gap(length: number, lines: number): string {
  return '\n'.repeat(Math.min(length, lines)).padStart(length);
}

/** Strings within strings are laid flat: the quotes around a nested object go. */
function unescape(content: string): string {
  return content.replace(/(?:\\{1,15}r)?\\{1,15}["nrt]/g, (escape, at: number) => {
    const char = escape.at(-1);
    if (char !== '"') return (char === 't' ? '\t' : '\n').padStart(escape.length);
    const [before, after] = [content[at - 1] ?? ' ', content[at + escape.length] ?? ''];
    if (/[}\]]/.test(before) || /[{[]/.test(after)) return ' '.repeat(escape.length);
    return /[\s{[(,:=]/.test(before) ? '"'.padStart(escape.length) : '"'.padEnd(escape.length);
  });
}

/** The contents of the strings that have escapes, each where it stands, with blanks for all else. */
export function escapedTextOf(text: string): string | undefined {
  if (!HOLDS_DATA.test(text)) return undefined;
  let view = '';
  let endsLine = false;
  for (const { 0: literal, index } of text.matchAll(STRING)) {
    const goesOn: boolean = endsLine && NEXT_LINE.test(text.slice(view.length + 1, index));
    if (!goesOn && !HOLDS_DATA.test(literal)) continue;
    endsLine = literal.endsWith('\\n"');
    const content = endsLine ? `${literal.slice(1, -3)}  ` : literal.slice(1, -1);
    view += gap(index + 1 - view.length, goesOn ? 1 : 2) + unescape(content);
  }
  return view || undefined;
}
