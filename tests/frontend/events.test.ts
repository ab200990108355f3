import { describe, expect, test } from 'vitest';
import { mapOf, withDynamic } from './map.js';

const EVENT = `import { emit, emitTo, listen, once, TauriEvent } from '@tauri-apps/api/event';`;
const WINDOW = `import { getCurrentWindow, type Window } from '@tauri-apps/api/window';`;

async function eventsOf(source: string | Record<string, string>) {
  const map = await mapOf(source);
  return withDynamic(
    map,
    map.events.map((site) => `${site.role} ${site.name}`),
  );
}

describe('events', () => {
  test.each([
    [`${EVENT} emit('fed'); once('fed', f);`, ['emit fed', 'listen fed']],
    [`${EVENT} emitTo('main', 'fed');`, ['emit fed']],
    [
      `${WINDOW} getCurrentWindow().emitTo('main', 'fed'); export const f = (w: Window) => w.listen('fed', g);`,
      ['emit fed', 'listen fed'],
    ],
    [`${WINDOW} const watch = (target) => target.once('fed', f); watch(getCurrentWindow());`, ['listen fed']],
    [
      `${EVENT} enum E { Fed = 'fed' } const useOn = (name, f) => listen(name, f); useOn(E.Fed, f);`,
      ['listen fed'],
    ],
    [`${EVENT} const on = (id) => listen(\`fed:\${id}\`, f); on(pet.id); on(other);`, ['listen fed:{id}']],
    [`${EVENT} listen(TauriEvent.WINDOW_CLOSE_REQUESTED, f);`, ['listen tauri://close-requested']],
    [`${EVENT} listen(localStorage.getItem('x'), f);`, ['dynamic listen']],
    [
      `import mitt from 'mitt'; mitt().emit('fed'); const emit = defineEmits(); emit('fed'); server.listen('3000');`,
      [],
    ],
  ])('%s', async (source, expected) => expect(await eventsOf(source)).toEqual(expected));

  test.each([
    `export const events = __makeEvents__({ petFed: 'pet-fed', petSlept: 'pet-slept' });`,
    `import * as __TAURI_EVENT from '@tauri-apps/api/event';
      export const events = { petFed: makeEvent('pet-fed'), petSlept: makeEvent('pet-slept') };
      function makeEvent(name) { return { listen: (f) => __TAURI_EVENT.listen(name, f) }; }`,
  ])('typed events stand where they are used (%#)', async (bindings) => {
    const { events } = await mapOf({
      'src/bindings.ts': bindings,
      'src/a.ts': `import { events } from './bindings';
        const useEvent = (event, f) => event.listen(f);
        useEvent(events.petFed, f);
        events.petSlept(win).emit();`,
    });
    expect(events.map(({ role, name, path, line }) => `${role} ${name} ${path}:${line}`).sort()).toEqual([
      'emit pet-slept src/a.ts:4',
      'listen pet-fed src/a.ts:3',
    ]);
  });

  test("a mobile plugin's listener is a channel", async () => {
    const { events, channels } = await mapOf(
      `import { addPluginListener } from '@tauri-apps/api/core'; addPluginListener('zoo', 'fed', f);`,
    );
    expect(events).toEqual([]);
    expect(channels).toMatchObject([{ name: 'fed', plugin: 'zoo' }]);
  });
});

test('a channel is tied to the key that it travels under, through bindings', async () => {
  const { channels } = await mapOf({
    'src-tauri/src/lib.rs': `#[tauri::command] fn watch(on_tick: tauri::ipc::Channel<u8>) {}`,
    'src/a.ts': `import { Channel, invoke } from '@tauri-apps/api/core';
      const commands = { watch: (onTick: Channel<number>) => invoke('watch', { onTick }) };
      function start() { const ticks = new Channel(); ticks.onmessage = f; commands.watch(ticks); }`,
  });
  expect(channels).toMatchObject([
    { name: 'ticks', passedTo: [{ key: 'onTick', invoke: { invokeKey: 'watch' } }] },
  ]);
});

test('windows have their label and what they show', async () => {
  const { windows } = await mapOf(`import { WebviewWindow } from '@tauri-apps/api/webviewWindow';
    const open = (label, url) => new WebviewWindow(label, { url });
    open('help', 'https://a.test'); open(\`doc-\${id}\`, 'doc.html');`);
  expect(windows).toMatchObject([
    { label: 'help', content: 'external', isPattern: false },
    { label: 'doc-{id}', content: 'app', url: 'doc.html', isPattern: true },
  ]);
});

describe('calls into official packages', () => {
  test('carry the chain from the export', async () => {
    const { apiCalls } = await mapOf(`import { load } from '@tauri-apps/plugin-store';
      (await load('a')).clear(); window.__TAURI__.clipboardManager.readText();`);
    expect(apiCalls.map((call) => [call.module, ...call.chain].join(' '))).toEqual([
      '@tauri-apps/plugin-store load ()',
      '@tauri-apps/plugin-store load () clear ()',
      '@tauri-apps/plugin-clipboard-manager readText ()',
    ]);
  });

  test.each([
    ['(event) => { event.preventDefault(); hide(); }', true],
    ['(event) => { if (dirty) event.preventDefault(); }', false],
    ['(event) => { if (clean) return; event.preventDefault(); }', false],
    ['(event) => decide(event)', undefined],
  ])('a close handler %s', async (handler, prevents) => {
    const { apiCalls } = await mapOf(`${WINDOW} getCurrentWindow().onCloseRequested(${handler});`);
    expect(apiCalls.at(-1)!.preventsDefault).toBe(prevents);
  });
});
