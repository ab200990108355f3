import { expect, it } from 'vitest';
import type { Artifact } from '../../src/model/documents.js';
import { foldHits } from '../../src/search/fold.js';
import { formatHits } from '../../src/search/format-hits.js';
import { artifact, command, flow } from '../meilisearch/support/documents.js';

const fold = (...documents: Artifact[]) => foldHits(documents.map((one) => ({ ...one, _rankingScore: 1 })));
const ids = (documents: { id: string }[]) => documents.map(({ id }) => id);
const call = (source_path: string, fields: Partial<Artifact> = {}) =>
  artifact('tauri_invoke', 'save_note', {
    invoke_key: 'save_note',
    command_name: 'save_note',
    source_path,
    line_start: 3,
    ...fields,
  });
const save = command('save_note', { source_path: 'a/lib.rs', apps: ['a'] });

it('puts the command in the place of its best part, and shows where it is called', () => {
  const other = command('open_note');
  const saveFlow = artifact('tauri_command_flow', 'save_note', { invoke_key: 'save_note' });
  const hits = fold(call('x.ts'), other, saveFlow, save, call('y.ts'), call('z.ts'));
  expect(ids(hits)).toEqual(ids([save, other]));
  const response = { hits, query: '', processingTimeMs: 0, limit: 10, offset: 0, estimatedTotalHits: 2 };
  expect(formatHits(response, [])).toContain('called at x.ts:3, y.ts:3 and elsewhere');
});

it('folds a wrapper only if it repeats the name of its command', () => {
  const wrapper = (name: string) => artifact('frontend_function', name, { source_path: 'x.ts' });
  const [plain, own] = [wrapper('commands.saveNote'), wrapper('saveAndClose')];
  const calls = [plain, own].map(({ name }) => call('x.ts', { nearest_symbol: name }));
  expect(ids(fold(plain, own, ...calls, save))).toEqual(ids([save, own]));
});

it('keeps the commands of other apps and repositories apart, each with its own calls', () => {
  const twin = command('save_note', { source_path: 'b/lib.rs', apps: ['b'] });
  const foreign = command('save_note', { source_path: 'a/lib.rs', repo: 'other' });
  const hits = fold(save, twin, foreign, call('b/x.ts', { apps: ['b'] }));
  expect(hits.map(({ _calls }) => _calls?.length)).toEqual([undefined, 1, undefined]);
});

it('folds requests into their flow, and calls of a command that is defined elsewhere into the first', () => {
  const login = flow('POST /login');
  const request = artifact('frontend_http_endpoint', '/login', { endpoint_key: 'POST /login' });
  expect(ids(fold(request, login, call('x.ts'), call('y.ts')))).toEqual(ids([login, call('x.ts')]));
});
