import { describe, expect, it } from 'vitest';
import { commands, handling, link, manifest, run } from './support.js';

const AB = commands('a', 'b');
const list = (entries: string) => `tauri::generate_handler![${entries}]`;

describe('paths in a list', () => {
  it('follows globs, re-exports, local imports, includes and other crates', () => {
    const map = link(
      `mod cmd; mod unused { ${commands('feed')} } include!("extra.rs");
       pub fn run() { use cmd::deep::walk; tauri::Builder::default()
         .invoke_handler(${list('cmd::feed, walk::<Wry>, /* wash, */ included, shared::ping')}); }`,
      {
        'Cargo.toml': manifest('demo', 'shared = { package = "pet-core", path = "../core" }'),
        'src/cmd/mod.rs':
          'mod feed; pub mod deep { pub use self::inner::*; mod inner; } pub use feed::*; pub use deep::*;',
        'src/cmd/feed.rs': `use super::*; ${commands('feed', 'wash')}`,
        'src/cmd/deep/inner.rs': commands('walk'),
        'src/extra.rs': commands('included'),
        '/core/Cargo.toml': manifest('pet-core'),
        '/core/src/lib.rs': `mod net { ${commands('ping')} } pub use net::ping;`,
      },
    );
    expect(map.commands.map(({ fqn, registered }) => `${fqn} ${registered}`)).toEqual([
      'pet_core::net::ping true',
      'demo::cmd::deep::inner::walk true',
      'demo::cmd::feed::feed true',
      'demo::cmd::feed::wash false',
      'demo::included true',
      'demo::unused::feed false',
    ]);
  });
});

describe('where the list stands', () => {
  it.each([
    ['a function', `fn all() -> impl Fn(Invoke) -> bool { ${list('a')} }`, 'all()'],
    ['a macro', `macro_rules! all { () => { ${list('a')} }; }`, 'all!()'],
    [
      'a specta builder',
      'fn specta() -> B { tauri_specta::Builder::new().commands(collect_commands!(a)) }',
      'specta().invoke_handler()',
    ],
    [
      'a closure that passes calls on',
      '',
      `{ let inner = ${list('a')}; move |invoke| { audit(&invoke); inner(invoke) } }`,
    ],
    [
      'a wrapping function',
      'fn logged<F>(inner: F) -> impl Fn(Invoke) -> bool { move |call| inner(call) }',
      `logged(${list('a')})`,
    ],
  ])('in %s', (_, items, handler) => {
    const map = link(AB + items + run(`.invoke_handler(${handler})`));
    expect(map.registered).toEqual({ a: true, b: false });
    expect(map.app.handlersKnown).toBe(true);
  });

  it.each([
    [
      'dispatches by name',
      run(
        `.invoke_handler(|call| if call.message.command() == "x" { own(call) } else { ${list('a')}(call) })`,
      ),
    ],
    ['passes through a library', run(`.invoke_handler(guard::wrap(${list('a')}))`)],
    [
      'is a parameter',
      `fn start(handler: H) { tauri::Builder::default().invoke_handler(handler); } fn go() { start(${list('a')}) }`,
    ],
    [
      'may be changed by a library',
      `fn run() { kit::extend(tauri::Builder::default().invoke_handler(${list('a')})); }`,
    ],
    ['is in a file that is cut short', `${handling('a')} fn cut() {`],
  ])('is unsure of the rest when the handler %s', (_, text) => {
    const map = link(AB + text);
    expect(map.registered).toEqual({ a: true, b: 'unknown' });
    expect(map.app.handlersKnown).toBe(false);
  });

  it('takes no builder in a test for the app', () => {
    const test = `#[cfg(test)] mod tests { #[test] fn t() { mock_builder().invoke_handler(${list('super::b')}); } }`;
    expect(link(AB + handling('a') + test).registered).toEqual({ a: true, b: false });
  });
});

