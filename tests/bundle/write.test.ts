import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scanTimestamp } from '../../src/bundle/create.js';
import { LOCK_FILE, readUndisturbed } from '../../src/bundle/lock.js';
import { readBundle } from '../../src/bundle/read.js';
import { validateBundle } from '../../src/bundle/validate.js';
import { writeBundle } from '../../src/bundle/write.js';
import { writeTree } from '../support/tree.js';
import { artifact, edit, sampleBundle, sampleDocuments, writeSample } from './sample.js';

const contents = (dir: string) =>
  Object.fromEntries(
    fs.readdirSync(dir).map((name) => [name, fs.readFileSync(path.join(dir, name), 'utf8')]),
  );
const otherBundle = () => sampleBundle({ artifacts: [artifact('tauri_app', 9)], edges: [], warnings: [] });

/** Lets a function of `fs` work a number of times, then fail. */
function failAfter(
  name: 'writeFileSync' | 'renameSync' | 'copyFileSync' | 'rmSync',
  calls: number,
  code: string,
  failures = Infinity,
) {
  const real = fs[name] as any;
  vi.spyOn(fs, name).mockImplementation((...args: any[]) => {
    if (calls-- <= 0 && failures-- > 0) throw Object.assign(new Error(code), { code });
    return real(...args);
  });
}

afterEach(() => vi.restoreAllMocks());

test('writes six files, the same in whatever order the documents come', () => {
  const root = writeTree();
  const [first, second] = [writeTree(), writeTree()];
  const reversed = sampleDocuments();
  reversed.artifacts.reverse();
  writeBundle(sampleBundle(sampleDocuments(), root), first);
  writeBundle(sampleBundle(reversed, root), second);
  expect(Object.keys(contents(first)).sort().join(' ')).toBe(
    'artifacts.ndjson edges.ndjson meili-settings.json project-info.json summary.json warnings.ndjson',
  );
  expect(contents(second)).toEqual(contents(first));
  expect(readBundle(first).summary).toMatchObject({
    artifact_count: 2,
    artifact_kinds: ['tauri_command', 'tauri_invoke'],
  });
});

test('replaces half of a surrogate pair, and nothing else', () => {
  const dir = writeSample(({ artifacts }) => (artifacts[0].name = '😀\ud83d \\ud83d'));
  expect(readBundle(dir).artifacts[0]!.name).toBe('😀\ufffd \\ud83d');
});

test('SOURCE_DATE_EPOCH fixes the time', () => {
  expect(scanTimestamp('86400')).toBe('1970-01-02T00:00:00Z');
  expect(() => scanTimestamp('yesterday')).toThrow(/SOURCE_DATE_EPOCH/);
});

describe('a scan that fails', () => {
  test.each([0, 1, 3])('for a full disk, after %i writes, leaves the previous bundle', (writes) => {
    const [dir, next] = [writeSample(), otherBundle()];
    const before = contents(dir);
    failAfter('writeFileSync', writes, 'ENOSPC');
    expect(() => writeBundle(next, dir)).toThrow(/the disk is full/);
    expect(contents(dir)).toEqual(before);
  });

  test.each([
    [0, 'EIO'],
    [2, 'EBUSY'],
    [5, 'EIO'],
  ])('after %i renames, with %s, leaves the previous bundle', (renames, code) => {
    const [dir, next] = [writeSample(), otherBundle()];
    const before = contents(dir);
    failAfter('renameSync', renames, code);
    expect(() => writeBundle(next, dir)).toThrow(/Cannot write/);
    expect(contents(dir)).toEqual(before);
  });

  test('in an empty folder leaves it empty', () => {
    const [dir, next] = [writeTree(), otherBundle()];
    failAfter('renameSync', 3, 'EIO');
    expect(() => writeBundle(next, dir)).toThrow(/Cannot write/);
    expect(contents(dir)).toEqual({});
  });

  test('and cannot put the files back leaves a bundle that is refused, until a scan succeeds', () => {
    const [dir, next] = [writeSample(), otherBundle()];
    failAfter('renameSync', 2, 'EIO');
    failAfter('copyFileSync', 6, 'EIO');
    expect(() => writeBundle(next, dir)).toThrow(/Cannot write/);
    vi.restoreAllMocks();
    failAfter('renameSync', 2, 'EIO');
    expect(() => writeBundle(next, dir)).toThrow(/Cannot write/);
    vi.restoreAllMocks();
    const artifacts = path.join(dir, 'artifacts.ndjson');
    expect(() => readBundle(dir)).toThrow(/interrupted/);
    expect([validateBundle(dir).valid, validateBundle({ artifacts }).valid]).toEqual([false, false]);
    writeBundle(next, dir);
    expect(validateBundle(dir).valid).toBe(true);
  });

  test('by being killed leaves nothing that stops or outlives later scans', () => {
    const dir = writeSample();
    const { pid } = spawnSync(process.execPath, ['-e', '0']);
    fs.writeFileSync(path.join(dir, LOCK_FILE), `${pid} ${os.hostname()}`);
    fs.utimesSync(fs.mkdtempSync(path.join(dir, '.source-map-tauri.tmp-')), 0, 0);
    expect(validateBundle(dir).valid).toBe(false);
    writeBundle(otherBundle(), dir);
    expect(fs.readdirSync(dir)).toHaveLength(6);
  });
});

test.each(['renameSync', 'rmSync', 'copyFileSync'] as const)('a busy file is tried again by %s', (name) => {
  const [dir, next] = [writeSample(), otherBundle()];
  failAfter(name, 0, 'EPERM', 3);
  writeBundle(next, dir);
  expect(readBundle(dir).artifacts).toEqual(next.artifacts);
  expect(fs.readdirSync(dir)).toHaveLength(6);
});

test('a read that a scan overtakes starts again', () => {
  const dir = writeSample();
  let reads = 0;
  const result = readUndisturbed(dir, () => {
    if (++reads === 1) writeBundle(otherBundle(), dir);
    return reads;
  });
  expect(result).toBe(2);
});

describe("the user's files", () => {
  test('stay beside the bundle', () => {
    const dir = writeTree({ 'notes.txt': 'mine' });
    writeBundle(sampleBundle(), dir);
    expect(contents(dir)['notes.txt']).toBe('mine');
  });

  test.each(['summary.json', 'meili-settings.json', 'edges.ndjson'])('are not replaced: %s', (name) => {
    const files = { [name]: '{"mine":true}' };
    const dir = writeTree(files);
    expect(() => writeBundle(sampleBundle(), dir)).toThrow(`${name} is not part of a bundle`);
    expect(contents(dir)).toEqual(files);
  });

  test('are told from a damaged bundle', () => {
    const dir = writeSample();
    edit(dir, 'summary.json', (text) => text.slice(0, 9));
    edit(dir, 'edges.ndjson', () => 'rubbish');
    writeBundle(sampleBundle(), dir);
    expect(validateBundle(dir).valid).toBe(true);
  });

  test('are not taken for the folder', () => {
    const file = path.join(writeTree({ out: 'mine' }), 'out');
    expect(() => writeBundle(sampleBundle(), file)).toThrow(/a file is in the way/);
  });
});
