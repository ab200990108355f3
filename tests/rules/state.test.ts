import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { dependencies, expectFindings, handler, LIB, page, rust } from './support.js';

const TYPES = `use std::sync::{Arc, Mutex, RwLock}; use tauri::{Manager, State}; use tokio::sync::mpsc;
#[derive(Default, Clone)] pub struct Pond { depth: u32 }
pub struct Boat;
pub trait Float: Send + Sync {}
impl Pond {
  fn new() -> Self { Self { depth: 1 } }
  fn shared() -> Arc<Self> { Arc::new(Self::new()) }
  fn open() -> anyhow::Result<Self> { Ok(Self::new()) }
  async fn dig() -> Result<Mutex<Pond>, String> { todo!() }
  fn locked(self) -> Mutex<Self> { Mutex::new(self) }
}
struct Park { pond: Arc<Pond> }
fn park() -> Park { todo!() }
fn both() -> (Boat, Arc<Pond>) { todo!() }
type Shared<T> = Arc<Mutex<T>>;
type SharedPond = Shared<Pond>;`;

/** `fish`, on line 2, takes a state of this type, and the page calls it. */
const asking = (type: string, setup: string, items = '') => ({
  ...page(`invoke('fish');`),
  ...rust(
    `.setup(|app| { ${setup} Ok(()) })${handler('fish')}`,
    `#[tauri::command] fn fish(pond: State<'_, ${type}>) {}\n${items}\n${TYPES}`,
  ),
});

const MISSING = [`error state_not_managed ${LIB}:2`];

describe('the type that manage gives', () => {
  test.each([
    ['Pond', 'app.manage(Pond { depth: 2 });'],
    ['Pond', 'app.manage(Pond::default());'],
    ['Pond', 'app.manage(Pond::open().map_err(|e| e.to_string())?);'],
    [
      'Pond',
      'let pond = match Pond::open() { Ok(found) => found, Err(e) => { log(e); return Ok(()); } }; app.manage(pond);',
    ],
    ['Pond', 'if let Ok(pond) = Pond::open() { app.manage(pond.clone()); }'],
    ['Pond', 'let pond: Pond = serde_json::from_str("")?; Manager::manage(app, pond);'],
    ['Pond', 'app.manage::<Pond>(make());'],
    ['Arc<Pond>', 'let pond = Pond::new(); let pond = Arc::new(pond); app.manage(Arc::clone(&pond));'],
    ['Arc<Pond>', 'app.manage(Pond::shared());'],
    ['Arc<Pond>', 'let park = park(); app.manage(park.pond.clone());'],
    ['Arc<Pond>', 'let (_, pond) = both(); app.manage(pond);'],
    ['Mutex<Pond>', 'app.manage(Pond::new().locked());'],
    ['Mutex<Pond>', 'app.manage(Mutex::<Pond>::default());'],
    ['Mutex<Pond>', 'app.manage(tauri::async_runtime::block_on(async { Pond::dig().await }).unwrap());'],
    ['SharedPond', 'app.manage(Arc::new(Mutex::new(Pond::new())));'],
    ['Arc<Mutex<Pond>>', 'app.manage(SharedPond::default());'],
    ['Mutex<Option<Pond>>', 'app.manage(Mutex::new(None));'],
    ['Mutex<i32>', 'app.manage(Mutex::new(0));'],
    ['Arc<dyn Float>', 'app.manage(Arc::new(Boat) as Arc<dyn Float>);'],
    ['tokio::sync::Mutex<Pond>', 'app.manage(tauri::async_runtime::Mutex::new(Pond::new()));'],
    ['mpsc::Sender<Pond>', 'let (sender, _) = tokio::sync::mpsc::channel(1); app.manage(sender);'],
    ['reqwest::Client', 'app.manage(reqwest::Client::builder().build()?);'],
  ])('is %s for %s', async (type, setup) => {
    await expectFindings({ ...dependencies('tokio = "1"\nreqwest = "0.12"'), ...asking(type, setup) }, []);
    await expectFindings(asking('RwLock<Boat>', setup), MISSING);
  });

  test.each([
    ['Pond', 'Mutex<Pond>', 'app.manage(Mutex::new(Pond::new()));'],
    ['Arc<Pond>', 'Pond', 'app.manage(Pond::new());'],
    ['Mutex<u32>', 'Mutex<i32>', 'app.manage(Mutex::new(0));'],
    ['Pond', 'Result<Pond>', 'app.manage(Pond::open());'],
    [
      'std::sync::Mutex<Pond>',
      'tokio::sync::Mutex<Pond>',
      'app.manage(tokio::sync::Mutex::new(Pond::new()));',
    ],
  ])('tells %s from %s', async (asked, managed, setup) => {
    const [found] = await expectFindings(asking(asked, setup), MISSING);
    expect(found!.message).toContain(`the state ${asked},`);
    expect(found!.remediation).toContain(`manages ${managed},`);
  });

  test('tells two types of one name apart by their module', async () => {
    const files = asking('Pond', 'app.manage(old::Pond);', 'mod old { pub struct Pond; }');
    const [found] = await expectFindings(files, MISSING);
    expect(found!.remediation).toContain('manages crate::old::Pond');
  });

  test('is that of either variable under two cfgs', async () => {
    const setup =
      '#[cfg(feature = "a")] let it = Pond::new(); #[cfg(not(feature = "a"))] let it = Boat; app.manage(it);';
    await expectFindings(asking('Pond', setup), []);
    await expectFindings(asking('Boat', setup), []);
  });

  test.each([
    'app.manage(serde_json::from_str("").unwrap_or(Pond::new()));',
    'app.manage(Default::default());',
    'app.manage(cache::Store::open().fetch_all());',
    'keep(app, Pond::new());',
    'put!(app, Pond::new());',
  ])('is unknown for %s, which is counted and no finding', async (setup) => {
    const items =
      'fn keep<T>(app: &App, it: T) { app.manage(it); } macro_rules! put { ($a:expr, $s:expr) => { $a.manage($s) } }';
    const files = asking('Pond', setup, setup.includes('(app, ') ? items : '');
    await expectFindings(files, []);
    const { summary } = await scanFiles({ ...APP, ...files });
    expect(JSON.stringify(summary)).toContain('1 state that an untyped value may give');
  });

  test('may be any number where a variable holds the literal', () =>
    expectFindings(asking('Mutex<u32>', 'let start = 0; count(start); app.manage(Mutex::new(start));'), []));
});

