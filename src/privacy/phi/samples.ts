// Records that say they are made up. That may be untrue, so they are still reported.
import { splitWords } from '../../support/words.js';
import type { Range } from '../hit.js';

const MADE_UP = 'demo|mock(?:ed)?|fake|dummy|synthetic|synthea|fictitious|fictional|made up';
/** A laboratory has samples and tests too, so these count only before a word for the records. */
const SAMPLE_OF = '(?:sample|example|test) (?:patients?|data|records?)';
const SAYS_SO = new RegExp(`\\b(?:${MADE_UP}|${SAMPLE_OF})s?\\b`);
const DENIAL = new RegExp(`\\b(?:not|no|never) (?:\\w+ )?(?:${MADE_UP}|${SAMPLE_OF})`);
const CANDIDATE_LINE =
  /^.{0,200}?(?:demo|mock|fake|dummy|synthe|ficti|made.up|[sx]ample|test|! ?isTauri).*/gim;
const COMMENT = /^\s*(?:\/\/|\/?\*|#(?!\[)|--|<!--)/;
const LINE = /([ \t]*)(.*)\n?/y;

function saysSample(text: string): boolean {
  const words = splitWords(text).join(' ');
  return SAYS_SO.test(words) && !DENIAL.test(words);
}

/** The end of the statement that begins on a line, or below the comments there: all that is indented further. */
function endOfStatement(text: string, start: number): number {
  let indent: number | undefined;
  for (LINE.lastIndex = start; LINE.lastIndex < text.length;) {
    const at = LINE.lastIndex;
    const [whole = '', space = '', line = ''] = LINE.exec(text) ?? [];
    if (whole === '') break;
    if (line === '' || COMMENT.test(line)) continue;
    if (indent !== undefined && space.length <= indent && !line.startsWith('- ')) return at;
    indent ??= space.length;
  }
  return text.length;
}

/** The stretches that the file's name, its first line, a comment, a name or a test for the browser marks as samples. */
export function sampleRanges(text: string, path: string): Range[] {
  if (saysSample(path)) return [{ start: 0, end: text.length }];
  const ranges: Range[] = [];
  for (const { 0: line, index } of text.matchAll(CANDIDATE_LINE)) {
    if (index < (ranges.at(-1)?.end ?? 0)) continue;
    const isComment = COMMENT.test(line);
    // What follows the first bracket or quote is data, and may hold any word.
    const head = isComment ? line : (/^\s*["']?[^"'`[{,]*/.exec(line)?.[0] ?? '');
    if (!saysSample(head.slice(0, 300)) && !/\bif \(! ?isTauri\b/.test(head)) continue;
    ranges.push({ start: index, end: isComment && index === 0 ? text.length : endOfStatement(text, index) });
  }
  return ranges;
}
