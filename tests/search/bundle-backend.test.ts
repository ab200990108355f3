import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { BundleBackend } from '../../src/search/bundle-backend.js';
import { search } from '../../src/index.js';
import { artifact, bundleOf, command } from '../meilisearch/support/documents.js';

function edited(name: string, edit: (text: string) => string) {
  const dir = bundleOf([command('open'), command('save'), artifact('frontend_component', 'Café')]);
  const file = path.join(dir, name);
  fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8')));
  return dir;
}

it('reads the edges only for a filter that can match one', async () => {
  const backend = new BundleBackend(edited('edges.ndjson', () => 'broken\n'));
  expect((await backend.list('kind = tauri_command', 10)).total).toBe(2);
  expect(() => backend.list('side = rust', 10)).toThrow('edges.ndjson:1');
});

it.each<[string, (text: string) => string, string]>([
  ['is cut short', (text) => text.slice(0, -9), 'artifacts.ndjson:3'],
  ['lacks a line', (text) => text.replace(/.*\n/, ''), 'holds 2 documents'],
  ['has a broken hit', (text) => text.replace('"name":"save"', '"name":["save"]'), 'name must be a string'],
])('says where the fault is when a file %s', async (_, edit, message) => {
  await expect(search({ input: edited('artifacts.ndjson', edit), query: 'save' })).rejects.toThrow(message);
});

it('reads JSON that another tool has rewritten', async () => {
  const rewrite = (text: string) =>
    `\ufeff${text}`.replaceAll('":', '": ').replaceAll('é', '\\u00e9').replaceAll('\n', '\r\n\r\n');
  const input = edited('artifacts.ndjson', rewrite);
  const { hits } = await search({ input, query: 'café', kind: 'frontend_component' });
  expect(hits).toMatchObject([{ name: 'Café' }]);
});
