import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { edgesOf, ofKind, scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { INVOKE, LISTEN, namesOf, only, rustApp, scanApp } from './support.js';

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

test('calls and events stay within their own app', async () => {
  const app = {
    ...APP,
    'src/App.tsx': `${INVOKE}${LISTEN}listen('hi', () => {});\nexport default () => <b onClick={() => invoke('greet')} />;`,
    'src-tauri/src/lib.rs': rustApp(
      '#[tauri::command]\nfn greet(app: tauri::AppHandle) { app.emit("hi", ()); }',
      'greet',
    ),
  };
  const bundle = await scanFiles({ ...under('one', app), ...under('two', app) });
  const folderOf = (id: string) =>
    bundle.artifacts.find((artifact) => artifact.id === id)?.source_path?.slice(0, 3);
  const links = bundle.edges
    .filter(({ edge_type }) => edge_type === 'invokes' || edge_type === 'emits_to')
    .map((edge) => `${edge.edge_type} ${folderOf(edge.from_id)} ${folderOf(edge.to_id)}`);
  expect(links.sort()).toEqual([
    'emits_to one one',
    'emits_to two two',
    'invokes one one',
    'invokes two two',
  ]);
  expect(ofKind(bundle, 'tauri_command_flow')).toHaveLength(2);
});

test('a call goes to the registered function, not to its namesake', async () => {
  const bundle = await scanApp({
    'src/api.ts': `${INVOKE}invoke('greet');`,
    'src-tauri/src/lib.rs': rustApp('mod new;\nmod old;', 'new::greet'),
    'src-tauri/src/new.rs': '#[tauri::command]\npub fn greet() {}',
    'src-tauri/src/old.rs': '#[tauri::command]\npub fn greet() {}',
  });
  const called = ofKind(bundle, 'tauri_command').filter((command) => command.called_by_frontend);
  expect(called.map(({ source_path }) => source_path)).toEqual(['src-tauri/src/new.rs']);
  expect(only(bundle, 'tauri_command_flow').source_path).toBe('src-tauri/src/new.rs');
});

const PLUGIN = {
  'Cargo.toml':
    '[package]\nname = "tauri-plugin-bell"\nlinks = "tauri-plugin-bell"\n[dependencies]\ntauri = "2"\n',
  'build.rs': 'fn main() { tauri_plugin::Builder::new(&["ring"]).build(); }',
  'src/lib.rs': `use tauri::{plugin::{Builder, TauriPlugin}, Emitter, Runtime};
    #[tauri::command]
    fn ring<R: Runtime>(app: tauri::AppHandle<R>) { app.emit("rung", ()).unwrap(); }
    pub fn init<R: Runtime>() -> TauriPlugin<R> {
        Builder::new("bell").invoke_handler(tauri::generate_handler![ring]).on_drop(|_| {}).build()
    }`,
  'package.json': '{ "name": "bell-js" }',
  'guest-js/index.ts': `${INVOKE}${LISTEN}
    const send = () => invoke('plugin:bell|ring');
    export function ringTwice() { send(); send(); }
    export const onRung = (handler) => listen('rung', handler);`,
};

test('a folder with only a plugin links its package to it', async () => {
  const bundle = await scanFiles(PLUGIN);
  expect(edgesOf(bundle, 'invokes_plugin_command')).toEqual(['ring → ring']);
  expect(edgesOf(bundle, 'emits_to')).toEqual(['rung → rung']);
  expect(only(bundle, 'tauri_plugin_binding')).toMatchObject({
    plugin_export: 'ringTwice',
    plugin_name: 'bell',
    invoke_key: 'plugin:bell|ring',
  });
  expect(only(bundle, 'tauri_plugin_lifecycle_hook')).toMatchObject({
    plugin_name: 'bell',
    hook_name: 'on_drop',
  });
});

test("an app's own call of a plugin is not a binding", async () => {
  const app = { ...APP, 'src/bell.ts': `${INVOKE}export const ring = () => invoke('plugin:bell|ring');` };
  const bundle = await scanFiles({ ...PLUGIN, ...under('demo', app) });
  expect(namesOf(bundle, 'tauri_plugin_binding')).toEqual(['ringTwice']);
});

test('a frontend without a crate still scans', async () => {
  const bundle = await scanFiles({ 'src/App.tsx': APP['src/App.tsx']! });
  expect(only(bundle, 'tauri_invoke')).toMatchObject({ invoke_key: 'greet', component: 'App' });
  expect(bundle.warnings.filter(({ severity }) => severity === 'error')).toEqual([]);
});
