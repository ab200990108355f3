// An edit moves all the code after it by one distance. So the map of the version before finds its words at that distance.
import { getOrCreate } from '../support/collections.js';
import { isSamePlace, type SourceMap } from './source-map.js';

/** A word of the source, and the column at which the map expects it. */
interface Claim {
  word: string;
  column: number;
}

const REACH = 250;
/** So many different words do not stand at one distance by chance. */
const ENOUGH_WORDS = 4;
/** A map that is only inexact still starts its segments between words. */
const ENOUGH_CUTS = 3;
const ENOUGH_WORDS_WITHOUT_CUTS = 10;
const FARTHEST = 20_000;

async function claimsAround(map: SourceMap, line: number, centre: number): Promise<Claim[]> {
  const claims: Claim[] = [];
  const start = Math.max(0, centre - REACH);
  let before = start === 0 ? undefined : await map.originalAt(line, start - 1);
  for (let column = start; column <= centre + REACH; column++) {
    const original = await map.originalAt(line, column);
    if (original && !isSamePlace(original, before)) {
      const word = /^[A-Za-z_$][\w$]{3,}/.exec(map.textAt(original))?.[0];
      if (word) claims.push({ word, column });
    }
    before = original;
  }
  return claims;
}

function distancesOf({ word, column }: Claim, text: string): number[] {
  const start = Math.max(0, column - FARTHEST);
  const stretch = text.slice(start, column + FARTHEST);
  const distances: number[] = [];
  for (let at = stretch.indexOf(word); at >= 0; at = stretch.indexOf(word, at + 1))
    distances.push(start + at - column);
  return distances;
}

/** A bundler turns an imported `name` into `a.name` or `(0,a.name)`. */
function lengthOfQualifier(text: string, column: number): number {
  return /^(?:\(0,)?[\w$]+\./.exec(text.slice(column, column + 12))?.[0].length ?? 0;
}

/** Whether the code around a column stands elsewhere in its line than the map says. `text` is that line. */
export async function isShifted(
  map: SourceMap,
  text: string,
  line: number,
  column: number,
): Promise<boolean> {
  let wordsAt = new Map<number, Set<string>>();
  let cuts = 0;
  for (const claim of await claimsAround(map, line, column)) {
    // One word in its place ends the run, since code often repeats itself.
    if (text.startsWith(claim.word, claim.column)) {
      [wordsAt, cuts] = [new Map<number, Set<string>>(), 0];
      continue;
    }
    if (/^\w\w$/.test(text.slice(claim.column - 1, claim.column + 1))) cuts++;
    else if (text.startsWith(claim.word, claim.column + lengthOfQualifier(text, claim.column))) continue;
    for (const distance of distancesOf(claim, text)) {
      const words = getOrCreate(wordsAt, distance, () => new Set<string>()).add(claim.word);
      const enough = cuts >= ENOUGH_CUTS ? ENOUGH_WORDS : ENOUGH_WORDS_WITHOUT_CUTS;
      // SWC puts some segments one character off.
      if (words.size >= enough && Math.abs(distance) > 1) return true;
    }
  }
  return false;
}