describe('where a state is asked for', () => {
  const reading = (body: string, items = '') => ({
    ...page(`invoke('fish');`),
    ...rust(
      handler('fish'),
      `#[tauri::command] fn fish(app: tauri::AppHandle) { ${body} }\n${items}\n${TYPES}`,
    ),
  });

  test.each([
    'app.state::<Pond>();',
    'let pond: State<Pond> = app.state();',
    'app.state::<Mutex<Vec<u8>>>();',
  ])('it is read by %s', (body) => expectFindings(reading(body), MISSING));

  test.each([
    'app.try_state::<Pond>();',
    'if app.try_state::<Pond>().is_some() { app.state::<Pond>(); }',
    'app.state::<tauri::Env>();',
    'app.state::<tauri_plugin_bell::Bell>();',
    'app.state::<Unseen>();',
  ])('%s is no finding', (body) => expectFindings(reading(body), []));

  test('an alias of State is a State', async () => {
    const items = `#[tauri::command] fn fish(pond: Held<'_, Pond>) {}\ntype Held<'a, T> = State<'a, Mutex<T>>;\n${TYPES}`;
    const [found] = await expectFindings(
      { ...page(`invoke('fish');`), ...rust(handler('fish'), items) },
      MISSING,
    );
    expect(found!.message).toBe(
      'The command fish takes the state Mutex<Pond>, but that type is never managed.',
    );
  });

  test('code that nothing reaches is a warning, under the same cause', async () => {
    const found = await expectFindings(
      reading('app.state::<Pond>();', 'fn drain_pond(app: &AppHandle) { app.state::<Pond>(); }'),
      [...MISSING, `warning state_not_managed ${LIB}:3`],
    );
    expect(found.find(({ severity }) => severity === 'warning')!.caused_by).toBe(
      found.find(({ severity }) => severity === 'error')!.id,
    );
  });

  test('a command that no page calls is a warning', () =>
    expectFindings({ ...asking('Pond', ''), ...page('') }, [`warning state_not_managed ${LIB}:2`]));

  test("a library's type is a warning beside a third-party plugin", () =>
    expectFindings(
      {
        ...dependencies('tauri-plugin-bell = "1"\nreqwest = "0.12"'),
        ...asking('reqwest::Client', 'app.handle().plugin(tauri_plugin_bell::init())?;'),
      },
      [`warning state_not_managed ${LIB}:2`],
    ));

  test('a module that was not read may manage it', () => expectFindings(asking('Pond', '', 'mod made;'), []));

  test("a library's generic type is not any other that is managed", () =>
    expectFindings(
      { ...dependencies('tokio = "1"'), ...asking('mpsc::Sender<Pond>', 'app.manage(Arc::new(Boat));') },
      MISSING,
    ));

  test('a shared command is judged only for the apps that call it, while another one manages its state', async () => {
    const app = (dir: string, calls: string) => ({
      [`${dir}/Cargo.toml`]: `[package]\nname = "${dir}"\n[dependencies]\ntauri = "2"\nkit = { path = "../kit" }`,
      [`${dir}/tauri.conf.json`]: `{ "identifier": "org.example.${dir}" }`,
      [`${dir}/src/main.rs`]: `fn main() { tauri::Builder::default()${calls}.run(context()); }`,
    });
    const appsLacking = async (calls: string) => {
      const { warnings } = await scanFiles({
        ...app('one', `${calls}.invoke_handler(tauri::generate_handler![kit::fish])`),
        ...app('two', ''),
        'kit/Cargo.toml': '[package]\nname = "kit"\n[dependencies]\ntauri = "2"',
        'kit/src/lib.rs': 'pub struct Pond; #[tauri::command] pub fn fish(pond: tauri::State<Pond>) {}',
      });
      return warnings
        .filter((one) => one.warning_type === 'state_not_managed')
        .map(({ severity }) => severity);
    };
    expect(await appsLacking('.manage(kit::Pond)')).toEqual([]);
    expect(await appsLacking('')).toEqual(['error']);
  });

  test('Tauri 1 has the same fault', async () => {
    const { warnings } = await scanFiles({
      ...APP,
      ...asking('Pond', 'app.manage(Boat);'),
      'src/App.tsx': `import { invoke } from '@tauri-apps/api/tauri'; export default () => <p onClick={() => invoke('fish')} />;`,
      'src-tauri/Cargo.toml': String(APP['src-tauri/Cargo.toml']).replaceAll('"2"', '"1"'),
    });
    expect(warnings.filter((one) => one.warning_type === 'state_not_managed')).toMatchObject([
      { severity: 'error' },
    ]);
  });
});

