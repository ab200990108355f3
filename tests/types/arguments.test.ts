import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { IMPORTS, typeFindings } from './support.js';

const RUST = `wire #[serde(rename_all = "lowercase")] enum Wing { East, West }
wire struct Stay { nights: u8, guest_name: Option<String> }
wire struct Room { id: u32 }
cmd fn count(n: u32) {} cmd fn name(text: String) {} cmd fn maybe(n: Option<u32>) {} cmd fn wing(wing: Wing) {}
cmd fn book(stay: Stay) {} cmd fn ids(ids: Vec<u32>) {} cmd fn room() -> Room { todo!() }`;
const run = (parameters: string, body: string) =>
  `export function go(${parameters}) { ${body} } window.go = go;`;

test.each([
  ['a declared parameter', run('n: string', `invoke('count', { n })`), 'string, expected u32'],
  [
    'a field of an interface',
    `interface A { n: boolean } interface B extends A {} ${run('b: B', `invoke('count', { n: b.n })`)}`,
    'boolean',
  ],
  [
    'a generic wrapper',
    `const call = <T,>(name: string, args?: object) => invoke<T>(name, args ?? {}); call('count', { n: 'x' });`,
    'string',
  ],
  [
    'a wrapper that adds a key',
    `const call = (name: string, args = {}) => invoke(name, { ...args }); call('count', { n: true });`,
    'boolean',
  ],
  ['an enum', `enum Size { One = 1 } invoke('name', { text: Size.One });`, 'integer `1`'],
  ['a spread', `const base = { nights: 'x' }; invoke('book', { stay: { ...base } });`, '"stay.nights"'],
  [
    'a result of its own',
    `function id(): string { return window.x; } invoke('count', { n: id() });`,
    'string',
  ],
  ['state', run('', `const [n] = useState<string>(''); invoke('count', { n });`), 'string'],
  ['a template', "invoke('count', { n: `${window.x}` });", 'string'],
])('%s gives an error', async (_, script, text) => {
  const found = await typeFindings(RUST, script);
  expect(found).toEqual([expect.stringMatching(/^error argument_type_mismatch/)]);
  expect(found[0]).toContain(text);
});

test.each([
  ['a null that nothing rules out', run('text: string | null', `invoke('name', { text })`), 'take an Option'],
  [
    'one member of a union',
    run(`wing: 'east' | 'West'`, `invoke('wing', { wing })`),
    'Write "west" for "West"',
  ],
  [
    'typeof a constant',
    `const W = ['east', 'north'] as const; ${run('wing: (typeof W)[number]', `invoke('wing', { wing })`)}`,
    '`north`',
  ],
  ['the items of a list', run('ids: string[]', `invoke('ids', { ids })`), '"ids[]"'],
  [
    'a key that a type lacks',
    `type S = { nights: number; x?: 1 }; ${run(`stay: Omit<S, 'nights'>`, `invoke('book', { stay })`)}`,
    'missing field `nights`',
  ],
  [
    'a dropped key',
    `invoke('book', { stay: { nights: 1, guestName: 'A' } });`,
    'Write "guest_name" for "guestName"',
  ],
  [
    'a declared key that a literal gives',
    `interface S { nights: number; cot?: boolean } export const s: S = { nights: 1, cot: true }; ${run('stay: S', `invoke('book', { stay })`)}`,
    'drops "stay.cot"',
  ],
  [
    'what a caller passes',
    `function go(n) { invoke('count', { n }); } go(1); go('2');`,
    '(from src/App.tsx:2)',
  ],
  ['a cast', `invoke('count', { n: window.x as string });`, 'can refuse'],
  [
    'an object that other code gets too',
    `const stay = { nights: '1' }; window.fix(stay); invoke('book', { stay });`,
    'can refuse',
  ],
  [
    'code that nothing reaches',
    `function unused() { invoke('count', { n: 'x' }); }`,
    'Nothing that the app runs',
  ],
])('%s gives a warning', async (_, script, text) => {
  const found = await typeFindings(RUST, script);
  expect(found).toEqual([expect.stringMatching(/^warning argument_type_mismatch/)]);
  expect(found[0]).toContain(text);
});

