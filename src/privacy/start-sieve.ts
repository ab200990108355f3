/** How many letters and digits of a known value's start are looked for. */
export const KEY_LENGTH = 6;

const BITS = 5;
const WINDOW = 2 ** (KEY_LENGTH * BITS) - 1;
const PERCENT = 37;
const ESCAPE = /%[0-9A-F]{2}/y;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const [UNSEEN, SKIPPED] = [0, 1];
/** For each UTF-16 unit, once seen: `SKIPPED`, or else above it a code of five bits that ignores case. */
const CODES = new Uint8Array(2 ** 16);

function codeOf(unit: number): number {
  const char = String.fromCharCode(unit);
  if (!LETTER_OR_DIGIT.test(char)) return SKIPPED;
  // Lower case is not enough: a sigma's depends on its place in the word.
  return SKIPPED + 1 + (char.toLowerCase().toUpperCase().charCodeAt(0) % 2 ** BITS);
}

/** Calls `test` with each run of `KEY_LENGTH` letters and digits, as a number, until one passes. */
function someWindow(text: string, test: (window: number) => boolean): boolean {
  let window = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === PERCENT) {
      ESCAPE.lastIndex = at;
      if (ESCAPE.test(text)) at += 2;
    }
    if (CODES[unit] === UNSEEN) CODES[unit] = codeOf(unit);
    const code = CODES[unit] ?? SKIPPED;
    if (code === SKIPPED) continue;
    window = ((window << BITS) | (code - SKIPPED - 1)) & WINDOW;
    if (test(window)) return true;
  }
  return false;
}

/** A quick test that most texts fail, and that every text passes in which one of the starts stands. */
export class StartSieve {
  private readonly windows = new Set<number>();
  /** By a window's last three letters. It spares most look-ups in the set. */
  private readonly endings = new Uint8Array(2 ** (3 * BITS));
  private readonly passesAll: boolean;

  constructor(starts: string[]) {
    // A letter of two units has no code.
    this.passesAll = starts.some((start) => /[\ud800-\udfff]/.test(start));
    for (const start of starts) {
      let whole = 0;
      someWindow(start, (window) => (whole = window) < 0);
      this.windows.add(whole);
      this.endings[whole % this.endings.length] = 1;
    }
  }

  mayOccurIn(text: string): boolean {
    return this.passesAll || (this.windows.size > 0 && someWindow(text, this.isStart));
  }

  private readonly isStart = (window: number): boolean =>
    this.endings[window & (this.endings.length - 1)] === 1 && this.windows.has(window);
}
