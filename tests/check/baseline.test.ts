import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { notAccepted, readBaseline, writeBaseline } from '../../src/check/baseline.js';
import { writeTree } from '../support/tree.js';
import { warning } from './warnings.js';

const isAccepted = (baseline, finding) => notAccepted(baseline, [finding]).length === 0;

test('accepts a finding in any checkout, until it grows graver', () => {
  const file = path.join(writeTree(), 'ci', 'baseline.json');
  writeBaseline(file, [warning({ severity: 'warning' })]);
  const baseline = readBaseline(file);
  expect(
    isAccepted(
      baseline,
      warning({ severity: 'warning', id: 'other__warning__0123456789ab', line_start: 80 }),
    ),
  ).toBe(true);
  expect(isAccepted(baseline, warning({ severity: 'error' }))).toBe(false);
  expect(isAccepted(baseline, warning({ severity: 'warning', id: 'ferry__warning__ffffffffffff' }))).toBe(
    false,
  );
});

test.each([
  ['{ oops', /not valid JSON/],
  ['null', /no known baseline_version/],
  ['{ "name": "ferry" }', /no known baseline_version/],
  ['{ "baseline_version": 1, "findings": [null] }', /lacks its fingerprint/],
  ['{ "baseline_version": 2, "findings": [] }', /of version 2/],
])('neither reads nor replaces %s', (text, message) => {
  const file = path.join(writeTree({ 'b.json': text }), 'b.json');
  expect(() => readBaseline(file)).toThrow(message);
  expect(() => writeBaseline(file, [])).toThrow(message);
  expect(fs.readFileSync(file, 'utf8')).toBe(text);
});

test('says when the file is absent or is a folder', () => {
  const root = writeTree();
  expect(() => readBaseline(path.join(root, 'b.json'))).toThrow(/does not exist/);
  expect(() => readBaseline(root)).toThrow(/Cannot read the baseline/);
});

test.each(['utf-8', 'utf-16le', 'utf-16be'])('reads one that an editor saved as %s with CRLF', (encoding) => {
  const file = path.join(writeTree(), 'b.json');
  writeBaseline(file, [warning({})]);
  const text = `\ufeff${fs.readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`;
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  fs.writeFileSync(file, encoding === 'utf-16be' ? bytes.swap16() : bytes);
  expect(isAccepted(readBaseline(file), warning({}))).toBe(true);
});

test.each([
  ['{ "fingerprint": "a" "severity": "error" }', /b\.json:4: .* comma expected/],
  ['{ "fingerprint": "a" }', /b\.json:4: .* lacks its fingerprint or severity/],
  ['<<<<<<< HEAD\n=======\n>>>>>>> other', /b\.json:4: .* merge conflict/],
])('names the line of %j, and does not advise a new baseline', (entry, message) => {
  const text = `{\n"baseline_version": 1,\n"findings": [\n${entry}\n]}`;
  const file = path.join(writeTree({ 'b.json': text }), 'b.json');
  expect(() => readBaseline(file)).toThrow(message);
  expect(() => readBaseline(file)).toThrow(
    expect.objectContaining({ remedy: expect.not.stringContaining('--update-baseline') }),
  );
});

describe('findings with one cause', () => {
  const first = warning();
  const second = warning({ id: 'ferry__warning__bbbbbbbbbbbb', line_start: 9, caused_by: first.id });
  const leftBy = (accepted) => {
    const file = path.join(writeTree(), 'b.json');
    writeBaseline(file, [accepted]);
    return notAccepted(readBaseline(file), [first, second]);
  };

  test('are each accepted on their own', () => expect(leftBy(first)).toEqual([second]));

  test('are all accepted by an entry that was written for them all', () =>
    expect(leftBy({ ...first, message: 'It fails. 1 more place has the same cause.' })).toEqual([]));
});