describe('two handlers', () => {
  const [first, second] = ['a', 'b'].map((name) => `.invoke_handler(${list(name)})`);
  const linkBody = (body: string) =>
    link(`${AB}pub fn run() { let mut app = tauri::Builder::default();\n${body} }`);

  it.each([
    `app${first}.setup(|_| Ok(()))${second}.run();`,
    `app = app${first}; app = app${second};`,
    `if debug { app = app${first}; } app${second};`,
    `#[cfg(unix)] let app = app${first}; let app = app${second};`,
  ])('the second replaces the first in %s', (body) => {
    const map = linkBody(body);
    expect(map.registered).toEqual({ a: false, b: true });
    expect(map.app.overwrittenHandlers).toMatchObject([{ line: 4, replacedAt: { line: 4 } }]);
  });

  it.each([
    `if debug { app = app${first}; } else { app = app${second}; }`,
    `let app = match mode { Mode::A => app${first}, _ => app${second} };`,
    `#[cfg(unix)] { app = app${first}; } #[cfg(windows)] { app = app${second}; }`,
    `app = app${first}; #[cfg(debug_assertions)] { app = app${second}; }`,
    `app${first}.run(); tauri::Builder::default()${second}.run();`,
  ])('both can take effect in %s', (body) => {
    const map = linkBody(body);
    expect(map.registered).toEqual({ a: true, b: true });
    expect(map.app.overwrittenHandlers).toEqual([]);
  });
});

