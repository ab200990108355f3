import { expect, test } from 'vitest';
import { scanFiles } from '../support/scan.js';
import { IMPORTS, typedApp, typeFindings } from './support.js';

const RUST = `wire enum State { InUse, Free }
wire struct Room { door_number: u32, state: State, view: Option<String>, #[serde(skip_serializing_if = "Vec::is_empty")] keys: Vec<u8> }
type Outcome<T> = Result<T, String>;
cmd fn room() -> Outcome<Room> { todo!() } cmd fn rooms() -> Vec<Room> { todo!() } cmd fn clean() {}
cmd fn facts() -> Result<serde_json::Value, String> { if a { return Err(e); } Ok(json!({ "floors": 2 })) }
cmd fn anything() -> serde_json::Value { let mut v = json!({}); v["a"] = json!(1); v }
cmd fn watch(app: tauri::AppHandle, updates: tauri::ipc::Channel<Room>, room: Room) {
  app.emit("changed", &room);
  let sum = json!({ "total": 1, "room": room.clone() });
  app.emit_to("main", "summed", sum);
  send_event(&app, "wrapped", Room { door_number: 1, ..room });
  app.emit("listed", rooms.iter().map(|r| Room { ..r }).collect::<Vec<_>>());
  app.emit("mixed", "text"); app.emit("mixed", json!({}));
}
fn send_event(app: &tauri::AppHandle, name: &str, payload: impl serde::Serialize) { app.emit(name, payload); }`;
const ROOM = 'interface Room { doorNumber: number; view: string; keys: number[] }';
const MISSPELT = '"door_number" is';

test.each([
  ['a typed result', `${ROOM} show((await invoke<Room>('room')).doorNumber);`, MISSPELT],
  ['an untyped one', `const { doorNumber } = await invoke('room');`, MISSPELT],
  ['then and map', `invoke('rooms').then((all) => all.map((one) => one.doorNumber));`, '"[].doorNumber"'],
  [
    'a try in an effect',
    `useEffect(() => { const load = async () => { try { show((await invoke('room')).doorNumber); } catch {} }; load(); }, []);`,
    MISSPELT,
  ],
  ['a loop', `for (const one of await invoke('rooms')) show(one.doorNumber);`, MISSPELT],
  [
    'a function in between',
    `const get = () => invoke('room'); const use = (r) => r.doorNumber; use(await get());`,
    MISSPELT,
  ],
  [
    'state',
    `const [room, setRoom] = useState(null); invoke('room').then(setRoom); show(room?.doorNumber);`,
    MISSPELT,
  ],
  [
    'a declared type alone',
    `${ROOM} const get = (): Promise<Room> => invoke('room'); get(); export const Card = ({ room }: { room: Room }) => room.doorNumber;`,
    MISSPELT,
  ],
  [
    'a generic wrapper',
    `${ROOM} async function call<T>(name: string) { return { data: await invoke<T>(name) }; } show((await call<Room>('room')).data.doorNumber);`,
    MISSPELT,
  ],
  ['a library in between', `${ROOM} show(useQuery(() => invoke<Room>('room')).data.doorNumber);`, MISSPELT],
  ['a json! result', `show((await invoke('facts')).floor);`, '"floors" is'],
  ['nothing', `if (await invoke<boolean>('clean')) show();`, 'as a boolean'],
  [
    'a list for an object',
    `const all = await invoke<{ items: 1 }>('rooms'); show(all.items);`,
    'a list is sent',
  ],
  ['a method of another kind', `(await invoke('room')).door_number.trim();`, 'asked of a number'],
  ['a null', `${ROOM} (await invoke<Room>('room')).view.trim();`, 'it can be null'],
  ['a field that is left out', `${ROOM} (await invoke<Room>('room')).keys.map(show);`, 'it can be left out'],
  ['a misspelt variant', `if ((await invoke('room')).state === 'in_use') show();`, '"InUse" is sent'],
])('%s', async (_, script, text) => {
  const found = await typeFindings(RUST, script);
  expect(found).toEqual([expect.stringMatching(/^warning result_type_mismatch/)]);
  expect(found[0]).toContain(text);
});

test.each([
  ['a variable', `listen('changed', ({ payload }) => show(payload.doorNumber));`, MISSPELT],
  ['json!', `const on = (e) => show(e.payload.room.doorNumber); listen('summed', on);`, '"room.doorNumber"'],
  [
    'wrappers on both sides',
    `const on = (name, f) => listen(name, (e) => f(e.payload)); on('wrapped', (room) => show(room.doorNumber));`,
    MISSPELT,
  ],
  [
    'an annotated event',
    `import type { Event } from '@tauri-apps/api/event'; listen('changed', (e: Event<string>) => alert(e.payload));`,
    'as a string',
  ],
  ['one emit of several', `listen<string>('mixed', (e) => alert(e.payload));`, 'an object is sent'],
  ['an emit of the page', `emit('own', { a: 1 }); listen('own', (e) => show(e.payload.b));`, '"b"'],
  [
    'a channel',
    `const updates = new Channel((room) => show(room.doorNumber)); invoke('watch', { updates, room: window.x });`,
    MISSPELT,
  ],
])('a payload from %s', async (_, script, text) => {
  const found = await typeFindings(RUST, script);
  expect(found).toEqual([expect.stringMatching(/^warning payload_type_mismatch/)]);
  expect(found[0]).toContain(text);
});

