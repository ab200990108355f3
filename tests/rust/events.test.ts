import { describe, expect, it } from 'vitest';
import { link, manifest, run } from './support.js';

const USES = 'use tauri::{AppHandle, Emitter, Listener, Manager};';

/** Each event as `name@function`, and each unknown name as `?@function`. */
function namesIn(text: string, files: Record<string, string> = {}) {
  const { events, dynamic } = link(`${USES}\n${text}`, files);
  return [
    ...events.map(({ name, symbol }) => `${name}@${symbol}`),
    ...dynamic.map(({ symbol }) => `?@${symbol}`),
  ].join(' ');
}

it('knows which argument is the name', () => {
  const { events } = link(`${USES} fn f(app: AppHandle) {
    app.emit("a", 1); app.get_webview_window("w").unwrap().emit_to("main", "b", 1); app.emit_filter("c", 1, |_| true);
    Emitter::emit(&app, "d", ()); app.listen_any("e", |_| {}); app.once("f", move |_| { app.emit::<u8>("g", 1); });
  }`);
  expect(events.map(({ role, name }) => `${role} ${name}`).join()).toBe(
    'emit a,emit b,emit c,emit d,listen e,listen f,emit g',
  );
});

it("sees the handle inside a web framework's extractor", () => {
  expect(namesIn('fn f(app: axum::Extension<AppHandle>) { app.emit("a", 1); }')).toBe('a@f');
});

it("does not know the name that a dependency passes to its trait's method", () => {
  const text =
    'struct Out(AppHandle); impl agent::Sink for Out { fn tell(&self, name: &str) { self.0.emit(name, 1); } }';
  expect(namesIn(text)).toBe('?@tell');
});

