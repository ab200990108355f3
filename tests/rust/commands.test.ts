import { describe, expect, it } from 'vitest';
import { commands, handling, link, manifest, run } from './support.js';

describe('declarations', () => {
  it('describes a command', () => {
    const [command] = link(`mod pets;\n${handling('pets::feed')}`, {
      'src/pets.rs': `/// Feeds a pet.
        #[tauri::command(async)]
        /** Twice. */
        #[specta::specta]
        pub(crate) async fn feed<R: tauri::Runtime>(
            app: tauri::AppHandle<R>, // the app
            mut pet_id: u32,
        ) -> Result<(), String> where R: Send {
            Ok(())
        }`,
    }).commands;
    expect(command).toMatchObject({
      invokeKey: 'feed',
      fqn: 'demo_lib::pets::feed',
      path: 'src-tauri/src/pets.rs',
      line: 5,
      endLine: 10,
      signature:
        'pub(crate) async fn feed<R: tauri::Runtime>(app: tauri::AppHandle<R>, mut pet_id: u32) -> Result<(), String>',
      comments: ['Feeds a pet.', 'Twice.'],
      parametersKnown: true,
      registered: true,
    });
  });

  it('knows the attribute by what it is imported as', () => {
    const { registered } = link(`
      mod a { use tauri::command; #[command] fn bare() {} }
      mod b { use tauri::command as ipc; #[ipc] fn renamed() {} }
      mod c { #[cfg_attr(feature = "ui", ::tauri::command)] fn conditional() {} }
      mod d { use poise::command; #[command(slash_command)] fn chat_bot() {} }
      #[derive(clap::Parser)] #[command(name = "cli")] struct Cli { #[command(subcommand)] sub: Sub }
      // #[tauri::command] fn commented() {}
      const HELP: &str = "#[tauri::command] fn quoted() {}";
      #[cfg(test)] mod tests { #[tauri::command] fn only_in_tests() {} }
      ${run()}`);
    expect(Object.keys(registered)).toEqual(['bare', 'renamed', 'conditional']);
  });

  it.each([
    ['2.11.0', 'new-name'],
    ['2.10.3', 'old'],
  ])('with Tauri %s a renamed command is called %s', (version, key) => {
    const { app } = link(`#[tauri::command(rename = "new-name")] fn old() {}\n${handling('old')}`, {
      'Cargo.lock': `[[package]]\nname = "tauri"\nversion = "${version}"\n`,
    });
    expect([...app.registeredKeys]).toEqual([key]);
  });

  it('gives twins their platforms', () => {
    const map = link(
      `#[cfg_attr(windows, path = "win.rs")] #[cfg_attr(not(windows), path = "other.rs")] mod os;
       #[tauri::command] #[cfg(target_os = "macos")] fn dock() {}
       ${commands('tray')}${handling('os::beep, dock, #[cfg(desktop)] tray')}`,
      { 'src/win.rs': commands('beep'), 'src/other.rs': `#![cfg(desktop)]\n${commands('beep')}` },
    );
    expect(
      map.commands.map(({ name, platforms, registered }) => `${name} ${platforms} ${registered}`),
    ).toEqual([
      'dock macOS true',
      'tray linux,macOS,windows true',
      'beep linux,macOS true',
      'beep windows true',
    ]);
  });

  it('marks the commands of a file that no module declares, and ignores its builder', () => {
    const map = link(commands('kept') + handling('kept'), {
      'src/old.rs': commands('gone') + handling('gone'),
    });
    expect(map.commands[1]).toMatchObject({ name: 'gone', orphan: true, registered: false, apps: [] });
    expect([...map.app.registeredKeys]).toEqual(['kept']);
  });

  it('lists the procedures of TauRPC without claiming to know their handler', () => {
    const map =
      link(`#[taurpc::procedures(path = "pets")] trait Pets { async fn list(); #[taurpc(event)] async fn fed(); }
      ${run('.invoke_handler(taurpc::create_ipc_handler(PetsImpl.into_handler()))')}`);
    expect(map.registered).toEqual({ 'TauRPC__pets.list': 'unknown' });
  });
});

describe('parameters', () => {
  const rolesOf = (parameters: string, items = '', attribute = '') =>
    link(`${items}\n#[tauri::command${attribute}] fn f(${parameters}) {}`).commands[0]!.parameters.map(
      ({ key, role }) => `${key ?? '-'} ${role}`,
    );

  it('tells keys from what Tauri supplies', () => {
    const parameters = `w: tauri::Window, s: State<'_, HashMap<A, B>>, pet_name: &str, r#type: Option<u8>,
      on_tick: Channel<u8>, pair: (u8, u8), BedId(b): BedId`;
    expect(
      rolesOf(
        parameters,
        'use tauri::{ipc::Channel, State}; #[derive(serde::Deserialize)] struct BedId(u8);',
      ),
    ).toEqual([
      '- injected',
      '- injected',
      'petName required',
      'type optional',
      'onTick channel',
      'pair required',
      'bedId required',
    ]);
  });

  it("follows aliases, and knows the app's own types", () => {
    const items = `type Db<'a> = tauri::State<'a, Pool>; type Maybe = Option<u8>; type Again = Maybe;
      struct Doc; impl<'de, R: Runtime> CommandArg<'de, R> for Doc { fn from_command(c: Item) -> Doc { Doc } }
      #[derive(Deserialize)] struct Channel { id: u8 }`;
    expect(
      rolesOf("db: Db<'_>, n: Again, doc: Doc, tv_channel: Channel", items, '(rename_all = "snake_case")'),
    ).toEqual(['- injected', 'n optional', '- injected', 'tv_channel required']);
  });

  it('is unsure of what it cannot see', () => {
    const items = '#[derive(Deserialize)] #[serde(transparent)] struct Loose(Option<u8>);';
    expect(rolesOf('a: other::Session, b: Generated, c: Loose, #[cfg(unix)] d: u8', items)).toEqual(
      ['a', 'b', 'c', 'd'].map((key) => `${key} unknown`),
    );
  });

  it.each([
    '#[tauri::command] fn f(request: tauri::ipc::Request) {}',
    '#[auth::guarded] #[tauri::command] fn f(id: u8) {}',
  ])('does not know the keys of %s', (text) => {
    expect(link(text).commands[0]!.parametersKnown).toBe(false);
  });
});