test.each([
  [
    'a type whose values come from elsewhere',
    `interface V { seaSide: 1 } await invoke<{ view: V }>('room'); export const f = (v: V) => v.seaSide;`,
  ],
  ['a wrong field that nothing reads', `${ROOM} await invoke<Room>('room'); await invoke<string>('clean');`],
  ['both spellings', `const r = await invoke('room'); const n = r.doorNumber ?? r.door_number;`],
  ['a fallback', `const r = await invoke('room'); show(r.view || r.outlook || '');`],
  ['a test', `${ROOM} const r = await invoke<Room>('room'); if (r.view) r.view.trim(); r.keys?.map(show);`],
  ['a filter', `(await invoke('rooms')).filter((r) => r.view).map((r) => r.view.trim());`],
  ['a test of the type', `const r = await invoke('rooms'); show(Array.isArray(r) ? r : r.items);`],
  ['a field that the page adds', `const r = await invoke('room'); r.label = 'a'; show(r.label);`],
  [
    'one that it adds to a copy',
    `interface R { view: string; open?: boolean } const r = await invoke<R>('room'); show(r.open, { ...r, open: true });`,
  ],
  [
    'a wrapper that converts',
    `${ROOM} const call = async <T,>(name: string): Promise<T> => camelize(await invoke(name)); show((await call<Room>('room')).doorNumber);`,
  ],
  ['a variable that is reused', `let r = await invoke('room'); r = convert(r); show(r.doorNumber);`],
  ['JSON that is not known', `show((await invoke('anything')).a.b);`],
  ['a payload that is not known', `listen('listed', (e) => e.payload.map(show));`],
  ['a number taken for a text', "show(`${(await invoke<{ door_number: string }>('room')).door_number}`);"],
  ['a promise that is kept', `const p = invoke('clean'); p.catch(show); await p;`],
  [
    'another type with the key',
    `interface A { size: number } interface B { size: number } await invoke<A>('room'); export const f = (b: B, c) => b.size + c.size;`,
  ],
])('%s is silent', async (_, script) => {
  expect(await typeFindings(RUST, script)).toEqual([]);
});

test.each([
  [
    'vue',
    `<script setup>${IMPORTS} const room = ref(); room.value = await invoke('room');</script><template>{{ room.doorNumber }}</template>`,
  ],
  [
    'svelte',
    `<script>${IMPORTS} let room = $state(); invoke('room').then((r) => (room = r));</script>{room.doorNumber}`,
  ],
])('a %s template reads the value', async (extension, text) => {
  const found = await typeFindings(RUST, `import Card from './Card.${extension}'; mount(Card);`, {
    [`src/Card.${extension}`]: text,
  });
  expect(found).toEqual([expect.stringContaining(MISSPELT)]);
});

test('calls that one edit mends share a cause', async () => {
  const script = `${ROOM} export const f = (room: Room) => room.doorNumber;\ninvoke<Room>('room');\ninvoke<Room[]>('rooms');`;
  const { warnings } = await scanFiles(typedApp(RUST, script));
  const [first, second] = warnings
    .filter(({ warning_type }) => warning_type === 'result_type_mismatch')
    .sort((a, b) => a.line_start! - b.line_start!);
  expect([first!.caused_by, second!.caused_by]).toEqual([undefined, first!.id]);
  expect(first!.related_paths).toEqual(['src-tauri/src/lib.rs']);
});

test("an endpoint's response is held to the type that a macro converts the result into", async () => {
  const rust = `struct Count(u8); wire struct View { room_count: u8 } impl From<Count> for View {}
    #[api(View)] cmd fn count() -> Result<Count, String> {}`;
  const script = `createApi({
    baseQuery: (args, _, extra) => invoke(extra.command, args),
    endpoints: (build) => ({
      count: build.query({ extraOptions: { command: 'count' }, transformResponse: (view) => view.roomCount }),
    }),
  });`;
  expect(await typeFindings(rust, script)).toEqual([expect.stringContaining('"room_count" is')]);
});

test('the summary counts the commands that could not be checked in full', async () => {
  const { summary } = await scanFiles(typedApp('cmd fn a() -> other::Thing {} cmd fn b() -> u8 {}', ''));
  expect(summary.coverage?.not_checked).toEqual(['1 command with an opaque type']);
});
