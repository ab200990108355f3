// What must hold of an upload on any server: a real one when there is one, and otherwise the stand-in.
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { Meilisearch } from 'meilisearch';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import type { Connection } from '../../src/meilisearch/connection.js';
import { probeServer } from '../../src/meilisearch/probe.js';
import { settingsToSend } from '../../src/meilisearch/settings.js';
import { writeTree } from '../support/tree.js';
import {
  artifact,
  bundleOf,
  command,
  edge,
  ndjson,
  TOKEN,
  warning,
} from '../meilisearch/support/documents.js';
import { connectTo, startServer, type TestServer, upload } from '../meilisearch/support/server.js';

const call = artifact('tauri_invoke', 'save_note');
const save = command('save_note');
const everything = [call, save, edge(call, save), warning('Nobody calls it.')];
const ids = (documents: { id: string }[]) => documents.map(({ id }) => id).sort();

let server: TestServer;
let client: Meilisearch;
let connection: Connection;

beforeAll(async () => {
  server = await startServer();
  client = new Meilisearch({
    host: server.url,
    apiKey: server.key,
    defaultWaitOptions: { timeout: 100_000 },
  });
});
afterAll(() => server.stop());
beforeEach(() => {
  connection = connectTo(server, `smt-test-${randomUUID()}`);
  return () => client.deleteIndex(connection.index);
});

async function stored() {
  return (await client.index(connection.index).getDocuments<any>({ filter: 'repo EXISTS', limit: 5000 }))
    .results;
}

it('creates the index, and sends nothing again when only the time has changed', async () => {
  expect(await upload(bundleOf(everything), connection)).toMatchObject({ sent: 4, unchanged: 0, removed: 0 });
  expect(await stored()).toEqual(
    expect.arrayContaining(everything.map((one) => expect.objectContaining(one))),
  );

  const later = everything.map((document) => ({ ...document, updated_at: '2027-01-01T00:00:00Z' }));
  expect(await upload(bundleOf(later), connection)).toMatchObject({ sent: 0, unchanged: 4, removed: 0 });
});

it('replaces what has changed and removes what is gone', async () => {
  await upload(bundleOf([...everything, command('kept', { signature: 'fn kept()' })]), connection);
  const renamed = [command('store_note'), command('kept'), call];
  expect(await upload(bundleOf(renamed), connection)).toMatchObject({ sent: 2, unchanged: 1, removed: 3 });
  expect(ids(await stored())).toEqual(ids(renamed));
  expect(JSON.stringify(await stored())).not.toContain('fn kept()');
});

it('leaves alone the repositories that a filter cannot tell apart', async () => {
  const others = ['App', 'app ', 'app-2'].map((repo) => command('other', { repo }));
  await upload(path.join(writeTree({ 'all.ndjson': ndjson([...others, save]) }), 'all.ndjson'), connection);
  await upload(bundleOf([]), connection);
  expect(ids(await stored())).toEqual(ids(others));
});

it('keeps a repository name as text', async () => {
  const repo = String.raw`x\" OR repo EXISTS OR repo = 'é" \\`;
  await upload(bundleOf([save]), connection);
  await upload(bundleOf([command('old', { repo })]), connection);
  await upload(bundleOf([command('new', { repo })]), connection);
  expect((await stored()).map(({ name }) => name).sort()).toEqual(['new', 'save_note']);
});

it('keeps the types of document that were not passed', async () => {
  await upload(bundleOf(everything), connection);
  const dir = bundleOf([save]);
  const input = path.join(dir, 'artifacts.ndjson');
  await upload(input, connection);
  expect((await stored()).map(({ kind }) => kind).sort()).toEqual(['edge', 'tauri_command', 'warning']);
  await upload({ input, warnings: path.join(dir, 'warnings.ndjson') }, connection);
  expect((await stored()).map(({ kind }) => kind).sort()).toEqual(['edge', 'tauri_command']);
});

it('takes over an index without settings, and removes more than a page of stale documents', async () => {
  const old = Array.from({ length: 2100 }, (_, line) => ({
    id: `old-${line}`,
    repo: 'app',
    kind: 'k',
    name: null,
  }));
  await client.createIndex(connection.index).waitTask();
  await client
    .index(connection.index)
    .addDocumentsFromString(ndjson(old), 'application/x-ndjson', { primaryKey: 'id' })
    .waitTask();
  expect(await upload(bundleOf([save]), connection)).toMatchObject({ sent: 1, removed: 2100 });
  expect(ids(await stored())).toEqual([save.id]);
});

it('is not misled by a deletion that an earlier run left in the queue', async () => {
  await upload(bundleOf([save, call]), connection);
  await upload(bundleOf([save]), connection, { wait: false });
  await upload(bundleOf([save, call]), connection);
  expect(ids(await stored())).toEqual(ids([save, call]));
});

it('redacts loose documents and mends half an emoji', async () => {
  const loose = command('leak', {
    comments: [`token ${TOKEN}`, 'cut \ud83d'],
    search_words: TOKEN.toLowerCase(),
  });
  await upload(path.join(writeTree({ 'a.ndjson': ndjson([loose]) }), 'a.ndjson'), connection);
  expect(await stored()).toMatchObject([
    { comments: ['token [REDACTED_SECRET]', 'cut \ufffd'], search_words: 'leak' },
  ]);
});

it("keeps the user's own settings beside ours", async () => {
  const index = client.index(connection.index);
  const own = {
    filterableAttributes: ['team'],
    sortableAttributes: ['line_start'],
    stopWords: ['acme'],
    synonyms: { ward: ['station'], db: ['ledger'] },
  };
  await client.createIndex(connection.index).waitTask();
  await index.updateSettings(own).waitTask();
  await upload(bundleOf([save]), connection);
  const held = await index.getSettings();
  expect(held).toMatchObject({
    filterableAttributes: expect.arrayContaining(['team', 'repo']),
    sortableAttributes: expect.arrayContaining(['line_start', 'confidence']),
    stopWords: expect.arrayContaining(['acme', 'the']),
    synonyms: { ward: ['station'], db: expect.arrayContaining(['ledger', 'database']) },
  });
  expect(settingsToSend(held)).toBeUndefined();
});

it('takes the longest repository name that a filter finds, and refuses a longer one', async () => {
  const named = (repo: string, name: string) => bundleOf([command(name, { repo })]);
  await upload(named('r'.repeat(464), 'old'), connection);
  expect(await upload(named('r'.repeat(464), 'new'), connection)).toMatchObject({ removed: 1 });
  await expect(upload(named('r'.repeat(465), 'a'), connection)).rejects.toThrow('name is too long');
  // The server counts a letter and its accent apart.
  await expect(upload(named('é'.repeat(160), 'a'), connection)).rejects.toThrow('name is too long');
});

it('refuses an index that holds something else', async () => {
  await client.createIndex(connection.index, { primaryKey: 'isbn' }).waitTask();
  await expect(upload(bundleOf([save]), connection)).rejects.toThrow('primary key other than id');
});

it('tells doctor the health, the version and that the key works', async () => {
  expect(await probeServer(connection)).toMatchObject({
    health: { status: 'available' },
    version: expect.stringMatching(/^\d+\.\d+/),
    key: server.key ? 'works' : 'not_needed',
  });
});
