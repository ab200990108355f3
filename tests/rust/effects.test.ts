import { describe, expect, it } from 'vitest';
import type { Effect } from '../../src/model/effects.js';
import { handling, link, manifest } from './support.js';

const USES = `use std::{fs, fs::{File, OpenOptions}, path::{Path, PathBuf}, process::Command};
  use serde::{Deserialize, Serialize}; use tauri::{AppHandle, Manager, State};`;

/** The effects of the last function of the source, as a command. */
function effectsOf(source: string, dependencies = ''): Effect[] {
  const marked = source.replace(/((?:async )?fn \w+)(?![^]*\bfn )/, '#[tauri::command] $1');
  const { commands } = link(`${USES}\n${marked}`, { 'Cargo.toml': manifest('demo', dependencies) });
  expect(commands).toHaveLength(1);
  return commands[0]!.effects;
}

const SHELL = 'tauri-plugin-shell = "2"';
const OPENER = 'tauri-plugin-opener = "2"';
const UPDATER = 'tauri-plugin-updater = "2"';

describe('a process', () => {
  it.each([
    'fn act(tool: String) { Command::new(tool).spawn(); }',
    'fn act(tool: Option<String>) { let tool = tool.unwrap_or("hoe".into()); Command::new(&tool).spawn(); }',
    'fn act(dir: PathBuf) { tokio::process::Command::new(dir.join("hoe")).spawn(); }',
    '#[derive(Deserialize)] struct Job { tool: String } fn act(job: Job) { Command::new(job.tool.trim()).spawn(); }',
    'fn start(tool: &Path) { Command::new(tool).spawn(); } fn act(tool: String) { start(Path::new(&tool)) }',
    'fn act(tool: String) { std::thread::spawn(move || Command::new(tool).spawn()); }',
    'fn act(tool: String) { let start = |name: &str| Command::new(name).spawn(); start(&tool); }',
    'fn act(line: String) { Command::new("sh").arg("-c").arg(&line).spawn(); }',
    'fn act(bed: String) { Command::new("/bin/bash").args(["-lc", &format!("dig {bed}")]).spawn(); }',
    'fn act(url: String) { let mut c = Command::new("cmd.exe"); c.args(&["/C", "start", &url]); c.spawn(); }',
    'fn act(line: String) { let shell = std::env::var("SHELL")?; Command::new(shell).args(["-c", &line]); }',
    'fn act(bed: String) { Command::new("sh").args(["-c", &"dig BED".replace("BED", &bed)]); }',
    'fn act(args: Vec<String>) { Command::new("python3").args(args).spawn(); }',
    'fn act(line: String) { Command::new("sudo").args(["sh", "-c", &line]).spawn(); }',
    'fn quiet(p: &str) -> Command { Command::new(p) } fn act(code: String) { quiet("node").arg("-e").arg(code); }',
    'fn with(shell: &str, line: &str) { Command::new(shell).args(["-c", line]); } fn act(l: String) { with("zsh", &l) }',
    'fn act(app: AppHandle, line: String) { app.shell().command("sh").args(["-c", &line]).spawn(); }',
    'fn act(app: AppHandle, tool: String) { let shell = app.shell(); shell.command(tool).spawn(); }',
  ])('is chosen by the caller in %s', (source) => {
    expect(effectsOf(source, SHELL)).toEqual(['runs_chosen_process', 'runs_process']);
  });

  it.each([
    'fn act(branch: String) { Command::new("git").arg("switch").arg(branch).spawn(); }',
    'fn act(bed: String) { Command::new("python3").arg("dig.py").arg(bed).spawn(); }',
    'fn act(bed: String) { let mut c = Command::new("sh"); c.args(["-c", "dig $0"]); c.arg(bed); }',
    'fn act(bed: String) { Command::new("pwsh").args(["-File", "dig.ps1", &bed]).spawn(); }',
    'fn act(bed: String) { Command::new("sudo").args(["dig", &bed]).spawn(); }',
    'fn act(depth: u8) { Command::new("sh").args(["-c", &format!("dig {depth}")]).spawn(); }',
    '#[derive(Deserialize)] struct Job { depth: u8 } fn act(job: Job) { Command::new("sh").args(["-c", &format!("dig {}", job.depth)]); }',
    String.raw`fn act(text: String) { Command::new("osascript").args(["-e", &format!("say \"{}\"", text.replace('"', ""))]); }`,
    'fn act(kind: String) { Command::new(match kind.as_str() { "a" => "hoe", _ => "rake" }).spawn(); }',
    '#[derive(Deserialize)] enum Tool { Hoe } fn act(tool: Tool) { Command::new(tool.to_string()).spawn(); }',
    'struct Shed { tool: String } fn act(shed: State<Shed>, bed: String) { Command::new(&shed.tool).arg(bed); }',
    'fn start(tool: &str) { Command::new(tool).spawn(); } fn act(tool: String) { start("hoe") }',
    'fn act(tool: String) { let tool = "hoe"; Command::new(tool).spawn(); }',
    'fn act(app: AppHandle, bed: String) { app.shell().sidecar("hoe").unwrap().arg(bed).spawn(); }',
    'fn work() { Command::new("hoe").spawn(); } fn act() { std::thread::spawn(work); }',
  ])('is fixed in %s', (source) => {
    expect(effectsOf(source, SHELL)).toEqual(['runs_process']);
  });

  it.each([
    'fn act(name: String) { clap::Command::new(name).arg(name); }',
    'fn act(app: AppHandle) { app.shell(); }',
    'struct Bot; impl Bot { fn sidecar(&self, n: &str) {} } fn act(bot: State<Bot>, n: String) { bot.sidecar(&n) }',
    '#[cfg(test)] fn work() { Command::new("hoe"); } #[cfg(not(test))] fn work() {} fn act() { work() }',
    'fn act(tray: TrayIcon) { tray.on_menu_event(|_, _| { Command::new("hoe").spawn(); }); }',
    'fn work() { Command::new("hoe"); } fn act(app: AppHandle) { app.listen("dig", move |_| work()); }',
    'struct Hoe; impl Hoe { fn start(&self) { Command::new("hoe"); } } fn act() { TIMER.start() }',
  ])('is not run by %s', (source) => {
    expect(effectsOf(source, SHELL)).toEqual([]);
  });

  it.each([
    'fn act(app: AppHandle, url: String) { app.shell().open(url, None); }',
    'fn act(app: AppHandle, url: String) { app.opener().open_url(url, None::<&str>); }',
    'fn act(url: String) { open::that(url); }',
  ])('is not what opens a link in %s', (source) => {
    expect(effectsOf(source, `${SHELL}\n${OPENER}`)).toEqual(['opens_externally']);
  });

  it('is chosen by a caller that says what to open a file with', () => {
    expect(
      effectsOf(
        'fn act(app: AppHandle, with: Option<String>) { app.opener().open_path("a", with); }',
        OPENER,
      ),
    ).toEqual(['runs_chosen_process', 'runs_process', 'opens_externally']);
  });
});

