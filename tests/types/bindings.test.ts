import fs from 'node:fs';
import path from 'node:path';
import { Project } from 'ts-morph';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { ofKind, scanFiles } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { typedApp, typeFindings } from './support.js';

const RUST = `/// A room. */ export const x = 1; /*
wire #[serde(rename_all = "camelCase")] struct Room { /** On its door. */ door_number: u32, view: Option<String>, #[serde(rename = "a\\"b")] odd: Commands }
wire #[serde(tag = "is")] enum Commands { Free, Held { nights: u8 } }
wire struct Page<T, U> { items: Vec<T>, mark: std::marker::PhantomData<U> }
wire struct Ring(Option<Box<Ring>>);
mod old { wire pub struct Ring { pub size: u8 } }
/// Lists them.
cmd fn rooms(app: tauri::AppHandle, floor: Option<u8>) -> Result<Page<Room, u8>, String> { app.emit("room-freed", Ring(None)); }
cmd fn save(room: Room, ring: old::Ring, done: tauri::ipc::Channel<u8>, other: other::Thing) {}`;

const TAURI = {
  core: 'export declare class Channel<T> { onmessage: (message: T) => void } export declare function invoke<T>(name: string, args?: Record<string, unknown>): Promise<T>;',
  event:
    'export interface Event<T> { payload: T } export type UnlistenFn = () => void; export declare function listen<T>(name: string, handler: (event: Event<T>) => void): Promise<UnlistenFn>;',
};

/** The lines of `use` that the strict compiler refuses; the bindings themselves must pass. */
function refusedLines(bindings: string, use: string[]): number[] {
  const compilerOptions = {
    strict: true,
    noUnusedParameters: true,
    target: 9,
    module: 99,
    moduleResolution: 100,
  };
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions });
  for (const [name, text] of Object.entries(TAURI))
    project.createSourceFile(`/node_modules/@tauri-apps/api/${name}.d.ts`, text);
  const own = project.createSourceFile('/bindings.ts', bindings);
  const user = project.createSourceFile(
    '/use.ts',
    `import { invoke, listen } from './bindings';\n${use.join('\n')}`,
  );
  expect(own.getPreEmitDiagnostics().map((one) => one.getMessageText())).toEqual([]);
  return user.getPreEmitDiagnostics().map((one) => one.getLineNumber()! - 2);
}

const bindings = (root: string, ...flags: string[]) => runCli(['bindings', '--root', root, ...flags]);

test('the bindings compile, and hold calls to their types', async () => {
  const { stdout, stderr } = await bindings(writeTree(typedApp(RUST, '')));
  expect(stderr).toBe('2 commands, 1 of them with no opaque part, and 1 event.\n');
  expect(stdout).toContain('  /** On its door. */\n  doorNumber: number;\n  view: string | null;');
  expect(stdout.match(/(?<=^export type )\w+/gm)).toEqual([
    'DemoLibRing',
    'OldRing',
    'Page',
    'Room',
    'RoomInput',
    'RustCommands',
    'Commands',
    'Events',
  ]);
  const use = [
    `(await invoke('rooms')).items[0].doorNumber.toFixed(); await listen('room-freed', () => {});`,
    `await invoke('rooms', { floor: '1' });`,
    `await invoke('save');`,
    `(await invoke('rooms')).items[0].view.trim();`,
    `await listen('room-taken', () => {});`,
  ];
  expect(refusedLines(stdout, use)).toEqual([1, 2, 3, 4]);
}, 60_000);

test('a scan follows calls through them', async () => {
  const { stdout } = await bindings(writeTree(typedApp(RUST, '')));
  const script = `import * as api from './bindings'; api.invoke('rooms', { floor: 300 }); api.listen('room-freed', () => {});`;
  const more = { 'src/bindings.ts': stdout };
  const bundle = await scanFiles(typedApp(RUST, script, more));
  expect(
    ofKind(bundle, 'tauri_invoke', 'tauri_event_listener')
      .map(({ name, source_path }) => `${name} ${source_path}`)
      .sort(),
  ).toEqual(['room-freed src/App.tsx', 'rooms src/App.tsx']);
  expect(bundle.warnings.filter(({ source_path }) => source_path === 'src/bindings.ts')).toEqual([]);
  expect(await typeFindings(RUST, script, more)).toEqual([expect.stringMatching(/^error .*integer `300`/)]);
});

test('--check tells a missing, a current and a stale file', async () => {
  const root = writeTree(APP);
  const [file, lib] = [path.join(root, 'src/api.ts'), path.join(root, 'src-tauri/src/lib.rs')];
  const check = () => bindings(root, '--out', 'src/api.ts', '--check');
  expect(await check()).toMatchObject({ status: 1, stderr: expect.stringContaining('is missing') });
  expect((await bindings(root, '--out', 'src/api.ts')).status).toBe(0);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('\n', '\r\n'));
  fs.writeFileSync(lib, `\n\n${fs.readFileSync(lib, 'utf8')}`);
  expect((await check()).status).toBe(0);
  fs.writeFileSync(lib, fs.readFileSync(lib, 'utf8').replace('name: String', 'name: u8'));
  expect(await check()).toMatchObject({ status: 1, stderr: expect.stringContaining('is stale') });
  expect(await bindings(root, '--check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out'),
  });
});

test('a file of another origin is kept', async () => {
  const root = writeTree(APP);
  expect(await bindings(root, '--out', 'src/App.tsx')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would replace it'),
  });
  expect(fs.readFileSync(path.join(root, 'src/App.tsx'), 'utf8')).toBe(APP['src/App.tsx']);
});

test('one of several apps must be chosen', async () => {
  const inFolder = (folder: string) =>
    Object.entries(APP).map(([file, text]) => [
      `${folder}/${file}`,
      String(text).replaceAll('demo', folder).replaceAll('greet', `${folder}_greet`),
    ]);
  const root = writeTree(Object.fromEntries([...inFolder('desk'), ...inFolder('kiosk')]));
  expect(await bindings(root)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--app: desk, kiosk'),
  });
  const { stdout } = await bindings(root, '--app', 'kiosk');
  expect(stdout.match(/\w+_greet/g)).toEqual(['kiosk_greet']);
});

test('no secret reaches them', async () => {
  const token = `ghp_${'q7Zr2LmX9vKd4TnB8wYc3HsJ6fPa1GeU5oRi'}`;
  const rust = `/// Try ${token}\nwire enum Key { #[serde(rename = "${token}")] A } cmd fn put(key: Key) {}`;
  const { stdout } = await bindings(writeTree(typedApp(rust, '')));
  expect(stdout).toContain('export type Key');
  expect(stdout).not.toContain(token);
});

test('the map and explain show the types', async () => {
  const files = typedApp(RUST, '');
  const [command] = ofKind(await scanFiles(files), 'tauri_command').filter(({ name }) => name === 'rooms');
  expect(command).toMatchObject({
    argument_type: '{ floor?: number | null }',
    result_type: 'Page<Room, number>',
  });
  expect(command!.type_definitions).toContain('type Page<T, _U> = { items: T[]; mark: null }');
  const root = writeTree(files);
  expect((await runCli(['explain', 'rooms', '--root', root])).stdout).toContain('Result: Page<Room, number>');
  expect((await runCli(['explain', 'room-freed', '--root', root])).stdout).toContain('Payload: DemoLibRing');
});
