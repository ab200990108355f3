import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { edgesOf, ofKind } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { chainOf, INVOKE, only, rustApp, scanApp } from './support.js';

const LOGIN = `#[tauri::command] fn sign_in() { log_in() }
fn log_in() { post("/auth/login") }
fn post(path: &str) { reqwest::Client::new().post(format!("https://a.test{path}")); }`;

function scanRust(items: string, files: Files = {}) {
  return scanApp({
    'src-tauri/Cargo.toml': `${String(APP['src-tauri/Cargo.toml'])}reqwest = "0.12"\n`,
    'src-tauri/src/lib.rs': rustApp(items, 'sign_in'),
    'src/App.tsx': `${INVOKE}export default function App() { invoke('sign_in'); return <p />; }`,
    ...files,
  });
}

test('a flow runs from the component through the command and its functions to the endpoint', async () => {
  const bundle = await scanRust(LOGIN);
  const flow = only(bundle, 'frontend_http_flow');
  expect(chainOf(flow)).toBe('App → sign_in → sign_in → log_in → post → POST /auth/login');
  expect(flow).toMatchObject({
    sent_by: ['rust'],
    side: 'rust',
    hosts: ['a.test'],
    http_client: 'reqwest',
    source_path: 'src-tauri/src/lib.rs',
    line_start: 3,
    primary_component: 'App',
    primary_wrapper: 'log_in',
    primary_transport: 'post',
    source_paths: ['src-tauri/src/lib.rs', 'src/App.tsx'],
    confidence: 1,
  });
  expect(edgesOf(bundle, 'calls_http_route')).toEqual(['log_in → /auth/login']);
  expect(edgesOf(bundle, 'uses_transport')).toEqual(['log_in → post']);
});

test('both sides share one flow, with the id that the frontend alone gives it', async () => {
  const form = {
    'src/Form.tsx': `export function Form() { fetch('/auth/login', { method: 'POST' }); return <p />; }`,
  };
  const alone = only(await scanApp(form), 'frontend_http_flow');
  const shared = only(await scanRust(LOGIN, form), 'frontend_http_flow');
  expect(alone.sent_by).toEqual(['frontend']);
  expect(shared).toMatchObject({
    id: alone.id,
    sent_by: ['frontend', 'rust'],
    side: 'frontend',
    primary_component: 'Form',
    alternate_components: ['App'],
  });
});

test('with no invoke a chain starts at the command, and with no command at the setup', async () => {
  const bundle = await scanRust('', {
    'src-tauri/src/lib.rs': `#[tauri::command] fn ping() { reqwest::get("https://a.test/ping"); }
      fn news() { reqwest::get("https://a.test/news"); poll() }
      fn poll() { news() }
      pub fn run() { tauri::Builder::default().setup(|_| poll()).invoke_handler(tauri::generate_handler![ping]); }`,
  });
  expect(ofKind(bundle, 'frontend_http_flow').map(chainOf).sort()).toEqual([
    'ping → GET /ping',
    'run → poll → news → GET /news',
  ]);
});

// Put together here, so that no scanner takes this file for a leak.
const KEY = ['q7Zk', 'P2vX', 'm9Rt', 'B4nW', 'c8Ly', 'H3dF'].join('');
const ID = ['9f1c7a52', '6be3', '4d08', 'a7f4', '3c95e1d2b806'].join('-');

test.each([
  ['https://ann:plumtree@a.test/pets', 'plumtree', '/pets'],
  ['https://ann:plum@quince&pear@a.test/pets', 'plum|quince|pear', '/pets'],
  ['https://ann:plum/tr?ee@a.test/pets', 'plum', '/pets'],
  ['https://plumtree@a.test/pets', 'plumtree', '/pets'],
  ['https://a.test/pets?t=plumtree', 'plumtree', '/pets'],
  ['https://a.test?t=plumtree@x/y', 'plumtree', '/'],
  ['https://a.test/pets#plumtree', 'plumtree', '/pets'],
  ['https://a.test/pets;session=plumtree', 'plumtree', '/pets'],
  [`https://a.test/hooks/${KEY}/send`, KEY, '/hooks/{key}/send'],
  [`https://a.test/bot4711:${KEY}/send`, KEY, '/{key}/send'],
  [`https://a.test/ping/${ID}`, ID, '/ping/{key}'],
])('the secret in %s reaches no document, from either side', async (url, secret, path) => {
  const bundle = await scanRust(`#[tauri::command] fn sign_in() {\nreqwest::get("${url}");\n}`, {
    'src/Form.tsx': `export function Form() {\nfetch('${url}');\nreturn <p />; }`,
  });
  expect(only(bundle, 'frontend_http_flow')).toMatchObject({
    normalized_path: path,
    hosts: ['a.test'],
    sent_by: ['frontend', 'rust'],
  });
  expect(JSON.stringify(bundle)).not.toMatch(new RegExp(secret, 'i'));
});

test('the finding on an unknown URL shows no credentials or query from its line', async () => {
  const bundle = await scanRust(`#[tauri::command] fn sign_in(host: String, path: String) {
    reqwest::get(format!("https://ann:plumtree@{host}/{path}?t=figleaf"));
  }`);
  expect(bundle.warnings.map(({ warning_type }) => warning_type)).toContain('dynamic_http');
  expect(JSON.stringify(bundle)).not.toMatch(/plumtree|figleaf/);
});

test.each([
  '/models/ggml-large-v3-turbo-q5_0.bin',
  '/api.v2.Billing/GetCreditsConfigurationV2',
  '/@scope/name',
])('%s is words, and stays', async (path) => {
  const bundle = await scanRust(
    `#[tauri::command] fn sign_in() { reqwest::get("https://a.test:8443${path}"); }`,
  );
  expect(only(bundle, 'frontend_http_flow')).toMatchObject({ normalized_path: path, hosts: ['a.test:8443'] });
});
