import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { DEFAULT_OUTPUT_DIR } from '../../src/model/settings.js';
import { DEFAULT_MEILI_URL } from '../../src/workspace/settings.js';
import { bundleOf, command } from '../meilisearch/support/documents.js';
import { connectTo, upload } from '../meilisearch/support/server.js';
import { startStandIn } from '../meilisearch/support/stand-in.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

/** The developer may run a server at the default address, so the command never really calls it. */
async function searchWith(atDefault: string | undefined, cwd: string, ...args: string[]) {
  const script = atDefault
    ? `const real = fetch;
       globalThis.fetch = (url, init) => real(String(url).replace('${DEFAULT_MEILI_URL}', '${atDefault}'), init);`
    : `globalThis.fetch = async () => { throw new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }); };`;
  const mock = pathToFileURL(path.join(writeTree({ 'mock.mjs': script }), 'mock.mjs'));
  const result = await runCli(['search', ...args], { cwd, env: { NODE_OPTIONS: `--import ${mock}` } });
  return { ...result, hasScanned: fs.existsSync(path.join(cwd, DEFAULT_OUTPUT_DIR)) };
}

it('scans a Tauri repository when there is nothing to search, and only once', async () => {
  const cwd = writeTree(APP);
  const { stdout, stderr } = await searchWith(undefined, cwd, 'greet');
  expect(JSON.parse(stdout).hits[0]).toMatchObject({ kind: 'tauri_command', name: 'greet' });
  expect(stderr).toContain('There is no bundle yet');
  expect((await searchWith(undefined, cwd, 'greet')).stderr).toMatch(/^Searched the bundle/);
});

it('does not name the bundle after --repo', async () => {
  const { stdout } = await searchWith(undefined, writeTree(APP), 'greet', '--repo', 'another');
  expect(JSON.parse(stdout).hits).toEqual([]);
});

it('leaves another folder as it is', async () => {
  expect(await searchWith(undefined, writeTree({ 'package.json': '{}' }), 'greet')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is nothing to search'),
    hasScanned: false,
  });
});

it('does not scan for a bad filter', async () => {
  const result = await searchWith(undefined, writeTree(APP), '--filter', 'kind =');
  expect(result).toMatchObject({ status: 2, hasScanned: false });
});

it('lets a server at the default address answer, once it has the index', async () => {
  const standIn = await startStandIn();
  expect(await searchWith(standIn.url, writeTree(APP), 'greet')).toMatchObject({
    status: 0,
    hasScanned: true,
  });
  await upload(bundleOf([command('greet_remotely')]), connectTo(standIn, 'tauri_source_map'));
  expect(await searchWith(standIn.url, writeTree(APP), 'greet')).toMatchObject({
    stdout: expect.stringContaining('greet_remotely'),
    hasScanned: false,
  });
});
