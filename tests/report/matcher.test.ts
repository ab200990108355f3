import { expect, it } from 'vitest';
import { matcher } from '../../src/report/page/matcher.js';

const TEXTS = ['save_note src/notes.rs', 'NodeList src/NodeList.tsx', 'plugin:window|close'];

it.each([
  ['', [0, 1, 2]],
  ['saveNote', [0]],
  ['note', [0]],
  ['svae note', [0]],
  ['save_ntoe', [0]],
  ['savenoet', [0]],
  ['windwo clo', [2]],
  ['save window', []],
  ['???', []],
])('matches "%s" with the texts %j', (query, found) => {
  expect(TEXTS.filter(matcher(query, TEXTS))).toEqual(found.map((at) => TEXTS[at]));
});
