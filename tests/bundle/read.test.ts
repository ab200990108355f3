import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hasBundle, readBundle } from '../../src/bundle/read.js';
import { validateBundle } from '../../src/bundle/validate.js';
import { writeTree } from '../support/tree.js';
import { artifact, edit, sampleDocuments, writeSample } from './sample.js';

test('reads what was written, or only the groups asked for', () => {
  const dir = writeSample();
  expect(readBundle(dir)).toMatchObject(sampleDocuments());
  expect(readBundle(dir, ['artifacts'])).toMatchObject({ ...sampleDocuments(), edges: [], warnings: [] });
});

test.each([
  ['a mark and CRLF', (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`],
  ['UTF-16LE', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE without a mark', (text: string) => Buffer.from(text, 'utf16le').swap16()],
  ['no last line end', (text: string) => text.trimEnd()],
])('reads files saved with %s', (_, change) => {
  const dir = writeSample(({ artifacts }) => (artifacts[0].name = 'café'));
  const before = readBundle(dir);
  for (const name of fs.readdirSync(dir)) edit(dir, name, change);
  expect(readBundle(dir)).toEqual(before);
  expect(validateBundle(dir).problems).toEqual([]);
});

test('reads lines and characters that span chunks', () => {
  const name = '日本'.repeat(400_000);
  const dir = writeSample(({ artifacts }) => artifacts.push(artifact('tauri_app', 9, { name })));
  expect(readBundle(dir).artifacts[0]!.name === name).toBe(true);
});

test("takes the Rust crate's nulls as absent, and its scoped permissions by name", () => {
  const dir = writeSample(({ artifacts }) =>
    Object.assign(artifacts[0], { side: null, permissions: [{ identifier: 'fs:scope' }] }),
  );
  const [{ side, permissions }] = readBundle(dir).artifacts as any;
  expect([side, permissions]).toEqual([undefined, ['fs:scope']]);
});

test.each([
  ['artifacts.ndjson', (text: string) => text.slice(0, -9), /artifacts.ndjson:2: the line is not valid JSON/],
  [
    'artifacts.ndjson',
    (text: string) => text.replace('"tags":[]', '"tags":[1]'),
    /:1: tags\[0\] must be a string/,
  ],
  ['artifacts.ndjson', (text: string) => text.replace('"tags":[]', '"tags":null'), /:1: tags is missing/],
  ['artifacts.ndjson', (text: string) => Buffer.from(text.replace('beds', 'béds'), 'latin1'), /not UTF-8/],
  ['edges.ndjson', () => 'null', /edges.ndjson:1: it is not a JSON object/],
  ['edges.ndjson', () => '', /holds 0 documents, but summary.json counts 1/],
  ['summary.json', () => '{', /summary.json:1:2: not valid JSON/],
  ['project-info.json', () => '{"format_version": 2}', /format_version 2, and this release reads up to 1/],
])('names what is wrong in %s (%#)', (name, change, message) => {
  const dir = writeSample();
  edit(dir, name, change);
  expect(() => readBundle(dir)).toThrow(message);
});

test.each([
  [{ name: 7 }, 'name must be a string'],
  [{ id: '' }, 'id must match'],
  [{ line_start: 1.5 }, 'line_start must be a whole number'],
  [{ tags: 'hunter2' }, 'tags must be a list'],
  [{ risk_level: 'hunter2' }, 'risk_level must be one of low, '],
  [{ primary_flow: ['hunter2'] }, 'primary_flow[0] must be an object'],
  [
    { allowed_commands_by_platform: { hunter2: [] } },
    'allowed_commands_by_platform has a key that must be one of linux',
  ],
])('says what %j must be, and quotes no value', (fields, fault) => {
  const dir = writeSample(({ artifacts }) => Object.assign(artifacts[0], fields));
  expect(() => readBundle(dir)).toThrow(`artifacts.ndjson:1: ${fault}`);
  expect(() => readBundle(dir)).not.toThrow('hunter2');
});

test('keeps a field that it does not know', () => {
  const later = { owners: [{ team: null }] };
  const dir = writeSample(({ artifacts }) => Object.assign(artifacts[0], later));
  expect(readBundle(dir).artifacts[0]).toMatchObject(later);
});

test('tells no bundle from part of one', () => {
  expect(hasBundle(writeTree())).toBe(false);
  expect(() => readBundle(writeTree())).toThrow(/There is no bundle/);
  const dir = writeSample();
  fs.rmSync(path.join(dir, 'meili-settings.json'));
  expect(readBundle(dir).edges).toHaveLength(1);
  fs.rmSync(path.join(dir, 'edges.ndjson'));
  expect(() => readBundle(dir)).toThrow(/not whole: .*edges.ndjson does not exist/);
});