describe('a path', () => {
  const WRITES: Effect[] = ['writes_chosen_path', 'writes_files'];
  it.each<[string, Effect[]]>([
    ['fn act(path: String) { fs::write(PathBuf::from(&path), "x"); }', WRITES],
    ['fn act(dir: String) { File::create(Path::new(&dir).join("beds.csv")); }', WRITES],
    ['fn act(dir: String) { tokio::fs::remove_dir_all(format!("{dir}/old")); }', WRITES],
    ['fn act(paths: Vec<String>) { for path in &paths { fs::remove_file(path); } }', WRITES],
    ['fn act(path: String) { OpenOptions::new().create(true).append(true).open(path); }', WRITES],
    [
      'fn real(p: &str) -> PathBuf { Path::new(p).canonicalize().unwrap() } fn act(p: String) { fs::write(real(&p), ""); }',
      WRITES,
    ],
    [
      'struct Log { at: PathBuf } impl Log { fn wipe(&self) { fs::write(&self.at, ""); } } fn act(at: PathBuf) { Log { at }.wipe() }',
      WRITES,
    ],
    [
      '#[derive(Deserialize)] struct Job { to: String } impl Job { fn run(&self) { fs::write(&self.to, ""); } } fn act(job: Job) { job.run() }',
      WRITES,
    ],
    ['fn act(path: String) { fs::read_to_string(path.to_string()); }', ['reads_chosen_path']],
    ['fn act(path: PathBuf) { fs::read_dir(path.parent().unwrap().to_path_buf()); }', ['reads_chosen_path']],
    ['fn act(path: PathBuf) { fs::read(path.to_string_lossy().as_ref()); }', ['reads_chosen_path']],
    ['fn act(path: String) { OpenOptions::new().read(true).open(path); }', ['reads_chosen_path']],
    ['fn act(from: String) { fs::copy(from, "beds.csv"); }', ['reads_chosen_path', 'writes_files']],
    [
      'fn act(app: AppHandle, name: String) { fs::read(app.path().app_data_dir().unwrap().join(name)); }',
      ['names_file'],
    ],
    ['fn act(id: String) { fs::write(format!("beds/{id}.csv"), ""); }', ['names_file', 'writes_files']],
    ['fn act(id: String) { fs::write(format!("beds/{}", id.replace("..", "")), ""); }', ['writes_files']],
    ['fn act(id: u32, text: String) { fs::write(format!("beds/{id}.csv"), text); }', ['writes_files']],
    [
      'struct Shed { at: PathBuf } fn act(shed: State<Shed>, path: String) { fs::write(&shed.at, path); }',
      ['writes_files'],
    ],
    [
      'mod disk { pub mod fs { pub fn write(p: &str) {} } } fn act(path: String) { disk::fs::write(&path) }',
      [],
    ],
    ['fn act(path: String) { Path::new(&path).exists(); fs::read("beds.csv"); }', []],
  ])('in %s gives %j', (source, effects) => {
    expect(effectsOf(source)).toEqual(effects);
  });

  it('is chosen only for the command that passes its argument to a shared helper', () => {
    const { commands } = link(`fn save(path: &str) { std::fs::write(path, ""); }
      #[tauri::command] fn chosen(path: String) { save(&path) }
      #[tauri::command] fn fixed(path: String) { chosen("beds.csv".into()) }`);
    expect(commands.map(({ effects }) => effects)).toEqual([WRITES, ['writes_files']]);
  });

  it("is followed through a plugin's extension trait", () => {
    const source = `struct Shed; impl Shed { fn remove(&self, path: &str) { fs::remove_file(path); } }
      trait ShedExt { fn shed(&self) -> Shed; }
      impl<T: Manager<Wry>> ShedExt for T { fn shed(&self) -> Shed { Shed } }
      fn act(app: AppHandle, path: String) { app.shed().remove(&path) }`;
    expect(effectsOf(source)).toEqual(WRITES);
  });

  it('is followed into the implementation of a TauRPC procedure', () => {
    const { commands } = link(`#[taurpc::procedures] trait Api { async fn save(path: String); }
      struct Beds; #[taurpc::resolvers] impl Api for Beds { async fn save(self, path: String) { std::fs::write(path, ""); } }`);
    expect(commands.map(({ effects }) => effects)).toEqual([WRITES]);
  });
});