describe('names', () => {
  it.each([
    [
      'constants',
      'mod n { pub const A: &str = "a"; } struct S; impl S { const B: &str = concat!("b", "c"); } fn f(h: AppHandle) { h.emit(n::A, 1); h.emit(S::B, 1); }',
      'a@f bc@f',
    ],
    [
      'formats',
      'static P: &str = "p"; fn f(h: AppHandle, id: u32) { h.emit(&format!("{P}:{}:{x}", id, x = "y"), 1); h.emit(&("q-".to_owned() + P), 1); }',
      'p:{id}:y@f q-p@f',
    ],
    [
      'branches',
      'fn f(h: AppHandle) { let mut n = "a"; if x { n = "b"; } h.emit(n, 1); h.emit(if y { "c" } else { return }, 1); }',
      'b@f a@f c@f',
    ],
    [
      'string methods',
      `fn tell(h: AppHandle, n: &str) { h.emit(&n.replace('_', "-").to_lowercase(), 1); } fn f(h: AppHandle) { tell(h, "A_b") }`,
      'a-b@f',
    ],
    ['a loop', 'fn f(h: AppHandle) { for n in ["a", "b"] { h.emit(n, 1); } }', 'a@f b@f'],
    [
      'helpers',
      'fn tell(n: impl AsRef<str>) { APP.get().unwrap().emit(n.as_ref(), 1); } fn say(p: u8, n: &str) { tell(n) } fn f() { say(1, "a") }',
      'a@f',
    ],
    ['a closure', 'fn f(h: AppHandle) { let send = |n: &str| h.emit(n, 1); send("a"); }', 'a@f'],
    [
      'a macro',
      'macro_rules! send { ($h:expr, $n:expr) => { $h.emit($n, 1) }; } fn f(h: AppHandle) { send!(h, "a"); }',
      'a@f',
    ],
    [
      "a library's macro",
      'fn f(h: AppHandle) { tokio::select! { Some(x) = rx.recv() => { h.emit("a", x); } _ = stop => h.emit("b", 1), } }',
      'a@f b@f',
    ],
    [
      'an extension trait',
      'trait Ext { fn tell(&self, n: &str); } impl Ext for AppHandle { fn tell(&self, n: &str) { self.emit(n, 1); } } fn f(h: AppHandle) { h.tell("a") }',
      'a@f',
    ],
    [
      'a trait object',
      'trait Sink { fn put(&self, n: &str); } struct W(AppHandle); impl Sink for W { fn put(&self, n: &str) { self.0.emit(n, 1); } } fn f(s: Arc<dyn Sink>) { s.put("a") }',
      'a@f',
    ],
    [
      'an own method called emit',
      'struct Bus { h: AppHandle } impl Bus { fn emit(&self, n: &str, p: u8) { self.h.emit(&format!("bus:{n}"), p); } } fn f(b: State<Bus>) { b.emit("a", 1) }',
      'bus:a@f',
    ],
    [
      'a field',
      'struct P { h: AppHandle, n: String } impl P { fn new(h: AppHandle, n: &str) -> Self { Self { h, n: n.into() } } fn tick(&self) { self.h.emit(&self.n, 1); } } fn f(h: AppHandle) { P::new(h, "a").tick() }',
      'a@f',
    ],
    [
      'a match',
      'enum E { A, B(u8), C } impl E { fn name(&self) -> &str { match self { Self::A => "a", E::B(_) => "b", _ => "c" } } } fn tell(h: AppHandle, e: E) { h.emit(e.name(), 1); } fn f(h: AppHandle) { tell(h, E::B(1)) }',
      'b@f',
    ],
    [
      'a match on an unknown value',
      'enum E { A, B } fn f(h: AppHandle) { let (n, p) = match rx.recv() { E::A => ("a", 1), E::B => ("b", 2) }; h.emit(n, p); }',
      'a@f b@f',
    ],
    [
      'Display',
      'enum E { A, B { id: u8 } } impl fmt::Display for E { fn fmt(&self, f: &mut F) -> fmt::Result { write!(f, "e:")?; match self { E::A => f.write_str("a"), E::B { id } => write!(f, "b-{id}") } } } fn f(h: AppHandle) { h.emit(&E::A.to_string(), 1); h.emit(&E::B { id: 1 }.to_string(), 1); }',
      'e:a@f e:b-{id}@f',
    ],
    [
      'strum',
      '#[derive(strum::AsRefStr, Display)] #[strum(serialize_all = "kebab-case")] enum E { PetFed, #[strum(serialize = "x")] Other } fn f(h: AppHandle) { h.emit(E::PetFed.as_ref(), 1); h.emit(&E::Other.to_string(), 1); }',
      'pet-fed@f x@f',
    ],
    [
      'From',
      `enum E { A } impl From<E> for &'static str { fn from(e: E) -> Self { match e { E::A => "a" } } } fn f(h: AppHandle) { h.emit(E::A.into(), 1); }`,
      'a@f',
    ],
    [
      'a generic event',
      'trait Ev { fn name(&self) -> &str; } struct A; struct B; impl Ev for A { fn name(&self) -> &str { "a" } } impl Ev for B { fn name(&self) -> &str { "b" } } fn tell<E: Ev>(h: AppHandle, e: E) { h.emit(e.name(), 1); } fn f(h: AppHandle) { tell(h, B) }',
      'b@f',
    ],
    [
      "a generic type's constant",
      'trait Ev { const NAME: &str; } struct A { n: u8 } impl Ev for A { const NAME: &str = "a"; } fn tell<E: Ev>(h: AppHandle, e: &E) { h.emit(E::NAME, e); } fn f(h: AppHandle) { tell(h, &A { n: 1 }) }',
      'a@f',
    ],
    [
      "a trait's default method",
      'trait Ev { const NAME: &str; fn send(&self, h: &AppHandle) { h.emit(Self::NAME, self); } } struct A; impl Ev for A { const NAME: &str = "a"; } fn f(h: AppHandle) { A.send(&h) }',
      'a@f',
    ],
    [
      'macro-made constants',
      'macro_rules! names { ($($c:ident = $v:literal;)*) => { $(pub const $c: &str = $v;)* } } names! { A = "a"; B = "b"; } fn f(h: AppHandle) { h.emit(B, 1); }',
      'b@f',
    ],
  ])('travel through %s', (_, text, expected) => {
    expect(namesIn(text)).toBe(expected);
  });

  it('reports what stays unknown, but not a helper that only forwards', () => {
    const text = `#[tauri::command] fn reply(h: AppHandle, to: String) { h.emit(&to, 1); }
      fn unused(h: AppHandle, n: &str) { h.emit(n, 1); }
      fn f(h: AppHandle) { h.emit(&read_name(), 1); }`;
    expect(namesIn(text)).toBe('?@reply ?@f');
  });

  it("takes a method of the same name for the app's own only if it gives a plausible name", () => {
    const text = `struct A; impl A { fn topic(&self) -> &str { "a" } fn caption(&self) -> &str { "No name." } fn label(&self) -> &str { "b" } }
      fn f(h: AppHandle) { each(|x| { h.emit(x.topic(), 1); h.emit(x.caption(), 1); h.emit(&format!("w:{}", x.label()), 1); }) }`;
    expect(namesIn(text)).toBe('a@f w:{label}@f ?@f');
  });

  it('takes no other emit for an event', () => {
    const text = `mod plain; struct Bar; impl Bar { fn emit(&self, a: &str, b: u8) {} }
      fn f(bar: Bar, socket: socketioxide::SocketRef) { bar.emit("a", 1); socket.emit("b", 1); callback.emit("c"); std::iter::once("d"); }
      #[cfg(test)] mod tests { fn t(h: AppHandle) { h.emit("e", 1); } }`;
    expect(namesIn(text, { 'src/plain.rs': 'fn g() { bus().emit("f", 1); }' })).toBe('');
  });
});

