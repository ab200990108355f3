import { expect, it } from 'vitest';
import { EVERYTHING } from '../../src/privacy/hit.js';
import type { Backend } from '../../src/search/backend.js';
import { distanceTo, parseEndpointQuery } from '../../src/search/endpoint-query.js';
import { runQuery } from '../../src/search/query.js';
import { flow } from '../meilisearch/support/documents.js';

const distance = (query: string, path: string) => distanceTo(path, parseEndpointQuery(query)!);

it.each(['login', 'save note', 'auth/login button', 'get user', ''])('"%s" is not an endpoint', (query) => {
  expect(parseEndpointQuery(query)).toBeUndefined();
});

it.each([
  ['/', '/'],
  ['https://example.org', '/'],
  ['/{owner}/{repo}', '/{owner}/{repo}'],
  ['Auth/Login', '/auth/login'],
  ['localhost:3000/api/users/42', '/users/{id}'],
  ['api.example.org/users/42', '/users/{id}'],
  ['/api/health', '/health'],
  ['/files/report-7.pdf', '/files/report-{id}.pdf'],
  ['7/plants', '/beds/{id}/plants'],
  ['{id}/plants', '/beds/{id}/plants'],
  ['users/${user.id}', '/users/{id}'],
])('%s means %s', (query, path) => {
  expect(distance(query, path)).toBeDefined();
});

it.each([
  ['/login', '/auth/login'],
  ['/users/42', '/'],
  ['/users/42', '/{owner}/{repo}'],
  ['/users/42/posts', '/users/{id}'],
  ['/files/report-7.txt', '/files/report-{id}.pdf'],
  ['src/users/list.ts', '/users/{id}'],
  ['src/plants', '/beds/{id}/plants'],
])('%s does not mean %s', (query, path) => {
  expect(distance(query, path)).toBeUndefined();
});

it('prefers the path itself, then a filled variable, then a suffix', () => {
  const distances = ['/users/me', '/users/{id}', '/v1/users/me'].map((path) => distance('/users/me', path)!);
  expect(distances).toEqual([...new Set(distances)].sort((a, b) => a - b));
});

it('gives each repository its nearest flow, and both when two are as near', async () => {
  const documents = [
    flow('GET /users/{id}', { repo: 'a' }),
    flow('GET /users/me', { repo: 'a' }),
    flow('GET /v1/users/{key}', { repo: 'b' }),
    flow('GET /v2/users/{key}', { repo: 'b' }),
  ];
  const backend = { list: async () => ({ documents, total: documents.length }) } as unknown as Backend;
  const { hits } = await runQuery(backend, { query: '/users/me' }, EVERYTHING);
  expect(hits.map((hit: any) => `${hit.repo} ${hit.name}`)).toEqual([
    'a /users/me',
    'b /v1/users/{key}',
    'b /v2/users/{key}',
  ]);
});
