import { expect, test } from 'vitest';
import { edgesOf } from '../support/scan.js';
import { INVOKE, only, rustApp, scanApp } from './support.js';

const SOURCE = {
  'src/ipc.ts': `${INVOKE}export const send = (name, args) => invoke(name, args);`,
  'src/api.ts': `import { send } from './ipc';
    export const hello = () => send('greet', { name: 'a' });
    export const api = { again: () => send('greet', { name: 'b' }) };`,
  'src/Hello.tsx':
    "import { hello } from './api';\nexport default function Hello() { return <b onClick={hello} />; }",
};
const withTest = (body: string) =>
  scanApp({ ...SOURCE, 'src/a.test.tsx': `import { test, vi } from 'vitest';\n${body}` });

test('an import by name relates the function, its invoke and the command', async () => {
  const bundle = await withTest("import { hello } from './api';\ntest('says hello', () => hello());");
  expect(edgesOf(bundle, 'tested_by')).toEqual([
    'greet → a.test.tsx',
    'greet → a.test.tsx',
    'hello → a.test.tsx',
  ]);
  expect(only(bundle, 'frontend_test')).toMatchObject({
    targets: ['hello'],
    imports: ['src/api.ts'],
    comments: ['says hello'],
  });
  expect(only(bundle, 'tauri_command')).toMatchObject({
    related_tests: ['src/a.test.tsx'],
    has_related_tests: true,
  });
});

test('a test of a component relates to the flow, but not to the command', async () => {
  const bundle = await withTest("import Greeter from './Hello';\ntest('renders', () => <Greeter />);");
  expect(edgesOf(bundle, 'tested_by')).toEqual(['Hello → a.test.tsx']);
  expect(only(bundle, 'tauri_command_flow').related_tests).toEqual(['src/a.test.tsx']);
});

test('an import is followed through a barrel that renames it', async () => {
  const bundle = await scanApp({
    ...SOURCE,
    'src/index.ts': "export { hello as hi } from './api';",
    'src/a.test.ts': "import { hi } from './index';\ntest('a', () => hi());",
  });
  expect(only(bundle, 'frontend_test').targets).toEqual(['hello']);
});

test('an import of a whole object is only a guess about its members', async () => {
  const { edges } = await withTest("import { api } from './api';\ntest('exists', () => api);");
  const tested = edges.filter(({ edge_type }) => edge_type === 'tested_by');
  expect(tested.filter(({ from_name }) => from_name !== 'api')).toMatchObject([
    { from_name: 'api.again', confidence: 0.6 },
  ]);
});

test.each([
  ["import { mockIPC } from '@tauri-apps/api/mocks';\nmockIPC((name) => name === 'greet');", ['greet']],
  [
    "vi.mock('@tauri-apps/api/core');\ntest('a', () => expect(spy).toHaveBeenCalledWith('greet'));",
    ['greet'],
  ],
  ["vi.mock('./ipc');\ntest('a', () => expect(spy).toHaveBeenCalledWith('greet'));", ['greet']],
  ["test('a', () => expect(label).toBe('greet'));", []],
])('%s mocks %j', async (body, mocked) => {
  const bundle = await withTest(body);
  expect(only(bundle, 'frontend_test').mocked_commands).toEqual(mocked);
  expect(only(bundle, 'tauri_command').has_related_tests).toBe(mocked.length > 0);
});

test('what a test imports only to mock is not tested by it', async () => {
  const bundle = await withTest(
    "import { hello } from './api';\nvi.mock('./api');\ntest('a', () => hello());",
  );
  expect(edgesOf(bundle, 'tested_by')).toEqual([]);
  expect(edgesOf(bundle, 'mocked_by')).toContain('hello → a.test.tsx');
});

test('a call in a test is not a caller', async () => {
  const bundle = await scanApp({ 'src/a.test.ts': `${INVOKE}test('a', () => invoke('greet'));` });
  expect(only(bundle, 'tauri_command').called_by_frontend).toBe(false);
});

test('a Rust test relates to the command that it calls', async () => {
  const items = `#[tauri::command]\nfn greet() {}\n#[tauri::command]\nfn leave() {}
    #[cfg(test)]\nmod tests { #[test] fn greets() { super::greet() } }`;
  const bundle = await scanApp({ 'src-tauri/src/lib.rs': rustApp(items, 'greet', 'leave') });
  expect(only(bundle, 'rust_test')).toMatchObject({ targets: ['greet'], side: 'test' });
  expect(only(bundle, 'tauri_command', 'greet').related_tests).toEqual(['src-tauri/src/lib.rs']);
  expect(only(bundle, 'tauri_command', 'leave').related_tests).toEqual([]);
});
