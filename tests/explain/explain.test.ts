import { beforeAll, describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { callingEach, explainApp, explainFixture, HOSTILE_NAMES, INVOKE, manyCallers } from './support.js';

describe('in the demo', () => {
  let clinic: Awaited<ReturnType<typeof explainFixture>>;
  beforeAll(async () => {
    clinic = await explainFixture('clinic');
  });

  test('a command has its callers, effects, access and tests', () => {
    expect(clinic.text('call_next')).toMatchInlineSnapshot(`
      "command call_next  src-tauri/src/queue.rs:17
        About: Sends the oldest ticket to a room, and tells every window.
        Signature: pub fn call_next(app: AppHandle, queue: State<'_, Queue>, room_name: String) -> Option<String>
        Arguments: { roomName: string }
        Result: string | null

      Reached from
      └─ invoke call_next  src/ipc/queue.ts:10
         └─ function callNext  src/ipc/queue.ts:9
            └─ component FrontDesk  src/components/FrontDesk.tsx:5

      Reaches
      └─ emit queue-changed  src-tauri/src/queue.rs:20  (in call_next)
         └─ listener queue-changed  src/hooks/useQueue.ts:10  (in useQueue)

      Access
      ├─ allowed in main
      │  └─ permission allow-call-next  src-tauri/build.rs:5
      │     └─ capability front-desk  src-tauri/capabilities/front-desk.json:2
      └─ not granted in board: no capability of the window lists allow-call-next

      Tests
      └─ src-tauri/src/queue.rs  runs call_next

      Findings
         None."
    `);
  });

  test('an endpoint is reached through its transport', () => {
    expect(clinic.section('POST /auth/login', 'Reached from')).toMatchInlineSnapshot(`
      [
        "└─ hook usePostApi  src/api/client.ts:7",
        "   └─ hook useLogin  src/api/auth.ts:3",
        "      └─ component LoginModal  src/components/LoginModal.tsx:5",
      ]
    `);
  });

  test('an event leads from its emits to the components that hear it', () => {
    expect(clinic.section('queue-changed', 'Emitted by')?.at(-1)).toContain('component FrontDesk');
    expect(clinic.section('queue-changed', 'Heard by')).toMatchInlineSnapshot(`
      [
        "└─ listener queue-changed  src/hooks/useQueue.ts:10  (in useQueue)",
        "   └─ hook useQueue  src/hooks/useQueue.ts:6",
        "      ├─ component FrontDesk  src/components/FrontDesk.tsx:5",
        "      └─ component WaitingRoomBoard  src/components/WaitingRoomBoard.tsx:4",
      ]
    `);
  });

  test('a component reaches commands through a hook and a binding', () => {
    const { access, tests } = clinic.of('PatientUpload');
    expect(access.map(({ command }) => command)).toEqual([
      'plugin:records|upload_patient_file',
      'plugin:dialog|open',
    ]);
    expect(tests.map(({ path }) => path)).toContain('src/hooks/usePatientUpload.test.ts');
  });

  test('a permission has its commands above and its windows below', () => {
    expect(clinic.section('allow-call-next', 'Governs')?.at(-1)).toContain('component FrontDesk');
    expect(clinic.section('allow-call-next', 'Applies to')?.at(-1)).toContain('window main');
  });

  test('a window has its capabilities, permissions and commands', () => {
    expect(clinic.text('board')).toMatchInlineSnapshot(`
      "window board  src-tauri/tauri.conf.json:9

      Powers
        low       Load what the CSP allows: script-src, worker-src 'self'; connect-src, frame-src, style-src, img-src, media-src, font-src, object-src, form-action, base-uri, frame-ancestors anywhere
                    app.security.csp  src-tauri/tauri.conf.json:11
        low       Call list_queue, plugin:event|emit, plugin:event|emit_to, plugin:event|listen and plugin:event|unlisten
                    allow-list-queue, core:event:default  src-tauri/capabilities/waiting-room.json:5

        May call: list_queue, 4 of event

      Governs
      └─ capability waiting-room  src-tauri/capabilities/waiting-room.json:2
         ├─ permission allow-list-queue  src-tauri/build.rs:5
         │  └─ command list_queue  src-tauri/src/queue.rs:11
         └─ permission core:event:default  src-tauri/capabilities/waiting-room.json:5

      Tests
         None was found.

      Findings
         None.

      Least permissions
      {
        "identifier": "board",
        "windows": ["board"],
        "permissions": [
          "allow-list-queue",
          "core:event:allow-listen",
          "core:event:allow-unlisten"
        ]
      }
      Calls inside packages other than those of Tauri are not seen."
    `);
  });

  test('a file has its users in other files, and what it reaches', () => {
    expect(clinic.section('src/ipc/queue.ts', 'Used from other files')).toMatchInlineSnapshot(`
      [
        "├─ function listQueue  src/ipc/queue.ts:5",
        "│  └─ hook useQueue  src/hooks/useQueue.ts:6",
        "│     ├─ component WaitingRoomBoard  src/components/WaitingRoomBoard.tsx:4",
        "│     └─ component FrontDesk  src/components/FrontDesk.tsx:5  (repeated)",
        "└─ function callNext  src/ipc/queue.ts:9",
        "   └─ component FrontDesk  src/components/FrontDesk.tsx:5",
      ]
    `);
    expect(clinic.of('src/ipc/queue.ts').access.map(({ command }) => command)).toEqual([
      'list_queue',
      'call_next',
    ]);
  });

  test('a test file reaches what it tests', () => {
    expect(clinic.section('usePatientUpload.test.ts', 'Holds and reaches')?.[0]).toContain(
      'hook usePatientUpload',
    );
  });
});

test('the endpoints of one transport keep their own callers', async () => {
  const app = await explainApp({
    'src/views.tsx': `function get(path: string) { return fetch('https://api.example' + path); }
      export function Users() { get('/users'); return <p />; }
      export function Orders() { get('/orders'); return <p />; }`,
  });
  expect(app.of('/users').upstream.map(({ far }) => far.name)).toEqual(['get', 'Users']);
});

test('a component does not reach what its hook hands out to others', async () => {
  const app = await explainApp({
    'src/views.tsx': `${INVOKE}function useApi() { return { save: () => invoke('save'), wipe: () => invoke('wipe') }; }
      export function Saver() { const { save } = useApi(); return <a onClick={save} />; }
      export function Wiper() { const { wipe } = useApi(); return <a onClick={wipe} />; }`,
  });
  expect(app.of('Saver').access.map(({ command }) => command)).toEqual(['save']);
  expect(app.text('wipe')).not.toContain('Saver');
});

test('functions that call each other end the tree', async () => {
  const app = await explainApp({
    'src/loop.ts': `${INVOKE}export function ping() { pong(); }\nfunction pong() { ping(); invoke('greet', { name: 'a' }); }`,
  });
  expect(app.text('greet')).toMatch(/function pong .*\(repeated\)/);
  expect(app.section('src/loop.ts', 'Holds and reaches')?.join('\n')).toContain('command greet');
});

test('definitions under different cfgs are one command', async () => {
  const lib = String(APP['src-tauri/src/lib.rs']);
  const twin = '#[cfg(windows)]\n#[tauri::command]\nfn greet(name: String) {}\n#[cfg(not(windows))]\n';
  const app = await explainApp({ 'src-tauri/src/lib.rs': twin + lib });
  expect(app.text('greet')).toMatch(/Also defined at: src-tauri\/src\/lib.rs:\d/);
  expect(app.of('greet').upstream.map(({ far }) => far.kind)).toEqual(['invoke', 'component']);
});

test('an unresolved call is an unknown of its component, and may belong to any command', async () => {
  const app = await explainApp({
    'src/Any.tsx': `${INVOKE}export function Any() { invoke(location.hash); return <p />; }`,
  });
  expect(app.of('Any').unknowns).toMatchObject([{ path: 'src/Any.tsx', line: 2 }]);
  expect(app.of('greet').unknowns).toEqual([{ message: expect.stringContaining('1 call elsewhere') }]);
});

test('the findings of its calls come with their fixes', async () => {
  const app = await explainApp(callingEach(['greet']));
  expect(app.section('greet', 'Findings')).toEqual([
    expect.stringMatching(/error argument_mismatch {2}src\/App.tsx:3$/),
    expect.stringContaining('"name"'),
    expect.stringContaining('fix: '),
  ]);
});

test('a long tree keeps whole chains and counts the rest', async () => {
  const app = await explainApp(manyCallers(30));
  const lines = app.section('greet', 'Reached from')!;
  const hidden = lines.reduce((sum, line) => sum + Number(/… (\d+) more/.exec(line)?.[1] ?? 0), 0);
  expect(lines.filter((line) => !line.includes('…')).length + hidden).toBe(92);
  expect(lines.filter((line) => line.includes('component')).length).toBeGreaterThan(12);
  expect(app.text('greet')).toContain('--verbose');
  expect(app.text('greet', true).match(/component /g)).toHaveLength(31);
});

test('no name can steer the terminal', async () => {
  const text = (await explainApp(callingEach(HOSTILE_NAMES))).text('App', true);
  expect(text).toContain('end\\u000asubgraph\\u001b[2J\\u202e');
  expect(text).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});
