import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractFrontend } from '../../src/extract/frontend/extract.js';
import { extractRust } from '../../src/extract/rust/extract.js';
import { pack, unpack } from '../../src/scan/pack.js';
import { APP } from '../support/app.js';

test('real facts come back as they were', async () => {
  const facts = [
    await extractFrontend('src/App.tsx', APP['src/App.tsx'] as string),
    extractRust('src/lib.rs', APP['src-tauri/src/lib.rs'] as string),
  ];
  expect(unpack(pack(facts))).toEqual(facts);
});

test('any data comes back as it would from JSON', () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.integer(), fc.string({ unit: 'binary' }), fc.constantFrom(null, true, 0.5, 2 ** 28)),
      fc.array(tie('data')),
      fc.dictionary(fc.constantFrom('a', 'b', 'of'), fc.option(tie('data'), { nil: undefined })),
    ),
  }));
  const survives = (value: unknown) => expect(unpack(pack(value))).toEqual(JSON.parse(JSON.stringify(value)));
  fc.assert(
    fc.property(data, (value) => void survives(value)),
    { seed: 1 },
  );
});
