import { expect, test } from 'vitest';
import { writeBundle } from '../../src/bundle/write.js';
import { buildMap } from '../../src/map/build.js';
import { skimBundle } from '../../src/map/skim.js';
import { edit } from '../bundle/sample.js';
import { fixturePath, ofKind, scanFolder } from '../support/scan.js';
import { writeTree } from '../support/tree.js';

async function written() {
  const bundle = await scanFolder(fixturePath('clinic'));
  const dir = writeTree();
  writeBundle(bundle, dir);
  return { bundle, dir };
}

test('skimming gives the same map, and parses few of the lines that a scan writes', async () => {
  const { bundle, dir } = await written();
  const skimmed = skimBundle(dir);
  expect(buildMap(skimmed)).toEqual(buildMap(bundle));
  expect(skimmed.edges.filter((edge) => 'repo' in edge)).toEqual([]);
  expect(skimmed.mentions).toHaveLength(
    ofKind(bundle, 'frontend_test', 'frontend_http_flow', 'tauri_command_flow').length,
  );
  expect(skimmed.mentions?.filter((mention) => 'repo' in mention)).toEqual([]);
});

test('lines that another tool has rewritten give the same map', async () => {
  const { bundle, dir } = await written();
  for (const name of ['artifacts.ndjson', 'edges.ndjson'])
    edit(dir, name, (text) => text.replaceAll('","', '", "'));
  expect(buildMap(skimBundle(dir))).toEqual(buildMap(bundle));
});

test('a damaged line is named', async () => {
  const { dir } = await written();
  edit(dir, 'edges.ndjson', (text) => text.slice(0, 400));
  expect(() => skimBundle(dir)).toThrow(/edges.ndjson:\d: the line is not valid JSON/);
});
