import { expect, test } from 'vitest';
import { edgesOf, ofKind } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { chainOf, INVOKE, namesOf, only, rustApp, scanApp } from './support.js';

const API = { 'src/api.ts': `${INVOKE}export const hello = () => invoke('greet', { name: 'a' });` };
const component = (name: string, used = 'hello', from = './api') =>
  `import { ${used} } from '${from}';\nexport function ${name}() { return <b onClick={() => ${used}()} />; }`;
const flowOf = async (files: Files) => only(await scanApp({ ...API, ...files }), 'tauri_command_flow');

test('the shortest chain is primary, and the other components are alternates', async () => {
  const flow = await flowOf({
    'src/useHello.ts': "import { hello } from './api';\nexport function useHello() { return hello(); }",
    'src/Far.tsx': component('Far', 'useHello', './useHello'),
    'src/Near.tsx': component('Near'),
    'src/Other.tsx': component('Other'),
  });
  expect(chainOf(flow)).toBe('Near → hello → greet → greet → main');
  expect(flow).toMatchObject({
    primary_component: 'Near',
    primary_component_path: 'src/Near.tsx',
    primary_wrapper: 'hello',
    caller_count: 3,
    alternate_components: ['Far', 'Other'],
    windows: ['main'],
    confidence: 1,
  });
  expect(flow.source_paths).toEqual(
    expect.arrayContaining(['src/Far.tsx', 'src/useHello.ts', 'src/api.ts', 'src-tauri/src/lib.rs']),
  );
});

test('a component that only renders a caller is not one', async () => {
  const bundle = await scanApp({
    ...API,
    'src/Button.tsx': component('Button'),
    'src/App.tsx': "import { Button } from './Button';\nexport default function App() { return <Button />; }",
  });
  expect(only(bundle, 'tauri_command_flow')).toMatchObject({ caller_count: 1, alternate_components: [] });
  expect(edgesOf(bundle, 'calls')).toEqual(['App → Button', 'Button → hello']);
});

test("a component's own handlers count as the component", async () => {
  const bundle = await scanApp({
    'src/Form.tsx': `${INVOKE}export function Form() {
      const send = () => invoke('greet', { name: 'a' });
      function submit() { send(); }
      return <form onSubmit={submit} />;
    }`,
  });
  expect(chainOf(only(bundle, 'tauri_command_flow'))).toBe('Form → greet → greet → main');
  expect(only(bundle, 'tauri_invoke')).toMatchObject({ component: 'Form' });
  expect(namesOf(bundle, 'frontend_function')).toEqual([]);
});

test('the user of a function that a provider hands out comes before the provider', async () => {
  const flow = await flowOf({
    'src/auth.tsx': `import { createContext, useContext } from 'react';
      import { hello } from './api';
      const Auth = createContext(null);
      export function AuthProvider({ children }) {
        const prepare = () => hello();
        const login = () => prepare();
        const logout = () => {};
        return <Auth.Provider value={{ login, logout }}>{children}</Auth.Provider>;
      }
      export const useAuth = () => useContext(Auth);`,
    'src/Login.tsx': `import { useAuth } from './auth';
      export function Login() { const { login } = useAuth(); return <b onClick={login} />; }`,
    'src/Logout.tsx': `import { useAuth } from './auth';
      export function Logout() { const { logout } = useAuth(); return <b onClick={logout} />; }`,
  });
  expect(flow).toMatchObject({ primary_component: 'Login', alternate_components: ['AuthProvider'] });
});

test('a cycle among the callers ends', async () => {
  const flow = await flowOf({
    'src/loop.ts': `import { hello } from './api';
      export function ping() { pong(); hello(); }
      export function pong() { ping(); }`,
    'src/Game.tsx': component('Game', 'pong', './loop'),
  });
  expect(chainOf(flow)).toBe('Game → pong → ping → hello → greet → greet → main');
});

test('without a component the chain starts at code that nothing calls', async () => {
  const flow = await flowOf({
    'src/start.ts': "import { hello } from './api';\nexport function start() { hello(); }",
  });
  expect(chainOf(flow)).toBe('start → hello → greet → greet → main');
  expect(flow.caller_count).toBe(0);
  expect(flow.primary_component).toBeUndefined();
});

test('a command that nothing calls still has a flow', async () => {
  const bundle = await scanApp({});
  expect(chainOf(only(bundle, 'tauri_command_flow'))).toBe('greet → main');
  expect(only(bundle, 'tauri_command').called_by_frontend).toBe(false);
});

test('twins share a flow, and a call reaches both', async () => {
  const twin = (cfg: string) => `#[cfg(${cfg})]\n#[tauri::command]\nfn greet(name: String) {}\n`;
  const bundle = await scanApp({
    ...API,
    'src-tauri/src/lib.rs': rustApp(twin('unix') + twin('windows'), 'greet'),
  });
  expect(ofKind(bundle, 'tauri_command_flow')).toHaveLength(1);
  expect(edgesOf(bundle, 'describes')).toEqual(['greet → greet', 'greet → greet']);
  expect(edgesOf(bundle, 'invokes')).toEqual(['greet → greet', 'greet → greet']);
});

test('a forwarding function is a step, but its other callers are not', async () => {
  const bundle = await scanApp({
    'src/ipc.ts': `${INVOKE}export const send = (name, args) => invoke(name, args);`,
    'src/Hi.tsx':
      "import { send } from './ipc';\nexport const Hi = () => <b onClick={() => send('greet', { name: 1 })} />;",
    'src/Bye.tsx':
      "import { send } from './ipc';\nexport const Bye = () => <b onClick={() => send('leave')} />;",
  });
  const flow = only(bundle, 'tauri_command_flow');
  expect(chainOf(flow)).toBe('Hi → greet → send → greet → main');
  expect(flow).toMatchObject({ caller_count: 1, primary_transport: 'send' });
});

test('only functions on a chain get a document', async () => {
  const bundle = await scanApp({
    ...API,
    'src/text.ts': 'export const shout = (text) => text.toUpperCase();',
  });
  expect(namesOf(bundle, 'frontend_function')).toEqual(['hello']);
});

test('without a window named main, the chain ends at the one that is declared first', async () => {
  const config = { identifier: 'a.b', app: { windows: [{ label: 'home' }, { label: 'about' }] } };
  const flow = await flowOf({ 'src-tauri/tauri.conf.json': JSON.stringify(config) });
  expect(flow.primary_flow?.at(-1)?.name).toBe('home');
  expect(flow.windows).toEqual(expect.arrayContaining(['about', 'home']));
});