describe('a manage that does not count', () => {
  test('stands in a function that nothing calls', async () => {
    const [found] = await expectFindings(
      asking('Pond', '', 'fn fill_pond(app: &App) { app.manage(Pond::new()); }'),
      MISSING,
    );
    expect(found!.message).toContain(`only at ${LIB}:3, which nothing runs`);
  });

  test('but counts when the function is called by another name', () =>
    expectFindings(
      {
        ...asking('Pond', 'water::start_water(app);', 'mod water;'),
        'src-tauri/src/water.rs':
          'mod inner { pub fn fill_pond(app: &App) { app.manage(crate::Pond::new()); } } pub use inner::fill_pond as start_water;',
      },
      [],
    ));

  test('is compiled for one platform', async () => {
    const files = asking('Pond', '#[cfg(target_os = "macos")] app.manage(Pond::new());');
    const [found] = await expectFindings(files, [`warning state_not_managed ${LIB}:2`]);
    expect(found!.message).toContain('not managed on linux and windows');
  });

  test('but counts where the command is listed under the same cfg', () => {
    const files = asking('Pond', '#[cfg(windows)] app.manage(Pond::new());');
    return expectFindings(
      { ...files, [LIB]: String(files[LIB]).replace(', fish]', ', #[cfg(windows)] fish]') },
      [],
    );
  });
});

