// The dashed social security number is the one kind of PHI that needs no label.
import { splitWords } from '../../support/words.js';
import type { Cue, CueMatches } from '../cues.js';
import type { Hit } from '../hit.js';
import { hitAt, SSN } from './fields.js';

export const SSN_CUE: Cue = {
  beginnings: ['000-'],
  pattern: /(?:(?<![A-Za-z\d]|\d[.-])|(?<=%20|\\[nrt]))\d{3}-\d\d-\d{4}(?!\.\d)/y,
};

const OTHER_NUMBER =
  /\b(?:order|part|sku|invoice|ticket|serial|version|build|model|item|product|tracking|phone|tel|fax|isbn|issue|code|ref)\b\D{0,12}$/;

export function findBareSsns(text: string, cues: CueMatches): Hit[] {
  return (cues.get(SSN_CUE) ?? []).flatMap(({ index }): Hit | [] => {
    const hit = hitAt(SSN, text, index, 'likely');
    if (hit?.confidence !== 'likely') return [];
    const lead =
      text
        .slice(Math.max(0, index - 40), index)
        .split('\n')
        .at(-1) ?? '';
    return OTHER_NUMBER.test(splitWords(lead).join(' ')) ? { ...hit, confidence: 'doubtful' } : hit;
  });
}
