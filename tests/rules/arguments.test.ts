// Where the keys of a call come from.
import { describe, test } from 'vitest';
import { appConfig, expectFindings, handler, page, rust } from './support.js';

const AT = 'argument_mismatch src/App.tsx:2';

describe('a required key with no value', () => {
  test.each(['undefined', 'null'])('fails as %s', (value) =>
    expectFindings(page(`invoke('greet', { name: ${value} });`), [`error ${AT}`]),
  );

  test('passes when a spread may fill it', () =>
    expectFindings(page(`invoke('greet', { name: undefined, ...history.state });`), []));

  test('passes for a parameter that takes a null', () =>
    expectFindings(
      {
        ...page(`invoke('keep', { a: null, b: null });`),
        ...rust(handler('keep'), '#[tauri::command] fn keep(a: Option<u8>, b: serde_json::Value) {}'),
      },
      [],
    ));
});

describe('a declared type', () => {
  const sending = (type: string) =>
    page(
      `const send = (given: ${type}) => invoke('greet', given); send(history.state);`,
      'interface Named { name: string } interface Titled { title: string }',
    );

  test.each(['{ title: string }', 'Titled'])('%s lacks the key', (type) =>
    expectFindings(sending(type), [`warning ${AT}`]),
  );

  test.each([
    'Named',
    '{ name: string; spare: 1 }',
    'Titled & Record<string, string>',
    '{ [key: string]: string }',
  ])('%s may hold it', (type) => expectFindings(sending(type), []));

  test.each([
    ['{ title: string }', '(given) => given', [`warning ${AT}`]],
    ['{ name: string }', '(given) => given', []],
    ['{ title: string }', '({ title }) => ({ name: title })', []],
  ])('of an endpoint, %s, goes through %s', (type, query, expected) =>
    expectFindings(
      page(
        `createApi({ baseQuery, endpoints: (build) => ({ hello: build.mutation<void, ${type}>({ extraOptions: { command: 'greet' }, query: ${query} }) }) });`,
        `import { createApi } from '@reduxjs/toolkit/query'; const baseQuery = (args, _, extra) => invoke(extra.command, args);`,
      ),
      expected,
    ),
  );
});

describe('a frontend in Rust', () => {
  const sending = (args: string) => ({
    ...appConfig({ withGlobalTauri: true }),
    'ui/Cargo.toml':
      '[package]\nname = "ui"\n[dependencies]\nwasm-bindgen = "0.2"\nserde-wasm-bindgen = "0.6"',
    'ui/src/main.rs': `fn main() { invoke("greet", ${args}); }
      use wasm_bindgen::JsValue;
      #[wasm_bindgen] extern "C" { #[wasm_bindgen(js_namespace = ["window", "__TAURI__", "core"])] fn invoke(cmd: &str, args: JsValue); }
      #[derive(Serialize)] struct Titled { title: String }
      #[derive(Serialize)] struct Renamed { #[serde(rename = "name")] title: String, #[serde(skip)] spare: u8 }
      #[derive(Serialize)] struct Nested { #[serde(flatten)] inner: Renamed }`,
  });
  const value = (text: string) => `serde_wasm_bindgen::to_value(&${text}).unwrap()`;

  test.each([value('json!({ "title": a(1, 2) })'), value('Titled { title }'), 'JsValue::NULL'])(
    'lacks the key in %s',
    (args) => expectFindings(sending(args), ['error argument_mismatch ui/src/main.rs:1']),
  );

  test.each([
    value('json!({ "name": 1 })'),
    value('json!({ key: 1 })'),
    value('Renamed { title, spare }'),
    value('Nested { inner }'),
    'made()',
  ])('may send it in %s', (args) => expectFindings(sending(args), []));
});
