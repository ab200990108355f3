import { expect, test } from 'vitest';
import { edgesOf, ofKind } from '../support/scan.js';
import { chainOf, namesOf, only, scanApp } from './support.js';

const LOGIN = {
  'src/SignIn.tsx': `import { useSession } from './session';
    export function SignIn() { const { refetch } = useSession('a'); return <b onClick={refetch} />; }`,
  'src/session.ts': `import { usePost } from './http';
    export const useSession = (user: string) => usePost('v1/auth/login', { user });`,
  'src/http.ts': `import { fetch as nativeFetch } from '@tauri-apps/plugin-http';
    export const usePost = (route: string, data: unknown) =>
      nativeFetch(\`\${import.meta.env.VITE_API}/\${route}\`, { method: 'POST', body: JSON.stringify(data) });`,
};

test('a flow runs from the component through wrapper and transport to the endpoint', async () => {
  const bundle = await scanApp(LOGIN);
  expect(only(bundle, 'frontend_http_flow')).toMatchObject({
    name: '/v1/auth/login',
    display_name: 'POST /v1/auth/login',
    path_aliases: ['/auth/login'],
    primary_component: 'SignIn',
    primary_wrapper: 'useSession',
    primary_transport: 'usePost',
    source_paths: ['src/SignIn.tsx', 'src/http.ts', 'src/session.ts'],
    primary_flow: [
      { kind: 'frontend_component', name: 'SignIn', path: 'src/SignIn.tsx', line: 2 },
      { kind: 'frontend_api_wrapper', name: 'useSession', path: 'src/session.ts', line: 2 },
      { kind: 'frontend_transport', name: 'usePost', path: 'src/http.ts', line: 2 },
      { kind: 'frontend_http_endpoint', method: 'POST', path: '/v1/auth/login' },
    ],
  });
  expect(only(bundle, 'frontend_transport')).toMatchObject({
    transport_signature: { client: 'tauri-http', method: 'POST', path_param: 'route' },
  });
  expect(edgesOf(bundle, 'calls_api_wrapper')).toEqual(['SignIn → useSession']);
  expect(edgesOf(bundle, 'uses_transport')).toEqual(['useSession → usePost']);
  expect(edgesOf(bundle, 'calls_http_route')).toEqual(['useSession → /v1/auth/login']);
});

test('paths that differ only in their variables are one flow, and methods are not', async () => {
  const bundle = await scanApp({
    'src/pets.ts': `export const show = (petId) => fetch(\`https://a.example/pets/\${petId}\`);
      export const reload = (id) => fetch(\`https://b.example/pets/\${id}\`);
      export const remove = (id) => fetch(\`https://a.example/pets/\${id}\`, { method: 'DELETE' });`,
  });
  const flows = ofKind(bundle, 'frontend_http_flow').map(
    ({ display_name, hosts }) => `${display_name} ${hosts}`,
  );
  expect(flows.sort()).toEqual(['DELETE /pets/{id} a.example', 'GET /pets/{id} a.example,b.example']);
  expect(ofKind(bundle, 'frontend_api_wrapper').map((wrapper) => wrapper.normalized_path)).toEqual(
    Array(3).fill('/pets/{id}'),
  );
  expect(namesOf(bundle, 'frontend_function')).toEqual([]);
});

test('a call straight from a component gives a flow', async () => {
  const bundle = await scanApp({
    'src/News.tsx':
      "export function News() { return <b onClick={() => fetch('https://a.example/news')} />; }",
  });
  const flow = only(bundle, 'frontend_http_flow');
  expect(chainOf(flow)).toBe('News → GET /news');
  expect(flow).toMatchObject({ primary_component: 'News', caller_count: 1 });
});

test('a function with two endpoints is a wrapper of each, and its callers reach both', async () => {
  const bundle = await scanApp({
    'src/sync.ts':
      "export function sync() { fetch('https://a.example/pull'); fetch('https://a.example/push'); }",
    'src/Sync.tsx': "import { sync } from './sync';\nexport const Sync = () => <b onClick={sync} />;",
  });
  expect(ofKind(bundle, 'frontend_http_flow').map(chainOf).sort()).toEqual([
    'Sync → sync → GET /pull',
    'Sync → sync → GET /push',
  ]);
  expect(edgesOf(bundle, 'calls_api_wrapper')).toEqual(['Sync → sync', 'Sync → sync']);
});
