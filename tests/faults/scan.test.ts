// Each fault, on the built command: a finding names it, and the rest of the app is still mapped.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read.js';
import { APP } from '../support/app.js';
import { BIN, runCli } from '../support/cli.js';
import { edgesOf } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';

const OUT = '.repo-search/tauri';
const IMPORT = "import { invoke } from '@tauri-apps/api/core';\n";
const isWindows = process.platform === 'win32';

/** The findings above info level, as `rule path`. */
async function findingsIn(root: string): Promise<string[]> {
  const { status, stderr } = await runCli(['scan', '--root', root]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const bundle = readBundle(path.join(root, OUT));
  expect(edgesOf(bundle, 'invokes')).toContain('greet → greet');
  return bundle.warnings
    .filter(({ warning_type }) => warning_type !== 'missing_related_test')
    .map(({ warning_type, source_path }) => `${warning_type} ${source_path}`);
}

test.each<[string, string, string, Files[string]]>([
  ['a syntax error in TypeScript', 'parse_error', 'src/bad.ts', `${IMPORT}export function f( {\n`],
  ['a syntax error in Rust', 'parse_error', 'src-tauri/src/bad.rs', 'fn f( {\n'],
  ['a syntax error in a package.json', 'parse_error', 'tools/package.json', '{ "name": '],
  ['a binary file with a source extension', 'file_skipped', 'src/clip.ts', Buffer.alloc(4096, 1)],
  ['a minified megabyte on one line', 'file_skipped', 'src/packed.js', 'var a=b(c,d);'.repeat(81_000)],
  ['a source over the size limit', 'file_skipped', 'src/huge.ts', '// line\n'.repeat(700_000)],
  ['deep nesting in TypeScript', 'parse_error', 'src/deep.ts', `${IMPORT}f(${'[\n'.repeat(50_000)}`],
  ['deep nesting in Rust', 'parse_error', 'src-tauri/src/deep.rs', `fn f() ${'{\n'.repeat(50_000)}`],
])('%s is a finding, and the rest is scanned', async (_, rule, file, content) => {
  expect(await findingsIn(writeTree({ ...APP, [file]: content }))).toEqual([`${rule} ${file}`]);
});

test.skipIf(isWindows)(
  'links that loop or leave the root are findings, and the rest is scanned',
  async () => {
    const root = writeTree(APP);
    fs.symlinkSync('..', path.join(root, 'src/loop'));
    fs.symlinkSync(writeTree({ 'a.ts': `${IMPORT}invoke('outside');\n` }), path.join(root, 'src/out'));
    expect(await findingsIn(root)).toEqual(['file_skipped src/loop', 'file_skipped src/out']);
  },
);

test('a cycle of imports ends, and the name that it hides is a finding', async () => {
  const root = writeTree({
    ...APP,
    'src/a.ts': "export * from './b';\nexport { NAME } from './b';\n",
    'src/b.ts': "export * from './a';\nexport { NAME } from './a';\n",
    'src/call.ts': `${IMPORT}import { NAME } from './a';\ninvoke(NAME);\n`,
  });
  expect(await findingsIn(root)).toEqual(['dynamic_invoke src/call.ts']);
});

test('a cycle of permission sets is a finding, and the rest is scanned', async () => {
  const set = (name: string, members: string[]) =>
    `[[set]]\nidentifier = "${name}"\ndescription = ""\npermissions = ${JSON.stringify(members)}\n`;
  const permission = '[[permission]]\nidentifier = "allow-greet"\ncommands.allow = ["greet"]\n';
  const root = writeTree({
    ...APP,
    'src-tauri/permissions/sets.toml': permission + set('one', ['two']) + set('two', ['one', 'allow-greet']),
    'src-tauri/capabilities/default.json':
      '{ "identifier": "a", "windows": ["main"], "permissions": ["one"] }',
  });
  expect(await findingsIn(root)).toContainEqual(expect.stringContaining('src-tauri/permissions/sets.toml'));
});

test.skipIf(isWindows)('a scan that runs out of room says so, and leaves the previous bundle', async () => {
  const root = writeTree(APP);
  await findingsIn(root);
  const before = readBundle(path.join(root, OUT));
  // A limit on the size of files fails a write midway, as a full disk does.
  const limited = ['-c', 'ulimit -f 2 && exec "$@"', 'sh', process.execPath, BIN];
  const { status, stderr } = spawnSync('sh', [...limited, 'scan', '--root', root, '--repo', 'next'], {
    encoding: 'utf8',
  });
  expect(status).toBe(2);
  expect(stderr).toContain('too large');
  expect(readBundle(path.join(root, OUT))).toEqual(before);
});

test.each(['scan', 'check', 'explain greet', 'print-schema --kind artifact', '--help'])(
  'a closed pipe is quiet: %s',
  async (words) => {
    const child = spawn(process.execPath, [BIN, '--quiet', '--root', writeTree(APP), ...words.split(' ')]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  },
);
