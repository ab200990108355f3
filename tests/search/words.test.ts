import { expect, it } from 'vitest';
import { FILLER_WORDS, SYNONYMS } from '../../src/model/search-vocabulary.js';
import { basesOf } from '../../src/search/words/forms.js';
import { wordsOf } from '../../src/search/words/query-words.js';
import { misspells } from '../../src/support/typos.js';

it.each([
  ['notes', 'note'],
  ['entries', 'entry'],
  ['cookies', 'cookie'],
  ['patches', 'patch'],
  ['caches', 'cache'],
  ['saving', 'save'],
  ['loaded', 'load'],
  ['added', 'add'],
  ['pinned', 'pin'],
  ['installed', 'install'],
  ['copied', 'copy'],
  ['encryption', 'encrypt'],
  ['migration', 'migrate'],
  ['verification', 'verify'],
  ['hidden', 'hide'],
])('takes %s for a form of %s', (word, base) => {
  expect(basesOf(word)).toContain(base);
});

it.each(['class', 'status', 'string', 'feed', 'os', 'action', 'constructor'])(
  'takes %s for no form',
  (word) => {
    expect(basesOf(word)).toEqual([]);
  },
);

it('drops filler words and repeats, unless nothing else is left', () => {
  const texts = (query: string) => wordsOf(query).map(({ text }) => text);
  expect(texts('How do I move a note to the note list?')).toEqual(['move', 'note', 'list']);
  expect(texts('where is')).toEqual(['where', 'is']);
});

it('has synonyms that hold both ways, and none that a server drops as a stop word', () => {
  for (const [word, others] of SYNONYMS) {
    expect(FILLER_WORDS).not.toContain(word);
    for (const other of others) expect(SYNONYMS.get(other)).toContain(word);
  }
});

it.each([
  ['svae', 'save', true],
  ['delte', 'delete', true],
  ['calnedarr', 'calendar', true],
  ['kalendar', 'calendar', true],
  ['wave', 'save', false],
  ['sav', 'say', false],
  ['dlte', 'delete', false],
])('says whether %s misspells %s', (word, term, verdict) => {
  expect(misspells(word)(term)).toBe(verdict);
});
