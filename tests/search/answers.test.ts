// The same questions, put to a bundle and to a server.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Meilisearch } from 'meilisearch';
import semver from 'semver';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { EVERYTHING } from '../../src/privacy/hit.js';
import type { Backend } from '../../src/search/backend.js';
import { BundleBackend } from '../../src/search/bundle-backend.js';
import { MAX_NESTING } from '../../src/search/filter/parse.js';
import { ServerBackend } from '../../src/search/server-backend.js';
import { type Query, runQuery } from '../../src/search/query.js';
import { artifact, bundleOf, command, edge, flow, warning } from '../meilisearch/support/documents.js';
import { connectTo, startServer, type TestServer, upload } from '../meilisearch/support/server.js';

const save = command('save_note', {
  source_path: 'src-tauri/src/notes.rs',
  comments: ['Writes it. 保存笔记'],
});
const calls = Array.from({ length: 130 }, (_, at) =>
  artifact('tauri_invoke', 'save_note', { invoke_key: 'save_note', source_path: `src/Page${at}.tsx` }),
);
const DOCUMENTS = [
  ...calls,
  ...calls.map((call) => edge(call, save)),
  save,
  command('save_note_draft'),
  command('spell_check'),
  flow('POST /spellcheck'),
  command('save_settings', { confidence: 0.5 }),
  artifact('tauri_command_flow', 'save_note', { invoke_key: 'save_note' }),
  artifact('tauri_plugin_command', 'read_file', { invoke_key: 'plugin:vault|read_file' }),
  artifact('frontend_component', 'LoginModal'),
  artifact('frontend_hook_def', 'useWebSocket'),
  artifact('frontend_component', 'PatientUpload'),
  artifact('tauri_permission', 'patient:allow-upload'),
  artifact('frontend_http_endpoint', '/auth/login', { normalized_path: '/auth/login', http_method: 'POST' }),
  artifact('tauri_event_emit', String.raw`say "hi" \ it's`, { source_path: 'src/users/list.ts' }),
  flow('POST /auth/login'),
  flow('POST /v2/auth/login', { path_aliases: ['/auth/login'] }),
  flow('GET /users/{id}'),
  flow('DELETE /users/{id}'),
  flow('GET /users/me'),
  flow('GET /v2/beds/{id}/plants'),
  command('create_plot'),
  command('delete_plot'),
  command('list_plots'),
  command('archive_database'),
  command('send_msg'),
  command('get_config'),
  command('stop_timer'),
  command('water_bed', { comments: ['Soaks a plot.'] }),
  command('copy_entry'),
  artifact('frontend_component', 'DragToSort'),
  artifact('frontend_component', 'SortDrag'),
  warning('Nobody calls export_ledger.'),
];

let server: TestServer;
let scratch: string;
const index = `smt-test-${randomUUID()}`;
const backends: Record<string, Backend> = {};

beforeAll(async () => {
  server = await startServer();
  scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'smt-test-'));
  const dir = bundleOf(DOCUMENTS, scratch);
  await upload(dir, connectTo(server, index));
  backends.bundle = new BundleBackend(dir);
  backends.server = new ServerBackend(connectTo(server, index));
});

afterAll(async () => {
  await new Meilisearch({ host: server.url, apiKey: server.key }).deleteIndex(index);
  await server.stop();
  fs.rmSync(scratch, { recursive: true });
});