describe('macros', () => {
  it("expands the file's own macros", () => {
    const map = link(`
      macro_rules! getters { ($($ty:ident),*) => { paste::paste! { $(
        #[tauri::command] fn [<get_ $ty:snake>](item_id: u32) -> $ty { todo!() }
      )* } } }
      macro_rules! all { ($($name:path),* $(,)?) => { tauri::generate_handler![$($name),*] } }
      getters!(PetOwner, Vet);
      ${run('.invoke_handler(all![get_pet_owner,])')}`);
    expect(map.registered).toEqual({ get_pet_owner: true, get_vet: false });
    expect(map.commands[0]).toMatchObject({ line: 6, parameters: [{ key: 'itemId', role: 'required' }] });
  });

  it('knows a command that a macro of another file makes by its entry in the list', () => {
    const { app } = link(`#[macro_use] mod macros; getter!(get_pet);\n${handling('get_pet')}`, {
      'src/macros.rs': 'macro_rules! getter { ($name:ident) => { #[tauri::command] fn $name() {} } }',
    });
    expect(app).toMatchObject({ registeredKeys: new Set(['get_pet']), handlersKnown: true });
    expect(app.commands).toMatchObject([
      { invokeKey: 'get_pet', line: 2, registered: true, parametersKnown: false },
    ]);
  });

  it('recognises an attribute macro of the repository that writes commands', () => {
    const map = link(
      `use acme::{api, timed}; #[api] pub fn list(ctx: Context) {} #[api] fn spare() {} #[timed] fn other() {}
       ${handling('wrapped_list::list')}`,
      {
        'Cargo.toml': manifest('demo', 'acme = { path = "acme" }'),
        'acme/Cargo.toml': manifest('acme', '', '[lib]\nproc-macro = true'),
        'acme/src/lib.rs': `#[proc_macro_attribute] pub fn api(a: T, b: T) -> T { wrap(b) }
          #[proc_macro_attribute] pub fn timed(a: T, b: T) -> T { b }
          fn wrap(item: T) -> T { quote! { #[tauri::command] #item } }`,
      },
    );
    expect(map.registered).toEqual({ list: true, spare: false });
    expect(map.commands[0]!.parametersKnown).toBe(false);
  });
});

it('finds what a command does through its helpers', () => {
  const map = link(
    `use std::{fs, process::Command};
     struct Store; impl Store { fn save(&self) { self.conn.execute("x", []); } }
     fn backup() { fs::write("a", "b"); }
     #[tauri::command] fn a() { Command::new("ls").output(); backup() }
     #[tauri::command] fn b(store: tauri::State<Mutex<Store>>) { store.lock().unwrap().save() }
     #[tauri::command] async fn c() { reqwest::get("u").await; }
     #[tauri::command] fn d() { fs::read("a"); clap::Command::new("x"); }`,
    { 'Cargo.toml': manifest('demo', 'rusqlite = "0.30"') },
  );
  expect(map.commands.map(({ effects }) => effects)).toEqual([
    ['runs_process', 'writes_files'],
    ['database'],
    ['network'],
    [],
  ]);
});

it('relates tests to the commands that they exercise', () => {
  const map = link(`pub mod pets;\n${handling('pets::feed, pets::walk, pets::wash')}`, {
    'src/pets.rs': `#[tauri::command] pub fn feed() { portion() } pub fn portion() {}\n${commands('walk', 'wash')}
      #[cfg(test)] mod tests { use super::*; #[test] fn weighs() { assert_eq!(portion(), ()); } }`,
    'tests/ipc.rs': `#[tokio::test] async fn walks() { demo_lib::pets::walk(); request(Request { cmd: "wash".into() }); }`,
  });
  expect(
    map.tests.map(({ name, functions, targets, command }) => [
      name,
      functions,
      targets.map((one) => one.name),
      command,
    ]),
  ).toEqual([
    [
      'pets::tests',
      ['weighs'],
      ['feed'],
      'cargo test --manifest-path src-tauri/Cargo.toml --lib pets::tests::',
    ],
    ['ipc', ['walks'], ['walk', 'wash'], 'cargo test --manifest-path src-tauri/Cargo.toml --test ipc'],
  ]);
});
