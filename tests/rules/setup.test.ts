import { describe, expect, test } from 'vitest';
import { dependencies, expectFindings, handler, LIB, localPlugin, page, rust } from './support.js';

const HOOK = '.setup(|_| { start(); Ok(()) })';

/** The statements start on line 2, and `b` is the builder. */
const building = (statements: string, items = '') => ({
  ...page(''),
  [LIB]: `pub fn run() { let mut b = tauri::Builder::default();\n${statements}\nb.run(tauri::generate_context!()).unwrap(); }\n${items}`,
});

describe('setup_overwritten', () => {
  const LOST = [`error setup_overwritten ${LIB}:2`];
  const HELPER = `fn with_tray(b: tauri::Builder<Wry>) -> tauri::Builder<Wry> { b${HOOK} }`;

  test.each([
    `b = b${HOOK}\n.plugin(own())${HOOK};`,
    `b = b${HOOK};\nlet b = b${HOOK};`,
    `#[cfg(desktop)] { b = b${HOOK}; }\nb = b${HOOK};`,
    `if debugging() { b = b${HOOK}; }\nb = b${HOOK};`,
  ])('reports the first hook of %s', async (statements) => {
    const [found] = await expectFindings(building(statements), LOST);
    expect(found!.remediation).toContain(`${LIB}:3`);
  });

  test('follows the builder through a helper', async () => {
    await expectFindings(building(`b = with_tray(b${HOOK});`, HELPER), LOST);
    await expectFindings(building(`b = with_tray(b)${HOOK};`, HELPER), [`error setup_overwritten ${LIB}:4`]);
    await expectFindings(building('b = with_tray(b);', HELPER), []);
  });

  test('passes helpers that give their hooks under opposite cfgs', () => {
    const helper = (name: string) =>
      `fn for_${name}(b: tauri::Builder<Wry>) -> tauri::Builder<Wry> { #[cfg(${name})] let b = b${HOOK}; b }`;
    return expectFindings(
      building('b = for_mobile(for_desktop(b));', helper('desktop') + helper('mobile')),
      [],
    );
  });

  test('follows it out of the function that makes it', () =>
    expectFindings(
      {
        ...page(''),
        [LIB]: `pub fn run() { base()${HOOK}.run(context()); }\nfn base() -> tauri::Builder<Wry> { tauri::Builder::default()${HOOK} }`,
      },
      LOST,
    ));

  test('is a warning when only some builds give the second', () =>
    expectFindings(building(`b = b${HOOK};\n#[cfg(windows)] { b = b${HOOK}; }`), [
      `warning setup_overwritten ${LIB}:2`,
    ]));

  test("holds for a plugin's builder", () =>
    expectFindings(building(`let p = tauri::plugin::Builder::new("own")${HOOK}\n${HOOK}.build();`), LOST));

  test.each([
    `#[cfg(desktop)] { b = b${HOOK}; } #[cfg(mobile)] { b = b${HOOK}; }`,
    `#[cfg(feature = "a")] let b = b${HOOK}; #[cfg(not(feature = "a"))] let b = b${HOOK};`,
    `if first() { b = b${HOOK}; } else { b = b${HOOK}; }`,
    `b = b.plugin(tauri::plugin::Builder::new("own")${HOOK}.build())${HOOK};`,
    `logger::Builder::new()${HOOK}${HOOK};`,
  ])('passes %s', (statements) => expectFindings(building(statements), []));

  test('is the cause of a state that the lost hook manages', async () => {
    const found = await expectFindings(
      {
        ...page(`invoke('fish');`),
        ...rust(
          `.setup(|app| { fill_pond(app); Ok(()) })${HOOK}${handler('fish')}`,
          '#[tauri::command] fn fish(pond: tauri::State<Pond>) {}\nstruct Pond; fn fill_pond(app: &App) { app.manage(Pond); }',
        ),
      },
      [`error setup_overwritten ${LIB}:1`, `error state_not_managed ${LIB}:2`],
    );
    const of = (rule: string) => found.find(({ warning_type }) => warning_type === rule)!;
    expect(of('state_not_managed').caused_by).toBe(of('setup_overwritten').id);
  });
});

