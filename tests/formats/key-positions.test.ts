import { expect, test } from 'vitest';
import { keyPosition } from '../../src/support/key-positions.js';

// The § marks the expected place.
test.each([
  ['a.json', '{"plugins":{"assetScope":1},"x":"\\"app\\":{","app":{"list":[{"a":1},[]],\n§"assetScope":[]}}'],
  ['a.json5', "// app: { assetScope: 1 }\n{ app: { /* assetScope: */ url: 'http://a', §assetScope: [] } }"],
  ['a.json', '{ "app": { §"asset-scope": [] } }'],
  ['a.toml', '# [app.asset-scope]\n[other]\nasset-scope = 1\n[app]\nlist = [\n["a"],\n]\n§asset-scope = []'],
  ['a.toml', '[[app.windows]]\nasset-scope = 1\n[app.§asset-scope]\nallow = []'],
  ['a.toml', 'note = """\napp.asset-scope = 1\n"""\napp.§"assetScope" = []'],
  ['a.toml', 'app = { list = [{ asset-scope = 1 }, "asset-scope"], empty = {}, §asset-scope = [] }'],
])('finds app.assetScope in %s: %j', (path, marked) => {
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  expect(keyPosition(path, marked.replace('§', ''), ['app', 'assetScope'])).toEqual({
    line: before.length,
    column: before.at(-1)!.length + 1,
  });
});

test('a key under another parent has no position', () => {
  expect(keyPosition('a.json', '{ "b": { "c": 1 }, "a": "c" }', ['a', 'c'])).toBeUndefined();
});