describe('plugins', () => {
  const ZOO = {
    'Cargo.toml': manifest(
      'demo',
      'zoo-kit = { path = "zoo" }\ntauri-plugin-log = "2"\ntauri-plugin-fs = "2"',
    ),
    'zoo/Cargo.toml': manifest('zoo-kit'),
    'zoo/build.rs':
      'const NAMES: &[&str] = &["feed"]; fn main() { tauri_plugin::Builder::new(NAMES).build() }',
    'zoo/android/src/Zoo.kt': 'class Zoo',
    'zoo/src/commands.rs': commands('feed', 'spare'),
    'zoo/src/lib.rs': `use tauri::plugin::{Builder as PluginBuilder, TauriPlugin}; mod commands; const NAME: &str = "zoo";
      /// Keeps animals.
      pub fn init<R: Runtime>() -> TauriPlugin<R> {
        PluginBuilder::<R>::new(NAME).setup(|_, _| Ok(())).invoke_handler(${list('commands::feed')}).on_drop(|_| {}).build()
      }`,
  };

  it('reads a local plugin', () => {
    const map = link(run('.plugin(zoo_kit::init())'), ZOO);
    expect(map.registered).toEqual({ 'plugin:zoo|feed': true, 'plugin:zoo|spare': false });
    expect(map.app.plugins).toMatchObject([
      {
        name: 'zoo',
        inline: false,
        comments: ['Keeps animals.'],
        hasMobileCode: true,
        hooks: [{ name: 'setup' }, { name: 'on_drop' }],
      },
    ]);
    expect(map.buildScripts.get(map.plugins[0]!.crate)!.plugin).toMatchObject({
      commands: ['feed'],
      complete: true,
    });
  });

  it("keeps an inline plugin's list apart from the app's", () => {
    const plugin = `tauri::plugin::Builder::new("moon").invoke_handler(${list('#![plugin(moon)] b')}).build()`;
    const map = link(AB + run(`.invoke_handler(${list('a')}).plugin(${plugin})`));
    expect(map.registered).toEqual({ a: true, 'plugin:moon|b': true });
    expect(map.plugins).toMatchObject([{ inline: true, handlerNamesPlugin: true }]);
    expect(map.app.overwrittenHandlers).toEqual([]);
  });

  it("falls back on the crate's name for a plugin whose own is computed", () => {
    const map = link(run('.plugin(zoo_kit::init())'), {
      ...ZOO,
      'zoo/src/lib.rs': ZOO['zoo/src/lib.rs'].replace('"zoo"', 'env!("NAME")'),
    });
    expect(map.registered).toEqual({ 'plugin:zoo-kit|feed': true, 'plugin:zoo-kit|spare': 'unknown' });
  });

  it('reads a plugin that implements the trait itself', () => {
    const map = link(run(), {
      ...ZOO,
      'zoo/src/lib.rs': `mod commands; pub struct Zoo { handler: H }
        impl Zoo { pub fn new() -> Self { Self { handler: Box::new(${list('commands::feed')}) } } }
        impl<R: Runtime> tauri::plugin::Plugin<R> for Zoo { fn name(&self) -> &'static str { "zoo" } fn extend_api(&mut self, call: I) {} }`,
    });
    expect(map.registered).toEqual({ 'plugin:zoo|feed': true, 'plugin:zoo|spare': 'unknown' });
  });

  it('traces what is initialized, through variables, helpers and a very long chain', () => {
    const { app } = link(
      `fn logger() -> TauriPlugin<Wry> { let mut log = tauri_plugin_log::Builder::new(); log = log.filter(|_| true); log.build() }
       ${run(`.plugin(logger())${'.manage(1)'.repeat(300)}.plugin(zoo_kit::init())
         .setup(|app| { #[cfg(mobile)] app.handle().plugin(tauri_plugin_fs::init())?; Ok(()) })`)}`,
      ZOO,
    );
    expect(
      app.initializedPlugins.map(({ packageName, plugin, platforms }) => [
        packageName,
        plugin?.name,
        platforms.length,
      ]),
    ).toEqual([
      ['tauri-plugin-log', undefined, 5],
      ['zoo-kit', 'zoo', 5],
      ['tauri-plugin-fs', undefined, 2],
    ]);
    expect(app.pluginsKnown).toBe(true);
  });

  it.each([
    'fn add(builder: B, plugin: P) -> B { builder.plugin(plugin) }' + run(),
    'fn run() { kit::with_plugins(tauri::Builder::default()).run() }',
    run('.with_usual_plugins()'),
    'fn run() { kit::launch() }',
    `mod absent; ${run()}`,
  ])('is unsure of the plugins in %s', (text) => {
    expect(link(text).app.pluginsKnown).toBe(false);
  });
});

it('reads what a build script declares', () => {
  const { buildScripts } = link(run(), {
    'build.rs': `use tauri_build::*;
      fn moon() -> InlinedPlugin { InlinedPlugin::new().commands(&["phase"]).default_permission(DefaultPermissionRule::AllowAllCommands) }
      fn main() {
        let mut names = vec!["a"]; names.push(computed());
        try_build(Attributes::new().capabilities_path_pattern("caps/*").plugin("moon", moon())
          .plugins([("sun", InlinedPlugin::new().default_permission(DefaultPermissionRule::Allow(vec!["allow-x".to_string()])))])
          .app_manifest(AppManifest::new().commands(&names)));
      }`,
  });
  expect([...buildScripts.values()]).toMatchObject([
    {
      capabilitiesPattern: 'caps/*',
      appManifest: { complete: false },
      inlinedPlugins: [
        { name: 'moon', commands: ['phase'], defaultRule: 'all', complete: true },
        { name: 'sun', commands: [], defaultRule: ['allow-x'], complete: true },
      ],
    },
  ]);
});

it('reads capabilities that the code adds', () => {
  const { app } = link(`fn run(app: App, text: String) {
    tauri::generate_context!("conf.json", capabilities = ["extra/a.json"]);
    app.add_capability(include_str!("../extra/b.json"));
    app.add_capability(tauri::ipc::CapabilityBuilder::new("c").window("main").permission("fs:default").local(false).remote("https://a.example".into()));
    app.add_capability(text);
  }`);
  const built = {
    identifier: 'c',
    windows: ['main'],
    permissions: ['fs:default'],
    remoteUrls: ['https://a.example'],
    local: false,
  };
  expect(app.addedCapabilities).toMatchObject([
    { files: ['src-tauri/extra/a.json'], complete: true },
    { files: ['src-tauri/extra/b.json'], complete: true },
    { built, complete: true },
    { files: [], complete: false },
  ]);
});