describe('a secret', () => {
  it.each([
    'fn get_secret(key: String) -> Result<Option<String>, String> { store().find(&key) }',
    'fn token_for_account(id: String) -> String { lookup(id) }',
    'struct Shed { api_key: String } fn act(shed: State<Shed>) -> String { shed.api_key.clone() }',
    '#[derive(Serialize)] struct Session { access_token: String } fn act() -> Result<Session, String> { log_in() }',
    `#[derive(Serialize)] #[serde(rename_all = "camelCase")] struct Login { api_key: Option<String> }
     #[derive(Serialize)] struct Settings { logins: Vec<Login> } fn act() -> Settings { load() }`,
  ])('is returned by %s', (source) => {
    expect(effectsOf(source)).toEqual(['returns_secret']);
  });

  it.each([
    'fn get_secret(key: String) -> bool { true }',
    'fn set_password(password: String) -> Result<String, String> { Ok("Saved".into()) }',
    'fn log_in_with_token(token: String) -> String { user_name() }',
    'fn get_public_key() -> String { load() }',
    'fn get_masked_api_key() -> String { load() }',
    'fn act(token: String) -> String { token }',
    '#[derive(Serialize)] struct Page { next_page_token: String, max_tokens: u32, has_password: bool, key: String } fn act() -> Page { load() }',
    '#[derive(Serialize)] struct User { #[serde(skip_serializing)] password: String } fn act() -> User { load() }',
    '#[derive(Serialize)] struct Link { token: String } fn parse_link(url: String) -> Link { read(url) }',
  ])('is not returned by %s', (source) => {
    expect(effectsOf(source)).toEqual([]);
  });
});

