import { expect } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';

export const CONFIG = '.repo-search/tauri/source-map-tauri.toml';
export const LIB = 'src-tauri/src/lib.rs';
export const CAPABILITY = 'src-tauri/capabilities/default.json';

/**
 * Scans the files laid over the minimal app, and compares `severity rule path:line` of every error and warning.
 * Info findings are compared for the rules that `expected` or `infoRules` name. Returns the compared findings.
 */
export async function expectFindings(files: Files, expected: string[], infoRules: string[] = []) {
  const { warnings } = await scanFiles({ ...APP, ...files });
  const named = [...infoRules, ...expected.map((row) => row.split(' ')[1])];
  const found = warnings.filter(
    ({ severity, warning_type }) => severity !== 'info' || named.includes(warning_type),
  );
  const rows = found.map(
    (w) => `${w.severity} ${w.warning_type} ${w.source_path}${w.line_start ? `:${w.line_start}` : ''}`,
  );
  expect(rows.sort()).toEqual([...expected].sort());
  return found;
}

/** The app's page. Its statements start on line 2. */
export function page(statements: string, imports = ''): Files {
  return {
    'src/App.tsx': `import { invoke } from '@tauri-apps/api/core'; ${imports} export default function App() {\n${statements}\nreturn <p />; }`,
  };
}

/** The app's Rust. The builder's calls are on line 1, and the items start on line 2. */
export function rust(calls: string, items = ''): Files {
  const greet = '#[tauri::command] fn greet(name: String) {}';
  return {
    [LIB]: `${greet} pub fn run() { tauri::Builder::default()${calls}.run(tauri::generate_context!()).unwrap(); }\n${items}`,
  };
}

export const handler = (...names: string[]) =>
  `.invoke_handler(tauri::generate_handler![${['greet', ...names].join(', ')}])`;

export function capability(permissions: unknown[], rest: object = {}, identifier = 'default'): Files {
  const value = { identifier, windows: ['main'], permissions, ...rest };
  return { [`src-tauri/capabilities/${identifier}.json`]: JSON.stringify(value) };
}

export function appConfig(app: object): Files {
  const value = {
    identifier: 'org.example.demo',
    build: { frontendDist: '../dist' },
    app: { windows: [{}], ...app },
  };
  return { 'src-tauri/tauri.conf.json': JSON.stringify(value) };
}

export const dependencies = (lines: string): Files => ({
  'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}${lines}\n`,
});

/** An official plugin's crate, passed to the builder. */
export function withPlugin(name: string): Files {
  return {
    ...dependencies(`tauri-plugin-${name} = "2"`),
    ...rust(`.plugin(tauri_plugin_${name}::init())${handler()}`),
  };
}

/** A plugin `bell` in the repository, which registers `ring` (line 1) and `mute` (line 2). */
export function localPlugin(listed: string[], name = 'bell'): Files {
  return {
    ...dependencies('tauri-plugin-bell = { path = "../bell" }'),
    ...rust(`.plugin(tauri_plugin_bell::init())${handler()}`),
    'bell/Cargo.toml':
      '[package]\nname = "tauri-plugin-bell"\nlinks = "tauri-plugin-bell"\n[dependencies]\ntauri = "2"\n[build-dependencies]\ntauri-plugin = "2"',
    'bell/build.rs': `fn main() { tauri_plugin::Builder::new(&${JSON.stringify(listed)}).build(); }`,
    'bell/src/lib.rs': `#[tauri::command] fn ring() {}
#[tauri::command] fn mute() {}
pub fn init<R: tauri::Runtime>() -> tauri::plugin::TauriPlugin<R> {
  tauri::plugin::Builder::new("${name}").invoke_handler(tauri::generate_handler![ring, mute]).build()
}`,
  };
}
