import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shapeFault } from '../../src/bundle/shape.js';
import { artifactSchema, edgeSchema, warningSchema } from '../../src/model/documents.js';
import { jsonSchemaOf, SCHEMA_KINDS } from '../../src/model/json-schemas.js';
import { runCli } from '../support/cli.js';
import { sampleDocuments } from './sample.js';

const published = (kind: string) =>
  fs.readFileSync(new URL(`../../schemas/${kind}.schema.json`, import.meta.url), 'utf8');

test.each(SCHEMA_KINDS)('schemas/%s.schema.json is current (npm run schemas writes it)', (kind) => {
  expect(JSON.parse(published(kind))).toEqual(jsonSchemaOf(kind));
});

test('print-schema prints the published file', async () => {
  expect((await runCli(['print-schema', '--kind', 'edge'])).stdout).toBe(published('edge'));
});

test('the schemas use only keywords that the reader applies', () => {
  const applied = `$schema title description type const enum pattern minLength maxLength minimum maximum
    items required properties propertyNames additionalProperties`.split(/\s+/);
  const keywordsOf = (schema: any): string[] => [
    ...Object.keys(schema),
    ...[
      schema.items,
      schema.propertyNames,
      schema.additionalProperties,
      ...Object.values(schema.properties ?? {}),
    ]
      .filter(Boolean)
      .flatMap(keywordsOf),
  ];
  expect(
    SCHEMA_KINDS.flatMap((kind) => keywordsOf(jsonSchemaOf(kind))).filter((word) => !applied.includes(word)),
  ).toEqual([]);
});

test.each([
  ['artifacts', artifactSchema],
  ['edges', edgeSchema],
  ['warnings', warningSchema],
] as const)('the reader and the model agree on %s', (group, schema) => {
  const values = fc.constantFrom<unknown>(
    '',
    'a b',
    'low',
    -1,
    0.5,
    3,
    true,
    [],
    ['a'],
    [1],
    [{ kind: 'a' }],
    {},
    { iOS: ['a'] },
    undefined,
  );
  const property = fc.property(fc.constantFrom(...Object.keys(schema.shape)), values, (field, value) => {
    const document = { ...sampleDocuments()[group][0], [field]: value };
    expect(shapeFault(document, group) === undefined).toBe(schema.safeParse(document).success);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
