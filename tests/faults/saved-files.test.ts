// However an editor or a system saved the files, the built command gives what it gives for clean ones.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { DOCUMENT_FILES } from '../../src/bundle/files.js';
import { readConnectFile } from '../../src/meilisearch/connect-file.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { type Files, writeTree } from '../support/tree.js';

const OUT = '.repo-search/tauri';
const CLEAN: Files = {
  ...APP,
  '.gitignore': 'scratch/\n',
  'scratch/draft.ts': "import { invoke } from '@tauri-apps/api/core';\ninvoke('draft');\n",
  [`${OUT}/source-map-tauri.toml`]: '[project]\nrepo = "café"\n',
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }\n',
  'src/names.ts': "// Pour le café d'à côté\nexport const GREET = 'greet';\n",
  'src/Card.vue': `<script setup lang="ts">
import { invoke } from '@tauri-apps/api/core';
import { GREET } from '@/names';
</script>
<template>
  <button @click="invoke(GREET, { name: 'you' })">Greet</button>
</template>
`,
};

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const SAVINGS: [string, (text: string) => string | Buffer][] = [
  ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16LE', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
];

function mapFiles(files: Files, change: (name: string, text: string) => [string, string | Buffer]): Files {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, String(text))));
}

async function documentsOf(root: string): Promise<string> {
  const { status, stderr } = await runCli(['scan', '--root', root], { env: { SOURCE_DATE_EPOCH: '1' } });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return Object.values(DOCUMENT_FILES)
    .map((name) => fs.readFileSync(path.join(root, OUT, name), 'utf8'))
    .join('');
}

describe('a scan gives the same documents', () => {
  let clean: string | undefined;
  const cleanDocuments = async () => (clean ??= await documentsOf(writeTree(CLEAN)));

  test('the clean app uses each of its files', async () => {
    const documents = await cleanDocuments();
    expect(documents).toMatch(/"repo":"café","kind":"tauri_invoke".*"source_path":"src\/Card.vue"/);
    expect(documents).not.toMatch(/draft|parse_error|dynamic_invoke/);
  });

  test.each(SAVINGS)('with every file that Tauri does not parse in %s', async (_, save) => {
    const isTauris = (name: string) => /^src-tauri\/.*\.json$/.test(name);
    const root = writeTree(mapFiles(CLEAN, (name, text) => [name, isTauris(name) ? text : save(text)]));
    expect(await documentsOf(root)).toBe(await cleanDocuments());
  });

  test('with the comments and trailing commas that TypeScript and Cargo allow', async () => {
    const manifest = String(APP['src-tauri/Cargo.toml']);
    const root = writeTree({
      ...CLEAN,
      'tsconfig.json':
        '{ // aliases\n"compilerOptions": { "paths": { "@/*": ["./src/*",], }, /* end */ } }\n',
      'src-tauri/Cargo.toml': manifest.replace('tauri = "2"', 'tauri = {\n  version = "2", # core\n}'),
    });
    expect(await documentsOf(root)).toBe(await cleanDocuments());
  });

  test('in a folder with spaces, brackets and other scripts in its name', async () => {
    const folder = "My [apps] (old) {1} 100% #2 it's/мой 应用";
    const outer = writeTree(mapFiles(CLEAN, (name, text) => [`${folder}/${name}`, text]));
    expect(await documentsOf(path.join(outer, folder))).toBe(await cleanDocuments());
  });
});

test('such names within the app are followed, and a target may have Windows separators', async () => {
  const file = 'src/(group) [id]/挨拶 é.ts';
  const root = writeTree({
    ...APP,
    [file]:
      "import { invoke } from '@tauri-apps/api/core';\nexport const hi = () => invoke('greet', { name: '' });\n",
    'src/App.tsx':
      "import { hi } from './(group) [id]/挨拶 é';\nexport const App = () => <a onClick={hi} />;\n",
  });
  const { stdout } = await runCli(['explain', file.replaceAll('/', '\\'), '--root', root]);
  expect(stdout).toMatch(/component App .*command greet/s);
  expect(stdout).toContain(`invoke greet  ${file}:2`);
});

test('paths in the configs and in --bundle may have Windows separators', async () => {
  const map = { version: 3, sources: ['..\\..\\src\\App.tsx'], names: [], mappings: 'AAAA' };
  const root = writeTree({
    ...APP,
    [`${OUT}/source-map-tauri.toml`]: "[project]\noutput_dir = 'maps\\tauri'\n",
    'src-tauri/tauri.conf.json': JSON.stringify({
      identifier: 'a.b',
      build: { frontendDist: '..\\dist\\web' },
    }),
    'dist/web/a.js': 'f();\n',
    'dist/web/a.js.map': JSON.stringify(map),
  });
  await runCli(['scan', '--root', root]);
  expect(fs.readFileSync(path.join(root, 'maps/tauri/artifacts.ndjson'), 'utf8')).toContain(
    '"dist/web/a.js"',
  );
  const { stdout } = await runCli(['trace', '--root', root, '--bundle', 'dist\\web\\a.js', '--line', '1']);
  expect(JSON.parse(stdout)).toMatchObject({ bundle_path: 'dist/web/a.js', source_path: 'src/App.tsx' });
});

test.each(SAVINGS)('connect.json is read in %s', (_, save) => {
  const home = writeTree({
    'connect.json': save('{\n"name": "café",\n"host": "http://search.invalid"\n}\n'),
  });
  expect(readConnectFile(path.join(home, 'connect.json'))).toEqual({ host: 'http://search.invalid' });
});

test.each(SAVINGS)('a stack file is read in %s', async (_, save) => {
  const cwd = writeTree({
    'dist/a.js.map': JSON.stringify({ version: 3, sources: ['../src/a.ts'], names: [], mappings: 'AAAA' }),
    'crash.txt': save('Error: pas de café\n    at f (http://tauri.localhost/a.js:1:1)\n'),
  });
  const { stdout } = await runCli(['trace', '--stack', 'crash.txt', '--format', 'text'], { cwd });
  expect(stdout).toBe('Error: pas de café\n    at f (src/a.ts:1:1)\n');
});