test.each([
  ['a test for null', run('text: string | null', `if (text) invoke('name', { text })`)],
  ['a test of the type', run('n: string | number', `if (typeof n === 'number') invoke('count', { n })`)],
  [
    'a test of a member',
    run('a: { text: string | null }', `if (!a.text) return; const { text } = a; invoke('name', { text })`),
  ],
  ['a default', run('text: string | null', `invoke('name', { text: text ?? '' })`)],
  [
    'a value that is ruled out',
    `function go(wing) { if (wing !== 'all') invoke('wing', { wing }); } go('all');`,
  ],
  ['an optional parameter', run('text?: string', `invoke('name', { text })`)],
  [
    'a conversion',
    run(
      'n: string',
      `invoke('count', { n: Number(n) }); invoke('count', { n: +n }); invoke('name', { text: String(1) })`,
    ),
  ],
  [
    'a variable that is converted in place',
    run('n', `let m = 'x'; m = parseInt(m); invoke('count', { n: m })`),
  ],
  ['a field that is added later', `const stay = {}; stay.nights = 1; invoke('book', { stay });`],
  [
    'a field that is replaced',
    `const stay = { nights: '' }; const same = stay; same.nights = 1; invoke('book', { stay });`,
  ],
  ['a shared object', `export const now = { n: null }; invoke('count', { n: now.n });`],
  ['one that is filled elsewhere', `const now = { n: '' }; window.fill(now); invoke('count', { ...now });`],
  ['a constant of the build', `declare const NIGHTS: number; invoke('book', { stay: { nights: NIGHTS } });`],
  [
    'a type that grows',
    `type G<X> = G<X[]> & { a: X }; type R = R; ${run('n: G<1>, m: R', `invoke('count', { n }); invoke('count', { n: m })`)}`,
  ],
  ['broken code', `let a = a.b; interface { : } const { [a]: , ...} = ; invoke('count', { n: a });`],
  [
    'an id that some type gets wrong',
    `interface Room { id: string } ${run('ids: string[], id: string', `invoke('ids', { ids }); invoke('ids', { ids: [id] })`)}`,
  ],
  ['a merge', `const stay = {}; Object.assign(stay, window.x); invoke('book', { stay });`],
  ['a list that is filled', `const ids = [null]; ids.pop(); invoke('ids', { ids });`],
  ['an unknown spread', `invoke('book', { stay: { nights: '', ...window.x } });`],
  [
    'toJSON',
    `invoke('count', { n: { toJSON: () => 1 } }); class N { a = 1; toJSON() {} } ${run('n: N', `invoke('count', { n })`)}`,
  ],
  ['a branded number', `type Id = number & { brand: 1 }; ${run('n: Id', `invoke('count', { n })`)}`],
  ['a type from a package', `import type { Id } from 'ids'; ${run('n: Id', `invoke('count', { n })`)}`],
  [
    'a wrapper that converts',
    `function call(name, args) { args = convert(args); return invoke(name, args); } call('count', { n: '1' });`,
  ],
  [
    'a wrapper that edits',
    `function call(name, args) { args.n = Number(args.n); return invoke(name, args); } call('count', { n: '1' });`,
  ],
  [
    'a type that is wrong in both directions',
    `invoke<{ id: string }>('room'); ${run('n: string', `invoke('count', { n })`)}`,
  ],
  [
    'a declared key that nothing gives',
    `interface S { nights: number; cot?: boolean } ${run('stay: S', `invoke('book', { stay })`)}`,
  ],
  [
    'a name that hides another',
    `const n = 'x'; [1].forEach((n) => invoke('count', { n })); try {} catch (n) { invoke('count', { n }); }`,
  ],
  [
    'state with no type',
    run('', `const [n, setN] = useState(''); window.set = setN; invoke('count', { n });`),
  ],
])('%s is silent', async (_, script) => {
  expect(await typeFindings(RUST, script)).toEqual([]);
});

test('a type is followed through a barrel and a namespace', async () => {
  const found = await typeFindings(
    RUST,
    `import type * as all from './all'; ${run('n: all.Key<string>', `invoke('count', { n: n.id })`)}`,
    {
      'src/all.ts': `export * from './more';`,
      'src/more.ts': `export type { Id as Key } from './id';`,
      'src/id.ts': 'export interface Id<T> { id: T }',
    },
  );
  expect(found).toEqual([expect.stringMatching(/^error .*expected u32/)]);
});

test("a template's own names hide the script's, and its inputs change state", async () => {
  const found = await typeFindings(
    RUST,
    `import A from './Form.vue'; import B from './List.svelte'; mount(A, B);`,
    {
      'src/Form.vue': `<script setup>${IMPORTS} const n = ref(''); const id = 'form'; const go = () => invoke('count', { n: n.value });</script>
      <template><input v-model.number="n" @change="go"><b v-for="id in [1]" @click="invoke('count', { n: id })" /></template>`,
      'src/List.svelte': `<script>${IMPORTS} let n = ''; const id = 'list'; export let k = null;</script>
      <input type="number" bind:value={n} onchange={() => { invoke('count', { n }); invoke('count', { n: k }); }}>
      {#each [1] as id}<b onclick={() => invoke('count', { n: id })}></b>{/each}`,
    },
  );
  expect(found).toEqual([]);
});

test('Tauri 1 sends bytes as an object', async () => {
  const found = await typeFindings(
    'cmd fn put(bytes: Vec<u8>) {}',
    `invoke('put', { bytes: new Uint8Array(1) });`,
    {
      'src-tauri/Cargo.toml': String(APP['src-tauri/Cargo.toml']).replaceAll('"2"', '"1"'),
      'src-tauri/tauri.conf.json': '{ "build": { "distDir": "../dist" }, "tauri": { "windows": [{}] } }',
    },
  );
  expect(found).toContainEqual(expect.stringContaining('invalid type: map, expected a sequence'));
});

test('a null for a required key is reported once', async () => {
  expect(await typeFindings(RUST, `invoke('name', { text: null });`)).toEqual([
    expect.stringMatching(/^error argument_mismatch/),
  ]);
});

test('a declared key is dropped where a literal gives it and a field of its kind stays empty', async () => {
  const rust = 'wire struct Stay { a: u8, b: u8, c: u8, note: Option<String> } cmd fn book(stay: Stay) {}';
  const script = (type: string, value: string) => `interface S { a: 1; b: 1; c: 1; remark?: ${type} }
    window.draft = { a: 1, b: 1, c: 1, remark: ${value} }; ${run('stay: S', `invoke('book', { stay })`)}`;
  expect(await typeFindings(rust, script('string', '"late"'))).toEqual([
    expect.stringContaining('drops "stay.remark"'),
  ]);
  expect(await typeFindings(rust, script('boolean', 'true'))).toEqual([]);
});

test('a long value is not quoted', async () => {
  const found = await typeFindings(
    RUST,
    `invoke('count', { n: 'Ada King' }); invoke('name', { text: 20417733 });`,
  );
  expect(found).toHaveLength(2);
  expect(found.join()).not.toMatch(/Ada|2041/);
});
