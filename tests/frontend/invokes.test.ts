import { describe, expect, test } from 'vitest';
import { CORE, mapOf, withDynamic } from './map.js';

async function invokesOf(source: string | Record<string, string>) {
  const map = await mapOf(source);
  return withDynamic(
    map,
    map.invokes.map((site) => site.invokeKey),
  );
}

describe('invoke is known by its binding', () => {
  test.each(
    Object.entries({
      renamed: `import { invoke as ipc } from '@tauri-apps/api/core'; ipc<Page<Pet[]>>('feed');`,
      'Tauri 1': `import { invoke } from '@tauri-apps/api/tauri'; invoke('feed');`,
      'package root': `import { invoke } from '@tauri-apps/api'; invoke('feed');`,
      'module of the root': `import { core } from '@tauri-apps/api'; core.invoke('feed');`,
      namespace: `import * as core from '@tauri-apps/api/core'; core.invoke('feed');`,
      'awaited import': `async function f() { const { invoke } = await import('@tauri-apps/api/core'); invoke('feed'); }`,
      'import then': `import('@tauri-apps/api/core').then(({ invoke: go }) => go('feed'));`,
      'import assigned outside': `let go; async function load() { ({ invoke: go } = await import('@tauri-apps/api/core')); } const f = () => go('feed');`,
      'imports awaited together': `const [, { invoke }] = await Promise.all([import('x'), import('@tauri-apps/api/core')]); invoke('feed');`,
      require: `const { invoke } = require('@tauri-apps/api/core'); invoke('feed');`,
      global: `window.__TAURI__?.core?.invoke('feed');`,
      'global copied': `const { invoke } = (window as any).__TAURI__.tauri; invoke('feed');`,
      internals: `__TAURI_INTERNALS__.invoke('feed');`,
      'bound later': `export let ipc = null; export function init() { ipc = window.__TAURI__.core.invoke.bind(null); } export const f = () => ipc('feed');`,
      'passed to a constructor': `${CORE} class Wire { constructor(private send) {} feed() { this.send('feed'); } } new Wire(invoke);`,
      'installed by a setter': `${CORE} let host; function install(next) { host = next; } const api = { emit: (name) => host.emit(name) };
        install({ emit: (name) => invoke(name) }); export const f = () => api.emit('feed');`,
      'a table with a type of its name': `${CORE} type ValueOf<T> = T[keyof T]; const Names = { Feed: 'feed' } as const;
        type Names = ValueOf<typeof Names>; invoke(Names.Feed);`,
      CDN: `import { invoke } from 'https://esm.sh/@tauri-apps/api@2/core'; invoke('feed');`,
    }),
  )('%s', async (_, source) => expect(await invokesOf(source)).toEqual(['feed']));
});