describe('plugin_not_initialized, in Rust', () => {
  const MISSING = [`error plugin_not_initialized ${LIB}:2`];
  const using = (plugin: string, imports: string, body: string, calls = '') => ({
    ...dependencies(`tauri-plugin-${plugin} = "2"`),
    ...page(`invoke('work');`),
    ...rust(
      calls + handler('work'),
      `${imports} #[tauri::command] fn work(app: tauri::AppHandle) { ${body} }`,
    ),
  });

  test.each([
    ['shell', 'use tauri_plugin_shell::ShellExt;', 'app.shell();'],
    ['shell', 'use tauri_plugin_shell::*;', 'app.shell();'],
    ['shell', '', 'tauri_plugin_shell::ShellExt::shell(&app);'],
    ['opener', '', 'use tauri_plugin_opener::OpenerExt as _; app.opener();'],
    ['autostart', 'use tauri_plugin_autostart::ManagerExt as Launch;', 'app.autolaunch();'],
    ['store', 'mod all { pub use tauri_plugin_store::StoreExt; } use all::*;', 'app.store("a.json");'],
    ['store', '', 'tauri_plugin_store::StoreBuilder::new(&app, "a.json").build();'],
    ['sql', '', 'app.state::<tauri_plugin_sql::DbInstances>();'],
  ])('%s is needed by %s %s', async (plugin, imports, body) => {
    await expectFindings(using(plugin, imports, body), MISSING);
    await expectFindings(using(plugin, imports, body, `.plugin(tauri_plugin_${plugin}::init())`), []);
  });

  test.each([
    ['shell', '', 'terminal().shell();'],
    ['fs', 'use tauri_plugin_fs::FsExt;', 'app.try_fs_scope();'],
    ['store', 'use tauri_plugin_store::StoreExt;', 'FLAG.store(true, Relaxed);'],
    ['opener', '', 'tauri_plugin_opener::open_url("https://example.org", None);'],
  ])('%s is not needed by %s %s', (plugin, imports, body) =>
    expectFindings(using(plugin, imports, body), []),
  );

  const SHELL = ['shell', 'use tauri_plugin_shell::ShellExt;'] as const;
  const REGISTER = 'app.handle().plugin(tauri_plugin_shell::init())?;';

  test('setup may register it, but before its use', async () => {
    await expectFindings(using(...SHELL, '', `.setup(|app| { ${REGISTER} app.shell(); Ok(()) })`), []);
    const [found] = await expectFindings(
      using(...SHELL, '', `.setup(|app| { app.shell(); ${REGISTER} Ok(()) })`),
      [`error plugin_not_initialized ${LIB}:1`],
    );
    expect(found!.message).toContain('registered only afterwards');
  });

  test('one that only some platforms register is a warning, unless the use asks for the platform', async () => {
    const calls = `.setup(|app| { #[cfg(windows)] ${REGISTER} Ok(()) })`;
    await expectFindings(using(...SHELL, 'app.shell();', calls), [`warning plugin_not_initialized ${LIB}:2`]);
    await expectFindings(using(...SHELL, 'if cfg!(windows) { app.shell(); }', calls), []);
  });

  test('a plugin that cannot be traced may be the one', () =>
    expectFindings(using(...SHELL, 'app.shell();', '.plugin(chosen())'), []));

  test("a local plugin's extension method needs it too", async () => {
    const files = (calls: string, use = 'app.bell();') => ({
      ...localPlugin([]),
      'bell/src/lib.rs': `pub struct Bell;
pub trait BellExt { fn bell(&self) -> &Bell; }
impl<T: tauri::Manager<Wry>> BellExt for T { fn bell(&self) -> &Bell { self.state::<Bell>().inner() } }
pub fn init() -> tauri::plugin::TauriPlugin<Wry> {
  tauri::plugin::Builder::new("bell").setup(|app, _| { app.manage(Bell); Ok(()) }).build()
}`,
      ...rust(`${calls}.setup(start)${handler()}`, `fn start(app: &mut tauri::App) { ${use} }`),
    });
    await expectFindings(files(''), MISSING);
    await expectFindings(files('', 'app.state::<tauri_plugin_bell::Bell>();'), MISSING);
    await expectFindings(files('.plugin(tauri_plugin_bell::init())'), []);
  });
});
