import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { requireWithCodeCache } from '../../src/support/code-cache.js';
import { writeTree } from '../support/tree.js';

function install(files = {}) {
  const root = writeTree({ 'node_modules/big/index.js': 'exports.value = 1;', ...files });
  return {
    file: path.join(root, 'node_modules/big/index.js'),
    cache: path.join(root, 'node_modules/.cache/source-map-tauri'),
  };
}

it('replaces a damaged cache', () => {
  const { file, cache } = install();
  requireWithCodeCache(file);
  const stored = path.join(cache, fs.readdirSync(cache)[0]);
  fs.truncateSync(stored, 40);
  expect(requireWithCodeCache(file)).toEqual({ value: 1 });
  expect(fs.statSync(stored).size).toBeGreaterThan(40);
});

it('never runs the code of an earlier source of the same length', () => {
  const { file } = install();
  requireWithCodeCache(file);
  fs.writeFileSync(file, 'exports.value = 2;');
  fs.utimesSync(file, 1, 1);
  expect(requireWithCodeCache(file)).toEqual({ value: 2 });
});

it('loads the file where no cache can be written', () => {
  expect(requireWithCodeCache(install({ 'node_modules/.cache': 'a file' }).file)).toEqual({ value: 1 });
});
