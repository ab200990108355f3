import { expect, test } from 'vitest';
import { extractCapabilities } from '../../src/extract/config/capabilities.js';
import { extractPermissions } from '../../src/extract/config/permissions.js';

const linesOf = (path: string, text: string) =>
  extractCapabilities(path, text).capabilities.map(({ identifier, line, permissions }) => [
    `${identifier}:${line}`,
    ...permissions.map((entry) => `${entry.name}:${entry.line}:${entry.column}`),
  ]);

test('equal strings each get their own place, whatever the order of the keys', () => {
  const text = `[
  { "permissions": ["os:default"], "windows": ["one"],
    "identifier": "one" },
  { "identifier": "two", "description": "os:default",
    "permissions": [{ "allow": ["x"],
      "identifier": "os:default" }] }
]`;
  expect(linesOf('a.json', text)).toEqual([
    ['one:3', 'os:default:2:21'],
    ['two:4', 'os:default:6:21'],
  ]);
});

test('comments are not mistaken for values', () => {
  expect(
    linesOf('a.toml', `# "os:default"\n[[capabilities]]\nidentifier = 'one'\npermissions = ["os:default"]`),
  ).toEqual([['one:3', 'os:default:4:16']]);
  expect(linesOf('a.json5', `{ /* 'one' */ // it's\nidentifier: 'one', permissions: [] }`)).toEqual([
    ['one:2'],
  ]);
});

test('a comment in JSON is a flaw, and the content is still read', () => {
  const facts = extractCapabilities('a.json', '{\n// note\n"identifier": "one", "permissions": [] }');
  expect(facts).toMatchObject({
    complete: true,
    capabilities: [{ identifier: 'one' }],
    flaws: [{ line: 2 }],
  });
});

test.each([
  ['{ "permissions": [] }', 'has no "identifier"'],
  ['{ "identifier": "a" }', 'has no "permissions"'],
  ['{ "identifier": "a", "permissions": [], "windows": "main" }', '"windows" that is not a list'],
  ['{ "identifier": "a", "permissions": [], "remote": ["x"] }', 'without a "urls" list'],
  ['{ "identifier": "a", "permissions": [{ "allow": [] }] }', 'permission without an "identifier"'],
  ['7', 'has no "identifier"'],
  ['{ "identifier": ', 'not valid JSON'],
])('%s cannot be read', (text, cause) => {
  const { complete, flaws } = extractCapabilities('a.json', text);
  expect(complete).toBe(false);
  expect(flaws[0]?.message).toContain(cause);
});

test('a permission file holds a default, permissions and sets', () => {
  const text = `[default]
permissions = ["daily"]
[[permission]]
identifier = "allow-fire"
platforms = ["linux"]
commands.allow = ["fire"]
scope.allow = [{ path = "$HOME" }, { heat = 900 }]
[[set]]
identifier = "daily"
permissions = ["allow-fire"]`;
  expect(extractPermissions('p.toml', text)).toMatchObject([
    { identifier: 'default', includes: ['daily'], line: 2 },
    {
      identifier: 'allow-fire',
      allow: ['fire'],
      platforms: ['linux'],
      scope: { allow: ['$HOME', { heat: 900 }] },
      line: 4,
    },
    { identifier: 'daily', includes: ['allow-fire'], line: 9 },
  ]);
});