it.each<[string, string, Effect[]]>([
  [
    'fn act(v: String) { keyring::Entry::new("a", "b").unwrap().set_password(&v); }',
    'keyring = "3"',
    ['keyring'],
  ],
  [
    'fn act() -> Result<String, E> { Ok(keyring::Entry::new("a", "b")?.get_password()?) }',
    'keyring = "3"',
    ['returns_secret', 'keyring'],
  ],
  ['fn act() { security_framework::passwords::delete_generic_password("a", "b"); }', '', ['keyring']],
  ['fn act(u: String) { let mut url = url::Url::parse(&u)?; url.set_password(None); }', 'keyring = "3"', []],
  ['fn act() { iota_stronghold::Stronghold::default(); }', '', ['keyring']],
  ['fn act() { security_framework::random::SecRandom::default(); }', '', []],
  [
    'struct Form; impl Form { fn set_password(&self, v: &str) {} } fn act(f: State<Form>) { f.set_password("") }',
    'keyring = "3"',
    [],
  ],
  [
    'async fn act(app: AppHandle) { app.updater()?.check().await?.unwrap().download_and_install(|_, _| {}, || {}).await; }',
    UPDATER,
    ['installs_update'],
  ],
  [
    'async fn act(app: AppHandle) { if let Some(u) = app.updater()?.check().await? { u.install(bytes); } }',
    UPDATER,
    ['installs_update'],
  ],
  [
    'async fn act(app: AppHandle) { tauri::updater::builder(app).check().await?.download_and_install().await; }',
    '',
    ['installs_update'],
  ],
  [
    'fn act() { self_update::backends::github::Update::configure().build()?.update(); }',
    '',
    ['installs_update'],
  ],
  ['async fn act(app: AppHandle) { app.updater()?.check().await; }', UPDATER, []],
  ['fn act() { self_update::backends::github::ReleaseList::configure().build()?.fetch(); }', '', []],
  ['fn act() { rayon::ThreadPoolBuilder::new().build()?.install(|| dig()); }', UPDATER, []],
  [
    'struct Addons; impl Addons { fn install(&self, n: &str) {} } fn act(a: State<Addons>) { a.install("x") }',
    UPDATER,
    [],
  ],
  [
    'fn act(client: State<reqwest::Client>) { client.post("u").query(&[("a", "b")]); }',
    'reqwest = "0.12"\nsqlx = "0.8"',
    ['network'],
  ],
  ['struct Job; impl Job { fn execute(&self) {} } fn act() { Job.execute() }', 'sqlx = "0.8"', []],
])('%s with %j has the effects %j', (source, dependencies, effects) => {
  expect(effectsOf(source, dependencies)).toEqual(effects);
});

describe('the way to an effect', () => {
  const chain = (length: number, argument: string): string =>
    Array.from({ length }, (_, at) => `fn step${at + 1}(p: &str) { step${at}(p) }`).join('\n') +
    `fn step0(p: &str) { fs::write(p, ""); } fn act(p: String) { step${length}(${argument}) }`;

  it('is up to six calls long, and longer for what the caller chooses', () => {
    expect(effectsOf(chain(5, '"a"'))).toEqual(['writes_files']);
    expect(effectsOf(chain(6, '"a"'))).toEqual([]);
    expect(effectsOf(chain(8, '&p'))).toEqual(['writes_chosen_path', 'writes_files']);
  });

  it('ends in helpers that call each other, or the next one many times', () => {
    const levels = Array.from(
      { length: 9 },
      (_, at) => `fn fan${at + 1}(p: &str) { ${`fan${at}(p);`.repeat(8)} }`,
    );
    const source = `fn fan0(p: &str) { fs::read(p); fan9(p) } ${levels.join('\n')} fn act(p: String) { fan8(&p) }`;
    expect(effectsOf(source)).toEqual(['reads_chosen_path']);
  });

  it('leads through the helpers of a file that no module declares', () => {
    const { commands } = link('', {
      'src/old.rs': 'fn save() { std::fs::write("a", ""); } #[tauri::command] fn act() { save() }',
    });
    expect(commands.map(({ effects }) => effects)).toEqual([['writes_files']]);
  });

  it('gives a helper only the effects of its own body', () => {
    const { functions } = link(`fn inner() { std::fs::write("a", ""); } fn outer() { inner() }
      #[tauri::command] fn act() { outer() } ${handling('act')}`);
    expect(functions.filter(({ effects }) => effects).map(({ name, effects }) => [name, effects])).toEqual([
      ['inner', ['writes_files']],
    ]);
  });
});
