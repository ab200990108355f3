// What doctor says of a key must be what an upload then does with it.
import { randomUUID } from 'node:crypto';
import { Meilisearch } from 'meilisearch';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { UPLOAD_ACTIONS } from '../../src/meilisearch/actions.js';
import { probeServer } from '../../src/meilisearch/probe.js';
import { runCli } from '../support/cli.js';
import { bundleOf, command } from './support/documents.js';
import { connectTo, startServer, type TestServer, upload } from './support/server.js';

let server: TestServer;
let client: Meilisearch;
let index: string;

beforeAll(async () => {
  server = await startServer();
  client = new Meilisearch({ host: server.url, apiKey: server.key });
});
afterAll(() => server.stop());
beforeEach(({ skip }) => {
  if (!server.key) skip('The server at MEILI_TEST_URL has no keys.');
  index = `smt-test-${randomUUID()}`;
  return () => client.deleteIndex(index);
});

async function withKey(actions: readonly string[], indexes = [index]) {
  const { key } = await client.createKey({ actions: [...actions], indexes, expiresAt: null });
  onTestFinished(() => client.deleteKey(key));
  return connectTo({ url: server.url, key }, index);
}

const without = (...actions: string[]) => UPLOAD_ACTIONS.filter((action) => !actions.includes(action));

async function uploadTwice(connection: ReturnType<typeof connectTo>) {
  await upload(bundleOf([command('old')]), connection);
  return upload(bundleOf([command('new')]), connection);
}

it("finds that a key with only an upload's actions on one index works", async () => {
  const connection = await withKey(UPLOAD_ACTIONS);
  const probe = await probeServer(connection);
  expect([probe.key, probe.problem]).toEqual(['works', undefined]);
  await expect(client.getRawIndex(index)).rejects.toThrow('not found');
  expect(await uploadTwice(connection)).toMatchObject({ sent: 1, removed: 1 });
});

it.each(UPLOAD_ACTIONS)('names %s when a key lacks it', async (action) => {
  const connection = await withKey(without(action));
  expect(await probeServer(connection)).toMatchObject({
    key: 'incomplete',
    problem: expect.stringContaining(`it lacks ${action}.`),
  });
  const { remedy } = await uploadTwice(connection).catch((error) => error);
  expect(remedy).toContain(action);
  expect(remedy).not.toMatch(/master/i);
});

it('asks for no action that a prepared index does not need, and changes nothing', async () => {
  const bundle = bundleOf([command('kept')]);
  await upload(bundle, connectTo(server, index));
  const connection = await withKey(without('indexes.create', 'settings.update'));
  expect((await probeServer(connection)).key).toBe('works');
  expect(await upload(bundle, connection)).toMatchObject({ sent: 0, unchanged: 1 });
});

it('tells the other keys apart', async () => {
  const verdict = async (key?: string) => (await probeServer(connectTo({ url: server.url, key }, index))).key;
  expect(await verdict((await withKey(['search'])).key)).toBe('search_only');
  expect(await verdict((await withKey(['search', 'version'])).key)).toBe('search_only');
  expect(await verdict((await withKey(UPLOAD_ACTIONS, ['smt-test-other'])).key)).toBe('incomplete');
  expect(await verdict('wrong')).toBe('rejected');
  expect(await verdict()).toBe('missing');
});

it('gives the missing actions in the JSON of doctor, also where Node has no URL.parse', async () => {
  const { key = '' } = await withKey(without('tasks.get'));
  const env = { MEILI_MASTER_KEY: key, NODE_OPTIONS: '--import "data:text/javascript,delete URL.parse"' };
  const { stdout } = await runCli(['doctor', '--meili-url', server.url, '--index', index], { env });
  expect(JSON.parse(stdout).meilisearch).toMatchObject({ key: 'incomplete', missing_actions: ['tasks.get'] });
});