describe('the name is followed', () => {
  test.each(
    Object.entries({
      const: `const NAME = 'feed'; invoke(NAME);`,
      enum: `enum Cmd { Feed = 'feed', Other = 'other' } invoke(Cmd.Feed);`,
      'frozen object': `const C = Object.freeze({ pets: { feed: 'feed' } } as const); invoke(C.pets.feed);`,
      backticks: 'invoke(`feed`);',
      helper: 'const P = "fe"; const name = (rest) => `${P}${rest}`; invoke(name("ed"));',
      'wrapper over a wrapper': `const send = (mode, n) => invoke(n); const read = (n) => send('read', n); read('feed');`,
      'rest parameters': `function go(...all) { const [n, a] = all; return invoke(n, a); } go('feed', {});`,
      'spread arguments': `const go = (...all) => invoke(...all); go('feed');`,
      'options object': `function go({ command }) { invoke(command); } go({ command: 'feed' });`,
      factory: `const make = (n) => (args) => invoke(n, args); export const feed = make('feed');`,
      'class method': `class Ipc { #send(n) { invoke(n); } feed() { this.#send('feed'); } }`,
      'inherited method': `class Base { send(n) { invoke(n); } } class Pets extends Base { feed() { super.send('feed'); } }`,
      'interface-typed receiver': `interface Host { run(n: string): void } class T implements Host { run(n) { invoke(n); } } function f(h: Host) { h.run('feed'); }`,

      'recursive retry': `function go(n, left) { return invoke(n).catch(() => go(n, left - 1)); } go('feed', 3);`,
      'memoized wrapper': `import { useCallback } from 'react'; function useIpc() { return { go: useCallback((n) => invoke(n), []) }; } useIpc().go('feed');`,
    }),
  )('%s', async (_, source) => expect(await invokesOf(`${CORE} ${source}`)).toEqual(['feed']));

  test.each(
    Object.entries({
      branch: `function f(on) { let n = 'pin'; if (on) n = 'unpin'; invoke(n); }`,
      'both branches': `function f(on) { let n = 'never'; if (on) n = 'pin'; else n = 'unpin'; invoke(n); }`,
      ternary: `const f = (on) => invoke(on ? 'pin' : 'unpin');`,
      loop: `for (const n of ['pin', 'unpin']) invoke(n);`,
      table: `const T = { a: 'pin', b: 'unpin' }; const go = (k) => invoke(T[k]); go('a');`,
    }),
  )('to several: %s', async (_, source) =>
    expect(await invokesOf(`${CORE} ${source}`)).toEqual(['pin', 'unpin']),
  );

  test('to the file and line where it becomes concrete, through barrels', async () => {
    const { invokes } = await mapOf({
      'src/ipc/send.ts': `import { invoke as raw } from '@tauri-apps/api/core'; export const invoke = (n, a) => raw(n, a);`,
      'src/ipc/index.ts': `export * from './send'; export * from './index';`,
      'src/pets.ts': `import { invoke } from './ipc';\n\nexport const feed = () => invoke('feed', { petId: 1 });`,
    });
    expect(invokes).toMatchObject([
      { path: 'src/pets.ts', line: 3, column: 27, unit: { name: 'feed' }, via: [{ name: 'invoke' }] },
    ]);
  });

  test('between classic scripts', async () => {
    const files = {
      'src/bridge.js': `function send(n) { return window.__TAURI__.core.invoke(n); } window.ask = (n) => send(n);`,
      'src/page.js': `send('pin'); window.ask('unpin');`,
    };
    expect(await invokesOf(files)).toEqual(['pin', 'unpin']);
  });

  test.each([
    [
      'src/A.vue',
      `<script setup lang="ts">\n${CORE}\n</script>\n<template>\n<b @click="invoke('feed')" />\n</template>`,
    ],
    ['src/A.svelte', `<script>\n${CORE}\n</script>\n\n<b onclick={() => invoke('feed')}>x</b>`],
    ['page.html', `<p>invoke('text')</p>\n<script>\n\n\nwindow.__TAURI__.core.invoke('feed');\n</script>`],
  ])('with true lines in %s', async (path, text) => {
    expect((await mapOf({ [path]: text })).invokes).toMatchObject([{ invokeKey: 'feed', path, line: 5 }]);
  });
});

describe('what is no invoke', () => {
  test.each(
    Object.entries({
      'a local function': `function invoke(n) {} invoke('feed');`,
      'a shadowed import': `${CORE} function f() { const invoke = (n) => n; invoke('feed'); }`,
      "another library's": `import { db } from 'supabase'; db.functions.invoke('greet');`,
      'an unknown receiver with no such command': `export const f = (tool) => tool.invoke('feed');`,
      'comments and strings': `${CORE} /* invoke('feed') */ const help = "invoke('feed')";`,
      "Tauri 1's own modules": `${CORE} invoke('tauri', { __tauriModule: 'Fs' });`,
      'a wrapper that nothing calls': `${CORE} export const go = (n) => invoke(n);`,
    }),
  )('%s', async (_, source) => expect(await invokesOf(source)).toEqual([]));

  test('a name known only at run time is reported at the caller', async () => {
    const { dynamic } = await mapOf(`${CORE}\nconst go = (n) => invoke(n);\ngo(localStorage.getItem('n'));`);
    expect(dynamic).toMatchObject([{ what: 'invoke', line: 3 }]);
  });
});

