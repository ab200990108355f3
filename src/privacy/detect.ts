import type { Hit, Switches } from './hit.js';

const SSN = /(?<![\w-])(?!000|666|9)\d{3}-(?!00)\d\d-(?!0000)\d{4}(?![\w-])/g;
const BEARER = /(?<=\bBearer )[\w.~+/-]{20,}/g;

/** Every sensitive stretch of a text, in order and without overlaps. */
export function detect(text: string, { scan }: Switches): Hit[] {
  const find = (pattern: RegExp, category: Hit['category'], type: string): Hit[] =>
    [...text.matchAll(pattern)].map(({ index, 0: value }) => ({
      start: index,
      end: index + value.length,
      category,
      type,
      confidence: 'likely',
    }));
  return [
    ...(scan.detectPhi ? find(SSN, 'phi', 'social security number') : []),
    ...(scan.redactSecrets ? find(BEARER, 'secret', 'bearer token') : []),
  ].sort((a, b) => a.start - b.start);
}
