const LETTER_RUN = /[A-Z]?[a-z]{3,}|[A-Z][a-z]{2}|[A-Z]{3,}(?![a-z])/g;
const VOWEL = /[aeiouy]/gi;
const UNPRONOUNCEABLE = /[^aeiouy]{4}|q[^u]|[jvwxz]{2}/i;
const MADE_UP =
  /example|sample|dummy|fake|placeholder|change.?me|your[_-]|redacted|xxxxx|00000000|1234567|7654321|abcdefg|abc123|(?:^|[_-])(?:test|mock)[_-][a-z]+(?:[_-]|$)/i;

/** How the keys begin that manuals print: of Stripe, of one-time passwords (Google's and RFC 6238's), and of Azurite. */
const PUBLISHED =
  /4eC39HqLyjWD|BQokikJOvBiI|^JBSWY3DPEHPK3PXP|^GEZDGNBVGY3TQOJQ|^HXDMVJECJJWSRB3H|^Eby8vdM02xNO/;

export const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Shannon entropy, in bits a character. */
export function entropyOf(value: string): number {
  const counts = new Map<string, number>();
  for (const char of value) counts.set(char, (counts.get(char) ?? 0) + 1);
  let bits = 0;
  for (const count of counts.values()) bits -= (count / value.length) * Math.log2(count / value.length);
  return bits;
}

/** The share of a value that reads as words. Entropy alone cannot tell a long identifier from a key. */
function wordShare(value: string): number {
  const words = (value.match(LETTER_RUN) ?? []).filter(
    (run) => (run.match(VOWEL)?.length ?? 0) * 5 >= run.length && !UNPRONOUNCEABLE.test(run),
  );
  return words.join('').length / value.replace(/[\W_]/g, '').length;
}

export function isMadeUp(value: string): boolean {
  return MADE_UP.test(value) || PUBLISHED.test(value);
}

/** How often it changes between letters and digits, or from lower to upper case. */
function changesIn(value: string): number {
  return value.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g)?.length ?? 0;
}

/** Identifiers have few capitals, or nothing else. */
function mixesCase(value: string): boolean {
  const capitals = (value.match(/[A-Z]/g)?.length ?? 0) / value.length;
  return capitals > 0.35 && /[a-z]/.test(value);
}

/** Whether a value was generated: `likely` if so, `doubtful` if it may have been, undefined if it is words. */
export function judgeRandomness(value: string): 'likely' | 'doubtful' | undefined {
  const share = wordShare(value);
  const changes = changesIn(value);
  const isOneRun = /[A-Za-z\d]{12}/.test(value);
  const hasDigit = /\d/.test(value);
  if (!(share < (isOneRun && (hasDigit || changes >= value.length / 6 || mixesCase(value)) ? 0.85 : 0.6)))
    return undefined;
  if (!isOneRun && changes < 3) return undefined;
  const isMixed = changes >= (hasDigit ? 2 : value.length / 8) || /^(?:[a-z]{28,}|[A-Z]{28,})$/.test(value);
  const isVaried = entropyOf(value) >= Math.min(3, Math.log2(value.length) - 1);
  if (isMixed && isVaried && share < (isOneRun ? 0.6 : 0.3) && !isMadeUp(value)) return 'likely';
  return hasDigit || isMixed || mixesCase(value) || share === 0 ? 'doubtful' : undefined;
}
