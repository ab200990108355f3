import fs from 'node:fs';
import { expect, test } from 'vitest';
import { artifactSchema, edgeSchema, projectInfoSchema, warningSchema } from '../../src/model/documents.js';
import { ARTIFACT_KINDS, EDGE_TYPES } from '../../src/model/kinds.js';

test('the manual names every kind, edge type and field', () => {
  const manual = fs.readFileSync(new URL('../../docs/bundle.md', import.meta.url), 'utf8');
  const fields = [artifactSchema, edgeSchema, warningSchema, projectInfoSchema].flatMap(({ shape }) =>
    Object.keys(shape),
  );
  const names = [...ARTIFACT_KINDS, ...Object.keys(EDGE_TYPES), ...fields];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
