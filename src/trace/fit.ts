// How well a map fits a stretch of its script. A map of other code cuts through words, and leads from none to itself.
import type { Build } from './build.js';
import { isSamePlace, type SourceMap } from './source-map.js';
import { startOfLine } from './text.js';

/** Counts of the words in a sample. */
export interface Fit {
  /** A segment starts with the word, and the source has the same word there. */
  matched: number;
  /** A segment starts in the middle of the word. */
  cut: number;
}

interface Word {
  text: string;
  line: number;
  column: number;
  distance: number;
}

/** Minifiers keep keywords and the names of properties, and make all other names shorter than this. */
const WORD = /(?<![\w$])[A-Za-z_$][\w$]{4,}/g;
const REACH = 1500;
const SAMPLE_SIZE = 40;

function wordsNear(code: string, line: number, column: number): Word[] {
  const lineStart = startOfLine(code, line) ?? 0;
  const centre = lineStart + column;
  let start = Math.max(0, centre - REACH);
  const stretch = code.slice(start, centre + REACH);
  let number = line - code.slice(start, centre).split('\n').length + 1;
  let indent = start === 0 ? 0 : start - code.lastIndexOf('\n', start - 1) - 1;
  const words: Word[] = [];
  for (const part of stretch.split('\n')) {
    for (const { 0: text, index } of part.matchAll(WORD))
      words.push({ text, line: number, column: indent + index, distance: Math.abs(start + index - centre) });
    [start, number, indent] = [start + part.length + 1, number + 1, 0];
  }
  return words.sort((a, b) => a.distance - b.distance).slice(0, SAMPLE_SIZE);
}

async function isMatched(map: SourceMap, { text, line, column }: Word): Promise<boolean> {
  const original = await map.originalAt(line, column);
  if (!original || (column > 0 && isSamePlace(original, await map.originalAt(line, column - 1))))
    return false;
  return original.content === null || map.textAt(original).startsWith(text);
}

/** SWC puts some segments one character off, so a word's two ends do not count. */
async function isCut(map: SourceMap, { text, line, column }: Word): Promise<boolean> {
  return !isSamePlace(
    await map.originalAt(line, column + 1),
    await map.originalAt(line, column + text.length - 2),
  );
}

export async function fitAround({ code = '', map }: Build, line: number, column: number): Promise<Fit> {
  const fit = { matched: 0, cut: 0 };
  for (const word of wordsNear(code, line, column)) {
    if (await isCut(map, word)) fit.cut++;
    else if (await isMatched(map, word)) fit.matched++;
  }
  return fit;
}
