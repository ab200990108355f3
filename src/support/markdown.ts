import { printable } from './terminal.js';

/** Text as a code span on one line, in which GitHub finds no markup, link or mention. Empty for blank text. */
export function codeSpan(text: string): string {
  const shown = printable(text.replace(/\s+/g, ' ').trim());
  const longest = (shown.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return shown && `${fence}${pad}${shown}${pad}${fence}`;
}
