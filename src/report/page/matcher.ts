// What the search boxes match.
import { misspells } from '../../support/typos.js';
import { splitWords } from '../../support/words.js';

type Test = (text: string) => boolean;

function squeeze(text: string): string {
  return text.toLowerCase().replace(/[-_]/g, '');
}

function holds(word: string): Test {
  const squeezed = squeeze(word);
  return (text) => squeeze(text).includes(squeezed);
}

/** The typo is in one of the parts of `save_ntoe`, or in the whole of `savenoet`. */
function holdsWithTypo(word: string): Test {
  const isWhole = misspells(squeeze(word));
  const parts = splitWords(word).map((part): Test => {
    const [isSpelt, isNear] = [holds(part), misspells(part)];
    return (text) => isSpelt(text) || splitWords(text).some(isNear);
  });
  return (text) =>
    (parts.length > 0 && parts.every((test) => test(text))) ||
    squeeze(text)
      .split(/[\s/.:|]/)
      .some(isWhole);
}

/**
 * Every word must be in the text, whatever its case and the style of its names.
 * A typo is assumed only in a word that none of `texts` holds.
 */
export function matcher(query: string, texts: string[]): Test {
  const tests = query
    .split(/\s+/)
    .map((word) => (texts.some(holds(word)) ? holds(word) : holdsWithTypo(word)));
  return (text) => tests.every((test) => test(text));
}