describe('the order of the start', () => {
  const READ = 'app.state::<Pond>();';
  const MANAGE = 'app.manage(Pond::new());';
  const starting = (setup: string, items = '') =>
    rust(`.setup(|app| { ${setup} Ok(()) })${handler()}`, `${items}\n${TYPES}`);

  test.each([
    [`${READ} ${MANAGE}`, '', 1],
    [`read_pond(app); ${MANAGE}`, `fn read_pond(app: &App) { ${READ} }`, 2],
    [`${READ} fill_pond(app);`, `fn fill_pond(app: &App) { ${MANAGE} }`, 1],
    [`${READ} tauri::async_runtime::spawn(async move { ${MANAGE} });`, '', 1],
    [
      `tauri::async_runtime::block_on(read_pond(app)); ${MANAGE}`,
      `async fn read_pond(app: &App) { ${READ} }`,
      2,
    ],
  ])('%s reads too early', async (setup, items, line) => {
    const [found] = await expectFindings(starting(setup, items), [`error state_not_managed ${LIB}:${line}`]);
    expect(found!.message).toContain('managed only afterwards');
  });

  test('so does a setup that is given by name', () =>
    expectFindings(
      rust(`.setup(start)${handler()}`, `fn start(app: &mut App) { ${READ} ${MANAGE} }\n${TYPES}`),
      [`error state_not_managed ${LIB}:2`],
    ));

  test('and a read between build and run', () => {
    const main = `pub fn run() { let app = tauri::Builder::default().setup(|app| { ${MANAGE} Ok(()) }).build(context()).unwrap();\n${READ} app.run(|_, _| {}); }`;
    return expectFindings({ ...page(''), [LIB]: `${main}\n${TYPES}` }, MISSING);
  });

  test("and a plugin's setup, which runs before the app's", async () => {
    const plugin = `fn own() -> TauriPlugin<Wry> { tauri::plugin::Builder::new("own").setup(|app, _| { ${READ} Ok(()) }).build() }`;
    const given = (calls: string) => rust(calls + handler(), `${plugin}\n${TYPES}`);
    await expectFindings(given(`.setup(|app| { ${MANAGE} Ok(()) }).plugin(own())`), MISSING);
    await expectFindings(given(`.setup(|app| { ${MANAGE} app.handle().plugin(own()); Ok(()) })`), []);
    await expectFindings(given('.setup(|_| Ok(())).plugin(own()).manage(Pond::new())'), []);
  });

  test('a helper that reads only in a branch is a warning', () =>
    expectFindings(
      starting(`read_pond(app); ${MANAGE}`, `fn read_pond(app: &App) { if ready() { ${READ} } }`),
      [`warning state_not_managed ${LIB}:2`],
    ));

  test.each([
    [`${MANAGE} ${READ}`, ''],
    [`app.listen_any("tauri://focus", move |_| { ${READ} }); ${MANAGE}`, ''],
    [`let later = move || { ${READ} }; ${MANAGE} later();`, ''],
    [`std::thread::spawn(move || { ${READ} }); ${MANAGE}`, ''],
    [`tasks.push(async move { ${READ} }); ${MANAGE}`, ''],
    [`tauri::async_runtime::spawn(read_pond(app)); ${MANAGE}`, `async fn read_pond(app: App) { ${READ} }`],
    [`std::thread::spawn(move || { ${MANAGE} }); wait(); ${READ}`, ''],
    [`std::thread::spawn(move || { ${MANAGE} }); ${READ}`, ''],
    [`fill_pond(app); ${READ} fill_pond(app);`, `fn fill_pond(app: &App) { ${MANAGE} }`],
    [`let fill = || { ${MANAGE} }; fill(); ${READ}`, ''],
  ])('%s is not known to', (setup, items) => expectFindings(starting(setup, items), []));

  test('what the builder manages comes before setup, wherever it stands', () =>
    expectFindings(rust(`.setup(|app| { ${READ} Ok(()) }).manage(Pond::new())${handler()}`, TYPES), []));
});
