import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitRows } from '../../src/privacy/phi/formats/cells.js';

/** The cells as they stand in the text at the offsets that they claim. */
function rowsOf(text: string, delimiter = ','): string[][] {
  const rows: string[][] = [];
  const file = `before${text}`;
  splitRows(text, 'before'.length, delimiter, (cells) =>
    rows.push(cells.map(({ raw, at }) => file.slice(at, at + raw.length).trim())),
  );
  return rows;
}

test.each([
  ['a space before a quote', '1,  "Roe, Dana" ,x', [['1', '"Roe, Dana"', 'x']]],
  [
    'a quote inside a cell',
    `5'4",x\n2,y`,
    [
      [`5'4"`, 'x'],
      ['2', 'y'],
    ],
  ],
  [
    'text after a closing quote',
    '"Bud" Roe,x\n"Roe, Dana",y',
    [
      ['"Bud" Roe', 'x'],
      ['"Roe, Dana"', 'y'],
    ],
  ],
  [
    'a quote that is never closed',
    '"Bud,x\nDana,y\n',
    [
      ['"Bud', 'x'],
      ['Dana', 'y'],
    ],
  ],
  ['a quoted last cell before a last CR', 'x,"Roe, Dana"\r', [['x', '"Roe, Dana"']]],
  ['a faulty row before a last row with CR', '"a\r\nx,"Roe, Dana"\r\n', [['"a'], ['x', '"Roe, Dana"']]],
  ['rows of other lengths', 'a,b\n1\n1,2,3', [['a', 'b'], ['1'], ['1', '2', '3']]],
])('keeps the columns despite %s', (_, text, rows) => {
  expect(rowsOf(text)).toEqual(rows);
});

test('finds each cell of a well-formed table', () => {
  const value = fc.string({ unit: fc.constantFrom(...'aé😀 ,;|\t"\n'), maxLength: 6 });
  const cell = fc.oneof(
    value.map((text) => `"${text.replaceAll('"', '""')}"`),
    fc.stringMatching(/^[a-z]{1,3}$/),
  );
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(
    table,
    fc.constantFrom(...',;|\t'),
    fc.constantFrom('\n', '\r\n'),
    (rows, delimiter, lineEnd) => {
      expect(rowsOf(rows.map((row) => row.join(delimiter)).join(lineEnd), delimiter)).toEqual(rows);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 2000 });
});
