import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rulesManual } from '../../scripts/rules-manual.mjs';
import { exampleMarkdown } from '../../src/rules/example.js';
import { RULES } from '../../src/rules/registry.js';

test('docs/rules.md is current (npm run docs:rules)', () => {
  expect(fs.readFileSync(new URL('../../docs/rules.md', import.meta.url), 'utf8')).toBe(
    rulesManual({ RULES, exampleMarkdown }),
  );
});

test('every rule file is in the registry, under its own name', () => {
  const folder = new URL('../../src/rules/', import.meta.url);
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter(
      (file) => file.endsWith('.ts') && /: Rule = /.test(fs.readFileSync(new URL(file, folder), 'utf8')),
    )
    .map((file) => path.basename(file));
  expect(RULES.map(({ name }) => `${name.replaceAll('_', '-')}.ts`).sort()).toEqual(files.sort());
});
