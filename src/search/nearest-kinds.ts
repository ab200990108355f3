import { ARTIFACT_KINDS } from '../model/kinds.js';
import { speltTest, typoTest, vocabularyOf } from './words/closeness.js';
import { wordsOf } from './words/query-words.js';
import { termsOf } from './words/terms.js';

export const KINDS: readonly string[] = [...ARTIFACT_KINDS, 'edge', 'warning'];

/** The shortest of the kinds that hold the most of a text's words: `commands` gives `tauri_command`. */
export function nearestKinds(text: string): string[] {
  const vocabulary = vocabularyOf(KINDS.flatMap(termsOf));
  const tests = wordsOf(text).map((word) => [speltTest(word, vocabulary), typoTest(word, vocabulary)]);
  const scored = KINDS.map((kind) => {
    const terms = termsOf(kind);
    const held = tests.filter((ways) => ways.some((test) => test(terms) > 0)).length;
    return { kind, score: held === 0 ? 0 : held + 1 / (1 + terms.length) };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  return scored.filter(({ score }) => score > 0 && score === best).map(({ kind }) => kind);
}
