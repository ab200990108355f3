// What a server must be asked so that it finds what a bundle would. Its hits all hold a query's first word,
// only the last word may be a prefix, and it knows no plurals or verb forms.
import type { QueryWord } from './words/query-words.js';

export function typedQuery(words: QueryWord[]): string {
  return words.map(({ text }) => text).join(' ');
}

/** Each word leads the rest of the query once, as typed and in its base form. Then each spelling stands alone. */
export function furtherQueries(words: QueryWord[]): string[] {
  const typed = words.map(({ text }) => text);
  const plain = words.map(({ text, bases }) => bases[0] ?? text);
  const tails = [typed, plain].flatMap((texts) => texts.map((_, at) => texts.slice(at).join(' ')));
  const alone = words.flatMap(({ text, bases, compounds }) => [text, ...bases, ...compounds]);
  return [...new Set([...tails, ...alone])].filter((query) => query !== typedQuery(words));
}