describe('guesses need a command that Rust has', () => {
  test('an unknown receiver', async () => {
    const { invokes } = await mapOf(`export const f = (host) => host.invoke('greet');`);
    expect(invokes).toMatchObject([{ invokeKey: 'greet', guess: expect.stringContaining('unknown') }]);
  });

  test('definitions that a library hands to a transport', async () => {
    const { invokes } = await mapOf(`${CORE}
      export const baseQuery = (args, api, extra) => invoke(extra.command, args);
      export const endpoints = (build) => ({
        hello: build.query({ extraOptions: { command: 'greet' } }),
        menu: { command: 'open_menu' },
      });`);
    expect(invokes).toMatchObject([{ invokeKey: 'greet', line: 4, unit: { name: 'endpoints.hello' } }]);
  });
});

describe('argument keys', () => {
  test.each([
    [`invoke('x')`, [], true],
    [`invoke('x', { a, b: 1, ...{ c } })`, ['a', 'b', 'c'], true],
    [`const args = { a }; if (b) args.b = 1; invoke('x', args)`, ['a', 'b'], true],
    [`const go = (n, body) => invoke(n, { body }); go('x', { a })`, ['body'], true],
    [`function go(n, args = {}) { args.token = 1; invoke(n, args); } go('x', { a })`, ['a', 'token'], true],
    [`export const f = (form) => invoke('x', { a, ...form })`, ['a'], false],
    [`const args = {}; args[key] = 1; invoke('x', args)`, [], false],
    [`const args = { a }; Object.assign(args, more); invoke('x', args)`, ['a'], false],
  ])('%s', async (source, keys, complete) => {
    expect((await mapOf(`${CORE} ${source}`)).invokes[0]!.argumentKeys).toEqual({ keys, complete });
  });
});

describe('guards', () => {
  test.each([
    [`if (!isTauri()) invoke('x');`, true],
    [`if (isTauri()) invoke('x');`, false],
    [`function f() { if (window.__TAURI__ !== undefined) return; invoke('x'); }`, true],
    [`function f() { if (!isTauri() || busy) return; invoke('x'); }`, false],
    [`isTauri() ? null : invoke('x');`, true],
  ])('%s', async (source, outsideTauri) => {
    expect((await mapOf(`${CORE} ${source}`)).invokes).toMatchObject([{ outsideTauri }]);
  });
});

test('values that double at each step, or depend on themselves, end as unknown', async () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `const f${n + 1} = (x) => f${n}(x) + f${n}(x);`).join(
    '\n',
  );
  const source = `${CORE} const f0 = (x) => x; ${doubling} invoke(f60('a')); const a = b, b = a; invoke(a);`;
  expect(await invokesOf(source)).toEqual(['dynamic invoke', 'dynamic invoke']);
});

test('a TauRPC proxy needs no bindings file', async () => {
  const source = `import { createTauRPCProxy } from './absent'; const rpc = createTauRPCProxy();
    rpc.pets.list_all().then(show); rpc.pets.on_fed.on(show);`;
  expect(await invokesOf(source)).toEqual(['TauRPC__pets.list_all']);
});

test('a package reaches its own exports by name', async () => {
  const files = {
    'package.json': '{ "dependencies": { "ipc": "workspace:*" } }',
    'ipc/package.json': '{ "name": "ipc", "exports": { "./names": "./names.ts" } }',
    'ipc/names.ts': `export const FEED = 'feed';`,
    'ipc/feed.ts': `${CORE} import { FEED } from 'ipc/names'; invoke(FEED);`,
  };
  expect(await invokesOf(files)).toEqual(['feed']);
});

test.each([
  'window.__TAURI_POST_MESSAGE__({ cmd, callback: 1, ...args })',
  'window.__TAURI_INTERNALS__.ipc({ cmd, payload: args })',
])('a script may send its own messages, as %s', async (post) => {
  const map = await mapOf(`const send = (cmd, args) => ${post}; send('feed', { a: 1 });`);
  expect(
    withDynamic(
      map,
      map.invokes.map(({ invokeKey }) => invokeKey),
    ),
  ).toEqual(['feed']);
});

test.each(['useContext', 'use'])("a context's type tells what %s gives", async (hook) => {
  const map = await mapOf(`import { createContext, ${hook} } from 'react';
    import type { Update } from '@tauri-apps/plugin-updater';
    const Release = createContext<{ update: Update | null } | null>(null);
    export function install() { const { update } = ${hook}(Release); update.install(); }`);
  expect(map.apiCalls.map(({ chain }) => chain.join(' '))).toEqual(['Update new install ()']);
});
