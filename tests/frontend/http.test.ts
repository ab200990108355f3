import { describe, expect, test } from 'vitest';
import { mapOf, withDynamic } from './map.js';

async function requestsOf(source: string | Record<string, string>) {
  const map = await mapOf(source);
  return withDynamic(
    map,
    map.requests.map((site) => `${site.method} ${site.urlPath}`),
  );
}

describe('each client', () => {
  test.each([
    ['fetch', `window.fetch('/v1/pets', { method: 'post' })`],
    ['fetch', `fetch(new Request(new URL('/v1/pets', 'https://a.test/x'), { method: 'POST' }))`],
    [
      'fetch',
      `import { useMutation } from '@tanstack/react-query'; useMutation({ mutationFn: () => fetch('/v1/pets', { method: 'POST' }) })`,
    ],
    [
      'fetch',
      `import useSWR from 'swr'; const send = (url) => fetch(url, { method: 'POST' }); useSWR('/v1/pets', send)`,
    ],
    [
      'tauri-http',
      `import { fetch as native } from '@tauri-apps/plugin-http'; native('https://a.test/v1/pets', { method: 'POST' })`,
    ],
    [
      'tauri-http',
      `import { http } from '@tauri-apps/api'; http.fetch('https://a.test/v1/pets', { method: 'POST' })`,
    ],
    [
      'tauri-http',
      `import { getClient } from '@tauri-apps/api/http'; (await getClient()).post('https://a.test/v1/pets')`,
    ],
    ['axios', `import axios from 'axios'; axios.post('/v1/pets', { method: 'card' })`],
    ['axios', `import axios from 'axios'; axios({ url: '/v1/pets', method: 'post' })`],
    [
      'axios',
      `import axios from 'axios'; const api = axios.create({ baseURL: 'https://a.test/v1/' }); api.interceptors.request.use(f); api.post('/pets')`,
    ],
    [
      'axios',
      `import type { AxiosInstance } from 'axios'; export const add = (api: AxiosInstance) => api.request({ url: '/v1/pets', method: 'POST' })`,
    ],
    ['ky', `import ky from 'ky'; ky.create({ prefixUrl: '/v1' }).extend({}).post('pets').json()`],
    [
      'ofetch',
      `import { ofetch } from 'ofetch'; ofetch.create({ baseURL: '/v1' })('/pets', { method: 'POST' })`,
    ],
    ['ofetch', `$fetch('/v1/pets', { method: 'POST' })`],
    ['ofetch', `useFetch('/v1/pets', { method: 'POST' })`],
    [
      'angular',
      `import { HttpClient } from '@angular/common/http'; class S { constructor(private http: HttpClient) {} add() { this.http.post('/v1/pets', {}); } }`,
    ],
    [
      'angular',
      `import { HttpClient } from '@angular/common/http'; class S { http = inject(HttpClient); add() { this.http.request('POST', '/v1/pets'); } }`,
    ],
    [
      'openapi-fetch',
      `import createClient from 'openapi-fetch'; createClient({ baseUrl: 'https://a.test/v1' }).POST('/pets')`,
    ],
    ['xhr', `const request = new XMLHttpRequest(); request.open('POST', '/v1/pets')`],
    ['beacon', `navigator.sendBeacon('/v1/pets')`],
  ])('%s: %s', async (client, source) => {
    const { requests, dynamic } = await mapOf(source);
    expect(requests).toMatchObject([{ client, method: 'POST', urlPath: '/v1/pets' }]);
    expect(dynamic).toEqual([]);
  });
});

describe('paths', () => {
  test.each([
    ['`${base}/pets/${id}/`', '/pets/{id}'],
    ['`${base}pets?page=${page}`', '/pets'],
    ['`http://${host}:${port}/pets#top`', '/pets'],
    ['`https://a.test/pets${query}`', '/pets'],
    ['`/pets/${encodeURIComponent(pet.id)}.json?x`.trim()', undefined],
    [`base + '/pets/' + id`, '/pets/{id}'],
    [`[base, 'pets', id].join('/')`, '/pets/{id}'],
    [`'/pets/:id/toys/:toy'.replace(':id', id)`, '/pets/{id}/toys/{toy}'],
    [`'https://a.test'`, '/'],
  ])('%s', async (url, path) => {
    expect(await requestsOf(`export const f = (base, id) => fetch(${url});`)).toEqual(
      path ? [`GET ${path}`] : [],
    );
  });

  test('an id stays a variable, whatever callers and defaults give', async () => {
    expect(await requestsOf('const get = (id = "me") => fetch(`/users/${id}`); get("42"); get();')).toEqual([
      'GET /users/{id}',
    ]);
  });

  test('each branch adds its own segment', async () => {
    const source = `function f(a) { let url = '/pets'; if (a) url += '/cats'; else url += '/dogs'; fetch(url); }`;
    expect(await requestsOf(source)).toEqual(['GET /pets/cats', 'GET /pets/dogs']);
  });

  test('the host is kept, without credentials', async () => {
    const { requests } = await mapOf(`fetch('https://me@API.test:8443/pets?x=1')`);
    expect(requests).toMatchObject([
      { host: 'api.test:8443', fixedUrl: 'https://me@API.test:8443/pets?x=1' },
    ]);
  });
});

