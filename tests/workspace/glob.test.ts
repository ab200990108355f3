import path from 'node:path';
import { expect, test } from 'vitest';
import { filesMatching } from '../../src/source-maps/glob.js';
import { writeTree } from '../support/tree.js';
import { empty } from './open.js';

test.each([
  ['dist/**/*.{js,map}', 'dis[t]/**/*.{js,map}', ['dist/.vite/b.js', 'dist/a.js.map']],
  ['**/*.map', '**/*.ma[p]', ['c.map', 'dist/a.js.map']],
  ['gone/**/*.map', 'gon[e]/**/*.map', []],
])('%s finds the same files as %s', (plain, general, expected) => {
  const root = writeTree(
    empty('dist/a.js.map', 'dist/.vite/b.js', 'dist/a.css', 'dist/node_modules/d.map', 'c.map'),
  );
  const files = expected.map((file) => path.join(root, file));
  expect([filesMatching(root, [plain]), filesMatching(root, [general])]).toEqual([files, files]);
});
