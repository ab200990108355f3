import fs from 'node:fs';
import { expect, test } from 'vitest';
import { rulesManual } from '../../scripts/rules-manual.mjs';
import { RULES } from '../../src/rules/registry.js';

test('docs/rules.md is current (npm run docs:rules)', () => {
  expect(fs.readFileSync(new URL('../../docs/rules.md', import.meta.url), 'utf8')).toBe(rulesManual(RULES));
});

test('every rule file is in the registry, under its own name', () => {
  const files = fs.readdirSync(new URL('../../src/rules/checks', import.meta.url));
  expect(RULES.map(({ name }) => `${name.replaceAll('_', '-')}.ts`).sort()).toEqual(files.sort());
});
