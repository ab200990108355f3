import { expect, test } from 'vitest';
import { edgesOf } from '../support/scan.js';
import { namesOf, only, rustApp, scanApp } from './support.js';

const scanRust = (items: string, ...registered: string[]) =>
  scanApp({ 'src-tauri/src/lib.rs': rustApp(items, ...registered) });

test('a function that a command reaches has a document, however deep it lies', async () => {
  const bundle = await scanApp({
    'src-tauri/src/lib.rs': rustApp(
      `mod store;
      #[tauri::command] fn save(store: tauri::State<store::Store>) { one(&store) }
      fn one(store: &store::Store) { two(store) }
      fn two(store: &store::Store) { three(store) }
      fn three(store: &store::Store) { store.back_up(); one(store) }
      fn unused() {}`,
      'save',
    ),
    'src-tauri/src/store.rs': `pub struct Store;
impl Store {
    /// Copies the database.
    pub fn back_up(&self) {
    }
    pub fn restore(&self) {}
}`,
  });
  expect(namesOf(bundle, 'rust_function')).toEqual(['Store::back_up', 'one', 'run', 'three', 'two']);
  expect(only(bundle, 'rust_function', 'Store::back_up')).toMatchObject({
    side: 'rust',
    source_path: 'src-tauri/src/store.rs',
    line_start: 4,
    line_end: 5,
    rust_fqn: 'demo_lib::store::Store::back_up',
    comments: ['Copies the database.'],
    apps: ['demo'],
  });
  expect(edgesOf(bundle, 'calls')).toEqual(
    expect.arrayContaining(['save → one', 'one → two', 'three → Store::back_up', 'three → one']),
  );
});

test('the setup of an app or a plugin reaches functions, from a closure or by name', async () => {
  const bundle = await scanApp({
    'src-tauri/src/lib.rs': `
      pub fn run() { hooked(tauri::Builder::default()).run(tauri::generate_context!()).unwrap(); }
      fn hooked(builder: tauri::Builder<Wry>) -> tauri::Builder<Wry> {
          builder.setup(|app| { migrate(); std::thread::spawn(watch); Ok(()) })
      }
      pub fn init() -> TauriPlugin<Wry> { tauri::plugin::Builder::new("zoo").setup(open_gates).build() }
      fn migrate() {} fn watch() {} fn open_gates() {} fn unused() {}`,
  });
  expect(namesOf(bundle, 'rust_function')).toEqual([
    'hooked',
    'init',
    'migrate',
    'open_gates',
    'run',
    'watch',
  ]);
});

test('a call on a trait object leads to each implementation, and not to the bare declaration', async () => {
  const bundle = await scanRust(
    `trait Feed { fn pull(&self); }
    struct Rss; impl Feed for Rss { fn pull(&self) {} }
    struct Atom; impl Feed for Atom { fn pull(&self) {} }
    #[tauri::command] fn refresh(feed: tauri::State<Box<dyn Feed>>) { feed.pull() }`,
    'refresh',
  );
  expect(namesOf(bundle, 'rust_function')).toEqual(['Atom::pull', 'Rss::pull', 'run']);
});

test('a method on an unknown receiver is a guess, and only if its name is telling', async () => {
  const bundle = await scanRust(
    `struct Pet; impl Pet { fn feed_now(&self) {} fn send(&self) {} fn to_row(&self) {} }
    struct Owner; impl Owner { fn to_row(&self) {} }
    #[tauri::command] fn tend(all: Vec<Thing>) { for one in all { one.feed_now(); one.send(); one.to_row(); } }`,
    'tend',
  );
  const calls = bundle.edges.filter(({ from_kind }) => from_kind === 'tauri_command');
  expect(calls).toMatchObject([{ edge_type: 'calls', to_name: 'Pet::feed_now', confidence: 0.6 }]);
});
