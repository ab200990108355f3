import { expect, test } from 'vitest';
import { link, run } from './support.js';

const namesIn = (items: string) =>
  link(`use tauri::{AppHandle, Emitter};\n${run()}${items}`).events.map(({ name }) => name);

test.each([
  ['#[derive(Iden)] enum Notice { #[iden = "wet"] BedWatered }', ['wet']],
  ['#[derive(Iden)] enum Notice { BedWatered }', ['bed_watered']],
  ['#[derive(DeriveIden)] enum Notice { #[sea_orm(iden = "wet")] BedWatered }', ['wet']],
  ['#[derive(derive_more::Display)] enum Notice { #[display("wet")] BedWatered }', ['wet']],
  ['#[derive(derive_more::Display)] enum Notice { #[display(fmt = "wet")] BedWatered }', ['wet']],
  ['#[derive(Display)] #[display(style = "kebab-case")] enum Notice { BedWatered }', ['bed-watered']],
  ['#[derive(thiserror::Error)] enum Notice { #[error("wet")] BedWatered }', ['wet']],
  ['#[derive(thiserror::Error)] enum Notice { #[error("{0}")] BedWatered }', []],
])('a derive gives the name: %s', (type, names) =>
  expect(
    namesIn(`${type} fn tell(app: AppHandle) { app.emit(&Notice::BedWatered.to_string(), ()); }`),
  ).toEqual(names),
);

test.each(['let app = SHED.get::<AppHandle>();', 'let app: &AppHandle = SHED.get();'])(
  'a handle is taken from a store by its type: %s',
  (taking) =>
    expect(
      namesIn(
        `static SHED: state::TypeMap = state::TypeMap::new(); fn tell() { ${taking} app.emit("wet", ()); }`,
      ),
    ).toEqual(['wet']),
);

test('a frontend in Rust may reach listen by reflection', () => {
  const { wasm } = link(run(), {
    '/ui/Cargo.toml': '[package]\nname = "ui"\n[dependencies]\njs-sys = "0.3"',
    '/ui/src/main.rs': `use js_sys::{Function, Reflect};
      fn main() {
        let api = Reflect::get(&js_sys::global(), &"__TAURI__".into()).unwrap();
        let events = Reflect::get(&api, &JsValue::from_str("event")).unwrap();
        let listen = Reflect::get(&events, &"listen".into()).unwrap().dyn_into::<Function>().unwrap();
        listen.call2(&events, &"wet".into(), handler);
      }`,
  });
  expect(wasm.events).toMatchObject([{ role: 'listen', name: 'wet' }]);
});

test('a payload may be a None with a type', () =>
  expect(namesIn('fn tell(app: AppHandle) { app.emit("wet", None::<()>); }')).toEqual(['wet']));
