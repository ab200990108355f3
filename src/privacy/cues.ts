// The one pass over a text. A regular expression for each detector costs five times as much, and most texts hold nothing.
import { addTo } from '../support/collections.js';

/** A pattern that is only tried where one of its beginnings stands. */
export interface Cue {
  /** Three characters or more, in any case. A digit stands for every digit. */
  beginnings: readonly string[];
  /** Sticky. */
  pattern: RegExp;
}

export type CueMatches = ReadonlyMap<Cue, readonly RegExpExecArray[]>;

const WIDTH = 4;
const BITS = 5;
const MASK = (1 << (WIDTH * BITS)) - 1;

/** Each character in five bits. All that are not listed share 0. */
const CODES = new Uint8Array(256);
for (const [index, group] of [...'abcdefghijklmnopqrstuvwxyz', '0123456789', '-', '_', '/', ':'].entries()) {
  for (const char of group + group.toUpperCase()) CODES[char.charCodeAt(0)] = index + 1;
}

function windowsOf(beginning: string): number[] {
  const packed = [...beginning.slice(0, WIDTH)].reduce(
    (sum, char) => (sum << BITS) | (CODES[char.charCodeAt(0)] ?? 0),
    0,
  );
  if (beginning.length >= WIDTH) return [packed];
  return Array.from({ length: 1 << BITS }, (_, last) => (packed << BITS) | last);
}

/** Bytes are read several times faster than characters. A character above 255 may look like a letter; the pattern decides. */
const CHUNK = Buffer.alloc(8192);
/** The offset of each window that begins a cue, above eight bits that say which cues. */
const HITS = new Int32Array(CHUNK.length);

function findWindows(cuesByWindow: Uint8Array, length: number): number {
  let count = 0;
  let window = 0;
  for (let at = 0; at < length; at++) {
    window = ((window << BITS) | (CODES[CHUNK[at] ?? 0] ?? 0)) & MASK;
    const flags = cuesByWindow[window];
    if (flags && at >= WIDTH - 1) HITS[count++] = ((at - WIDTH + 1) << 8) | flags;
  }
  return count;
}

const NONE: CueMatches = new Map();

/** Makes a function that gives the matches of up to eight cues. Those of one cue do not overlap. */
export function cueFinder(cues: readonly Cue[]): (text: string) => CueMatches {
  const cuesByWindow = new Uint8Array(MASK + 1);
  for (const [index, { beginnings }] of cues.entries()) {
    for (const window of beginnings.flatMap(windowsOf))
      cuesByWindow[window] = (cuesByWindow[window] ?? 0) | (1 << index);
  }

  function tryCues(
    text: string,
    at: number,
    flags: number,
    known: Map<Cue, RegExpExecArray[]> | undefined,
  ): typeof known {
    let found = known;
    for (let index = 0; flags >> index > 0; index++) {
      const cue = cues[index];
      if (!cue || !(flags & (1 << index))) continue;
      cue.pattern.lastIndex = at;
      const match = cue.pattern.exec(text);
      if (!match) continue;
      const last = found?.get(cue)?.at(-1);
      if (!last || at >= last.index + last[0].length) addTo((found ??= new Map()), cue, match);
    }
    return found;
  }

  return (text) => {
    let found: Map<Cue, RegExpExecArray[]> | undefined;
    for (let start = 0; start < text.length; start += CHUNK.length - WIDTH + 1) {
      const length = CHUNK.write(text.slice(start, start + CHUNK.length), 'latin1');
      const count = findWindows(cuesByWindow, length);
      for (let hit = 0; hit < count; hit++) {
        const packed = HITS[hit] ?? 0;
        found = tryCues(text, start + (packed >> 8), packed & 0xff, found);
      }
    }
    return found ?? NONE;
  };
}