describe('wrappers', () => {
  test('the function with the path is the wrapper, and the one with the client the transport', async () => {
    const { requests } = await mapOf(`
      const usePost = (path, body) => fetch(\`\${API}/\${path}\`, { method: 'POST', body });
      export const useSignIn = (who) => usePost('auth/login', who);`);
    expect(requests).toMatchObject([
      {
        method: 'POST',
        urlPath: '/auth/login',
        unit: { name: 'useSignIn' },
        transport: {
          unit: { name: 'usePost' },
          method: 'POST',
          pathParameter: 'path',
          urlPattern: '{API}/{path}',
        },
      },
    ]);
  });

  test.each(
    Object.entries({
      'a verb object': `const send = (method, url, more) => $fetch(url, { ...reactive({ method }), ...more });
      const net = { get: (url) => send('get', url), drop: (url, more) => send('DELETE', url, more) };
      net.get('/v1/a'); net.drop('/v1/b', { retry: 1 });`,
      'a class with a base': `class Client {
        constructor(private base: string) {}
        send(path, { method = 'GET' } = {}) { return fetch(this.base + path, { method }); }
      }
      const client = new Client('https://a.test/v1'); client.send('/a'); client.send('/b', { method: 'DELETE' });`,
      'a prefix in the transport': `const send = (path, options) => fetch(\`\${base}/v1\${path}\`, { method: options?.method || 'GET' });
      send('/a'); send('/b', { method: 'DELETE' });`,
      'one request object': `const run = (request) => fetch(request.url, request); run({ url: '/v1/a' }); run({ url: '/v1/b', method: 'DELETE' });`,
    }),
  )('%s', async (_, source) => expect(await requestsOf(source)).toEqual(['DELETE /v1/b', 'GET /v1/a']));

  test('callers give the method of a fixed path', async () => {
    const source = `const pets = (method) => fetch('/pets', { method }); pets('PUT'); pets('DELETE');`;
    expect(await requestsOf(source)).toEqual(['DELETE /pets', 'PUT /pets']);
  });
});

describe('what is no request', () => {
  test.each(
    Object.entries({
      "a server's route": `import express from 'express'; express().post('/pets', () => {});`,
      navigation: `router.push('/pets'); redirect('/auth/login');`,
      'Map.get': `const net = { get: (url) => fetch(url) }; new Map().get('/pets'); export const f = (cache) => cache.get('pets');`,
      'local assets': `fetch('/locales/en.json'); fetch('./logo.svg'); fetch('data:text/plain,a/b');`,
      'a local fetch': `const fetch = (id) => id; fetch('/pets');`,
    }),
  )('%s', async (_, source) => expect(await requestsOf(source)).toEqual([]));

  test("a website's requests are not the app's", async () => {
    const files = { 'website/package.json': '{ "name": "site" }', 'website/a.ts': `fetch('/pricing')` };
    expect(await requestsOf(files)).toEqual([]);
  });

  test('an unknown URL is reported', async () => {
    expect(await requestsOf(`fetch(localStorage.getItem('url'))`)).toEqual(['dynamic http']);
  });
});

test('two requests that wait for one caller both stay', async () => {
  const source = `function sync(id) {
      fetch('/v1/pets/' + id);
      fetch('/v1/pets/' + id);
    }
    export const run = () => sync(pick());`;
  expect(await requestsOf(source)).toEqual(['GET /v1/pets/{id}', 'GET /v1/pets/{id}']);
});

test('many possible hosts do not hide a fixed path', async () => {
  const pick = (...texts: string[]) => `[${texts.map((text) => `'${text}'`)}][Date.now()]`;
  const { requests } = await mapOf(`function send(path) {
      const url = \`\${${pick('https://a', 'https://b', 'https://c', 'https://d')}}\${${pick('.n', '.s', '.w', '.e')}}\${${pick('.test', '.com', '.org')}}\${path}\`;
      return fetch(Date.now() ? url : \`\${url}\${${pick('?', '&')}}q\`, { method: 'POST' });
    }
    send('/harvests');`);
  expect(requests.map(({ method, urlPath }) => `${method} ${urlPath}`)).toEqual(['POST /harvests']);
});

test('each arm of a ts-pattern chain is a request', async () => {
  const { requests } = await mapOf(`import { match } from 'ts-pattern';
    fetch(match(Date.now()).with(1, () => '/api/beds').when(Boolean, () => '/api/seeds').exhaustive());`);
  expect(requests.map(({ urlPath }) => urlPath)).toEqual(['/api/beds', '/api/seeds']);
});
