import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemaOf, SCHEMA_KINDS } from '../../src/model/json-schemas.js';
import { runCli } from '../support/cli.js';

const published = (kind: string) =>
  fs.readFileSync(new URL(`../../schemas/${kind}.schema.json`, import.meta.url), 'utf8');

test.each(SCHEMA_KINDS)('schemas/%s.schema.json is current (npm run schemas writes it)', (kind) => {
  expect(JSON.parse(published(kind))).toEqual(jsonSchemaOf(kind));
});

test('print-schema prints the published file', async () => {
  expect((await runCli(['print-schema', '--kind', 'edge'])).stdout).toBe(published('edge'));
});