it("names tauri-specta's events as its bindings do", () => {
  const text = `use tauri_specta::Event; #[derive(Event)] struct PetFed { id: u8 } #[derive(tauri_specta::Event)] enum HTTPState { Up }
    fn send<E: Event>(h: &AppHandle, event: E) { event.emit(h); }
    fn f(h: AppHandle) { PetFed { id: 1 }.emit(&h); HTTPState::Up.emit_to(&h, "main"); zoo::Opened::listen_any(&h, |_| {}); send(&h, PetFed { id: 2 }); }`;
  const files = {
    'Cargo.toml': manifest('demo', 'zoo = { path = "zoo" }'),
    'zoo/Cargo.toml': manifest('zoo'),
    'zoo/src/lib.rs':
      'pub struct Opened; fn specta() { tauri_specta::Builder::new().plugin_name("zoo").events(collect_events![Opened]); }',
  };
  expect(namesIn(text, files)).toBe('pet-fed@f http-state@f plugin:zoo:opened@f pet-fed@f');
});

it('links an event to the commands that send it', () => {
  const { events } = link(
    `${USES} fn tell(h: &AppHandle) { h.emit("a", 1); } #[tauri::command] fn feed(h: AppHandle) { tell(&h) }`,
  );
  expect(events[0]!.commands.map(({ name }) => name)).toEqual(['feed']);
});

describe('windows', () => {
  const windowsIn = (text: string) =>
    link(`use tauri::*;\n${text}`).windows.map(({ label, content, url, isWebview }) => [
      label,
      content,
      url,
      isWebview,
    ]);

  it('reads label and content', () => {
    expect(
      windowsIn(`fn f(app: &App, id: u32) {
        WebviewWindowBuilder::new(app, format!("doc-{id}"), WebviewUrl::App("doc.html".into()));
        WebviewWindow::builder(app, "site", WebviewUrl::External("https://a.example".parse().unwrap()));
        tauri::webview::WebviewBuilder::new("pane", WebviewUrl::External(address()));
        WindowBuilder::new(app, "old", WindowUrl::default());
        tao::window::WindowBuilder::new(app, "foreign");
      }`),
    ).toEqual([
      ['doc-{id}', 'app', 'doc.html', false],
      ['site', 'external', 'https://a.example', false],
      ['pane', 'unknown', undefined, true],
      ['old', 'app', 'index.html', false],
    ]);
  });

  it('keeps each label with its own page', () => {
    expect(
      windowsIn(`enum W { Main, Help } impl W {
        fn label(&self) -> &str { match self { W::Main => "main", W::Help => "help" } }
        fn builder(&self, app: &App, url: &str) { WebviewWindowBuilder::new(app, self.label(), WebviewUrl::App(url.into())); }
        fn show(&self, app: &App) { match self { Self::Main => self.builder(app, "/"), Self::Help => self.builder(app, "/help") } }
      }`),
    ).toEqual([
      ['main', 'app', '/', false],
      ['help', 'app', '/help', false],
    ]);
  });

  it('adds a window from the config only under a new label', () => {
    expect(
      windowsIn(`fn f(app: &App) { WebviewWindowBuilder::from_config(app, &app.config().app.windows[0]); }
        fn g(app: &App) { let mut c = app.config().app.windows[0].clone(); c.label = "copy".into(); WebviewWindowBuilder::from_config(app, &c); }`),
    ).toEqual([['copy', 'unknown', undefined, false]]);
  });
});

it('finds the calls of a frontend that is written in Rust', () => {
  const { wasm, events } = link(run(), {
    '/Cargo.toml': '[package]\nname = "ui"\nversion = "0.1.0"\n',
    '/src/main.rs': `#[wasm_bindgen] extern "C" {
        #[wasm_bindgen(js_namespace = ["window", "__TAURI__", "core"], js_name = invoke)] async fn ipc(cmd: &str, args: JsValue) -> JsValue;
        #[wasm_bindgen(js_namespace = ["window", "other"])] fn invoke(cmd: &str);
      }
      async fn ask(name: &str) { ipc(name, JsValue::NULL).await; }
      #[component] fn App() -> impl IntoView {
        invoke("no"); tauri_sys::event::listen::<u8>("fed");
        view! { <button on:click=move |_| spawn_local(async move { ask("greet").await })>"Go"</button> }
      }`,
  });
  expect(wasm.invokes).toMatchObject([
    { invokeKey: 'greet', line: 8, apps: [{ dir: 'src-tauri' }], unit: { name: 'App', kind: 'component' } },
  ]);
  expect(wasm.events).toMatchObject([{ role: 'listen', name: 'fed', side: 'frontend' }]);
  expect(events).toEqual([]);
});
