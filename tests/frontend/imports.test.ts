// However an import is spelt, a call through it to Tauri is found.
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { CORE, mapOf } from './map.js';

const json = JSON.stringify;
const manifest = (more: object) => ({
  'package.json': json({ ...JSON.parse(String(APP['package.json'])), ...more }),
});
const vite = (alias: string) => ({ 'vite.config.ts': `export default { resolve: { alias: ${alias} } };` });
const BRIDGE = { 'src/shed/Bridge.ts': `${CORE} export { invoke };` };

test.each<[string, Record<string, string>]>([
  ['ipc', vite(`{ ipc: '@tauri-apps/api/core' }`)],
  ['api/core', vite(`{ api: '@tauri-apps/api' }`)],
  ['ipc', vite(`{ ipc: './node_modules/@tauri-apps/api/core.js' }`)],
  [
    'ipc',
    {
      'tsconfig.json': json({ compilerOptions: { paths: { ipc: ['./node_modules/@tauri-apps/api/core'] } } }),
    },
  ],
  ['#ipc', manifest({ imports: { '#ipc': '@tauri-apps/api/core' } })],
  ['#api/core', manifest({ imports: { '#api/*': { browser: '@tauri-apps/api/*' } } })],
  ['api/core', manifest({ dependencies: { api: 'npm:@tauri-apps/api@^2' } })],
  ['npm:@tauri-apps/api@2/core', {}],
  ['api/core', { 'deno.json': json({ imports: { api: 'npm:@tauri-apps/api@^2.1' } }) }],
  [
    'shed/Bridge.ts',
    {
      ...BRIDGE,
      'deno.json': json({ importMap: './map.json' }),
      'map.json': json({ imports: { 'shed/': './src/shed/' } }),
    },
  ],
  [
    '@shed/Bridge',
    {
      ...BRIDGE,
      'tsconfig.json': json({ extends: './config/shared.json' }),
      'config/shared.json': json({ compilerOptions: { paths: { '@shed/*': ['${configDir}/src/shed/*'] } } }),
    },
  ],
  ['./shed/bridge', BRIDGE],
  ['@tauri-apps/api/Core', {}],
])('%s (%#)', async (specifier, files) => {
  const map = await mapOf({ ...files, 'src/a.ts': `import { invoke } from '${specifier}'; invoke('feed');` });
  expect(map.invokes.map(({ invokeKey }) => invokeKey)).toEqual(['feed']);
});

test("a package.json that was left in the crate's folder does not hide the frontend", async () => {
  const moved = Object.entries(APP).map(([path, text]) => [
    path.startsWith('src-tauri') ? path : `ui/${path}`,
    text,
  ]);
  const { artifacts } = await scanFiles({
    ...Object.fromEntries(moved),
    'src-tauri/package.json': '{ "dependencies": {} }',
  });
  expect(artifacts.find(({ kind }) => kind === 'tauri_invoke')?.apps).toEqual(['demo']);
});
