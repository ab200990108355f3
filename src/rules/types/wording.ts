import { kindsOf } from '../../shapes/inspect.js';
import type { Shape } from '../../shapes/shape.js';

const NOUNS = {
  undefined: 'nothing',
  null: 'null',
  boolean: 'a boolean',
  string: 'a string',
  number: 'a number',
  list: 'a list',
  object: 'an object',
};
const MOST_SHOWN = 3;

/** Such as "a string or a number". Null is named only where nothing else can be there. */
export function kindText(shape: Shape): string {
  const kinds = kindsOf(shape);
  return kinds.length > 0 ? kinds.map((kind) => NOUNS[kind]).join(' or ') : 'null';
}

/** The first few sentences, and the paths of the rest. */
export function firstFew(sentences: string[], paths: string[]): string {
  const rest = paths.slice(MOST_SHOWN).map((path) => `"${path}"`);
  return [
    ...sentences.slice(0, MOST_SHOWN),
    ...(rest.length > 0 ? [`The like holds for ${rest.join(', ')}.`] : []),
  ].join(' ');
}
