// The readers are given damaged files. FUZZ_RUNS makes the run longer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detect } from '../../src/privacy/detect.js';
import { BINARY_FORMATS, patientOf, TEXT_FORMATS } from './record-formats.js';
import { search, SETTINGS } from './values.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
const TIME_FOR_A_RUN_MS = 100;
const MARKS = [
  ...'"\'`\\\n\t,;|*~^<>(){}[]=:/-? ',
  '\\"',
  '</td>',
  '<tr>',
  "''",
  '\n\n',
  ' mrn ',
  'VALUES (',
  '__proto__',
];
const patient = patientOf(1);

const edits = fc.array(
  fc.record({
    at: fc.nat(),
    drop: fc.nat(12),
    add: fc.constantFrom(...MARKS),
    times: fc.constantFrom(1, 1, 2, 60),
  }),
  { maxLength: 8 },
);

test(
  'a damaged text gives values that lie within it, in order',
  () => {
    const formats = fc.constantFrom(...Object.keys(TEXT_FORMATS));
    const property = fc.property(formats, formats, edits, (format, name, changes) => {
      const text = changes.reduce((whole, { at, drop, add, times }) => {
        const start = at % (whole.length + 1);
        return whole.slice(0, start) + add.repeat(times) + whole.slice(start + drop);
      }, TEXT_FORMATS[format]!(patient));
      let done = 0;
      for (const { start, end } of detect(text, SETTINGS, name)) {
        expect(done <= start && start < end && end <= text.length).toBe(true);
        done = end;
      }
    });
    fc.assert(property, { seed: 17, numRuns });
  },
  numRuns * TIME_FOR_A_RUN_MS,
);

test('data is read in a string whose end was cut off', () => {
  const line = `body="${JSON.stringify(JSON.stringify({ patient: { mrn: patient.mrn } })).slice(1, -3)}`;
  const found = detect(`${line}\n${'\\"'.repeat(200_000)}`, SETTINGS, 'a.log');
  expect(found.map(({ start, end }) => line.slice(start, end))).toEqual([patient.mrn]);
});

test(
  'a damaged binary file is read or refused, in words that quote nothing of it',
  async () => {
    const files = Object.entries(BINARY_FORMATS).map(([name, write]) => ({ name, bytes: write(patient) }));
    const flips = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      flips,
      fc.nat(3),
      async ({ name, bytes }, changes, cut) => {
        const damaged = Buffer.from(bytes);
        for (const [at, byte] of changes) damaged[at % damaged.length] = byte;
        const { fault } = await search(
          name,
          cut === 0 ? damaged.subarray(0, changes[0]![0] % damaged.length) : damaged,
        );
        expect(fault?.reason ?? 'read').toMatch(
          /^read$|^The file (?:is damaged, or is (?!data)|expands to|is binary|holds an archive)/,
        );
      },
    );
    await fc.assert(property, { seed: 18, numRuns: Math.ceil(numRuns / 3) });
  },
  numRuns * TIME_FOR_A_RUN_MS,
);