describe.each(['bundle', 'server'])('the %s', (name) => {
  const ask = (query: Query) => runQuery(backends[name], query, EVERYTHING);
  const titles = async (query: Query) =>
    (await ask(query)).hits.map((hit: any) => hit.endpoint_key ?? `${hit.kind} ${hit.name ?? ''}`.trim());

  it.each(['save note', 'saveNote', 'save_note', 'SAVE-NOTE'])(
    'puts the definition first for %s',
    async (query) => {
      expect(await titles({ query, limit: 3 })).toEqual([
        'tauri_command save_note',
        'tauri_command_flow save_note',
        'tauri_invoke save_note',
      ]);
    },
  );

  it.each([
    ['save_no', 'tauri_command save_note'],
    ['svae note', 'tauri_command save_note'],
    ['save setings', 'tauri_command save_settings'],
    ['save note nonsense', 'tauri_command save_note'],
    ['spell_check', 'tauri_command spell_check'],
    ['spellcheck', 'POST /spellcheck'],
    ['modal', 'frontend_component LoginModal'],
    ['read_file', 'tauri_plugin_command read_file'],
    ['plugin:vault|read_file', 'tauri_plugin_command read_file'],
    ['patient upload permission', 'tauri_permission patient:allow-upload'],
    ['patient upload', 'frontend_component PatientUpload'],
    ['ledger', 'warning'],
    ['src/users/list.ts', String.raw`tauri_event_emit say "hi" \ it's`],
    ['login/modal', 'frontend_component LoginModal'],
    ['how do I add a plot', 'tauri_command create_plot'],
    ['removing plots', 'tauri_command delete_plot'],
    ['plots', 'tauri_command list_plots'],
    ['db archive', 'tauri_command archive_database'],
    ['where are messages sent', 'tauri_command send_msg'],
    ['read the preferences', 'tauri_command get_config'],
    ['stopped', 'tauri_command stop_timer'],
    ['copied entries', 'tauri_command copy_entry'],
    ['nonsense gibberish timer', 'tauri_command stop_timer'],
    ['wate nonsense', 'tauri_command water_bed'],
    ['delete timer', 'tauri_command stop_timer'],
    ['soak', 'tauri_command water_bed'],
    ['log in modal', 'frontend_component LoginModal'],
    ['drag to sort', 'frontend_component DragToSort'],
    ['constructor', undefined],
    ['zzzzqqq', undefined],
  ])('answers %s with %s', async (query, first) => {
    expect((await titles({ query }))[0]).toBe(first);
  });

  it.each([
    ['auth/login', ['POST /auth/login']],
    ['post /auth/login/', ['POST /auth/login']],
    ['https://example.org/api/auth/login?next=/#top', ['POST /auth/login']],
    ['/v2/auth/login', ['POST /v2/auth/login']],
    ['/users/42', ['DELETE /users/{id}', 'GET /users/{id}']],
    ['GET /users/:userId', ['GET /users/{id}']],
    ['GET /users/me', ['GET /users/me']],
    ['beds/7/plants', ['GET /v2/beds/{id}/plants']],
  ])('answers the endpoint %s with its flows alone', async (query, flows) => {
    expect(await titles({ query })).toEqual(flows);
  });

  it('assumes no typo in a word that is there', async () => {
    expect(await titles({ query: 'sort' })).toEqual([
      'frontend_component SortDrag',
      'frontend_component DragToSort',
    ]);
  });

  it('folds a command, its flow and its calls into one hit, unless a kind is asked for', async () => {
    const folded = async (query: Query) =>
      (await runQuery(backends[name], query, EVERYTHING, { folds: true })).hits;
    expect(await folded({ query: 'save note', limit: 2 })).toMatchObject([
      { id: save.id },
      { name: 'save_note_draft' },
    ]);
    expect(await folded({ query: 'save note', kind: 'tauri_invoke' })).toHaveLength(10);
  });

  it('treats an endpoint as words when the filter leaves no flow', async () => {
    const hits = await titles({ query: 'auth/login', kind: 'frontend_http_endpoint' });
    expect(hits).toEqual(['frontend_http_endpoint /auth/login']);
  });

  it('shows edges for words only when asked to', async () => {
    expect(await titles({ query: 'save note', limit: 500 })).not.toContain('edge');
    expect(await titles({ query: 'save note', kind: 'edge', limit: 1 })).toEqual(['edge']);
    expect(await titles({ query: 'save', filter: `to_id = ${save.id}`, limit: 1 })).toEqual(['edge']);
  });

  it.each([
    [{}, DOCUMENTS.length],
    [{ filter: 'kind = edge' }, 130],
    [{ filter: 'confidence 0.1 TO 0.9' }, 1],
    [{ filter: String.raw`name = "SAY \"hi\" \\ it's"` }, 1],
    [{ filter: 'http_method = GET OR http_method = POST', kind: 'frontend_http_flow', repo: 'app' }, 6],
    [
      {
        filter: `${'('.repeat(MAX_NESTING)}kind = warning OR side = x${')'.repeat(MAX_NESTING)}`,
        repo: 'app',
      },
      1,
    ],
    [{ repo: 'x" OR repo = "app' }, 0],
    [{ kind: 'x\\' }, 0],
  ])('lists what %j matches', async (query, total) => {
    expect((await ask(query)).estimatedTotalHits).toBe(total);
  });

  it("answers in the shape of Meilisearch's response", async () => {
    expect(await ask({ query: 'LoginModal', kind: 'frontend_component', limit: 5 })).toEqual({
      hits: [expect.objectContaining({ name: 'LoginModal', _rankingScore: expect.closeTo(1) })],
      query: 'LoginModal',
      processingTimeMs: expect.any(Number),
      limit: 5,
      offset: 0,
      estimatedTotalHits: 1,
    });
  });
});

it("keeps what a server finds by the user's own synonyms", async () => {
  const own = new Meilisearch({ host: server.url, apiKey: server.key }).index(index);
  const { synonyms } = await own.getSettings();
  await own.updateSettings({ synonyms: { ...synonyms, chronometer: ['timer'] } }).waitTask();
  const { hits } = await runQuery(backends.server, { query: 'chronometer' }, EVERYTHING);
  expect(hits).toMatchObject([{ name: 'stop_timer' }]);
});

it('filters by STARTS WITH, or says that the server is too old for it', async () => {
  const count = (backend: Backend) =>
    runQuery(backend, { filter: '(kind = x OR name STARTS WITH SAVE_S)', query: 'save' }, EVERYTHING);
  expect((await count(backends.bundle)).estimatedTotalHits).toBe(1);
  const { pkgVersion } = await new Meilisearch({ host: server.url, apiKey: server.key }).getVersion();
  if (semver.lt(pkgVersion, '1.17.0')) await expect(count(backends.server)).rejects.toThrow('too old');
  else expect((await count(backends.server)).estimatedTotalHits).toBe(1);
});

it.each([
  ['websocket', 'useWebSocket'],
  ['savenote', 'save_note'],
  ['sav not', 'save_note'],
  ['笔记', 'save_note'],
])('finds %s in a bundle', async (query, name) => {
  expect((await runQuery(backends.bundle, { query }, EVERYTHING)).hits[0]).toMatchObject({ name });
});
