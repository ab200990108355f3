import { expect, test } from 'vitest';
import { findMapFiles } from '../../src/source-maps/map-files.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { writeTree } from '../support/tree.js';

const MAPS = ['c.map', 'dist/.vite/b.map', 'dist/a.js.map', 'dist/node_modules/d.map', 'out/e.map'];

test.each([
  [['dist/**/*.map'], ['dist/.vite/b.map', 'dist/a.js.map']],
  [
    ['./dis[t]/*.map', 'c.map'],
    ['c.map', 'dist/a.js.map'],
  ],
  [
    ['./out/*', '{dist,gone}/*.{js,map}'],
    ['dist/a.js.map', 'out/e.map'],
  ],
  [
    ['**/*.map', '!dist'],
    ['c.map', 'out/e.map'],
  ],
  [['gone/**/*.map', 'dist/node_modules/*.map', ''], []],
])('sourcemaps.paths = %j', (paths, expected) => {
  const files = Object.fromEntries(MAPS.map((file) => [file, '{ "sources": [] }']));
  const settings = { ...loadSettings({ root: writeTree(files) }), sourcemaps: { enabled: true, paths } };
  expect(findMapFiles(openWorkspace(settings), settings).map(({ path }) => path)).toEqual(expected);
});
