import { expect, test } from 'vitest';
import { edgesOf, ofKind } from '../support/scan.js';
import { INVOKE, LISTEN, only, rustApp, scanApp } from './support.js';

const emitting = (name: string) =>
  rustApp(
    `#[tauri::command]\nfn greet(app: tauri::AppHandle, id: u8) { app.emit(${name}, ()).unwrap(); }`,
    'greet',
  );

test.each([
  ['"saved"', "'saved'", 1],
  ['"saved"', "'saved-all'", undefined],
  ['&format!("job:{id}:done")', "'job:7:done'", 0.6],
  ['&format!("job:{id}:done")', '`job:${key}:done`', 0.6],
  ['&format!("job:{id}:done")', '`job:${key}`', 0.6],
  ['&format!("job:{id}:done")', "'job:done'", undefined],
  ['&format!("job:{id}:done")', '`job:${key}:failed`', undefined],
  ['"job:7"', '`${kind}:${key}`', undefined],
])('emit %s and listen %s have the confidence %s', async (emitted, heard, confidence) => {
  const { edges } = await scanApp({
    'src-tauri/src/lib.rs': emitting(emitted),
    'src/watch.ts': `${LISTEN}export const watch = (kind, key) => listen(${heard}, () => {});`,
  });
  expect(edges.find(({ edge_type }) => edge_type === 'emits_to')?.confidence).toBe(confidence);
});

test('a command contains the event that it sends', async () => {
  const bundle = await scanApp({ 'src-tauri/src/lib.rs': emitting('"saved"') });
  expect(only(bundle, 'tauri_event_emit')).toMatchObject({ event_name: 'saved', side: 'rust' });
  expect(edgesOf(bundle, 'contains')).toContain('greet → saved');
});

test('a channel leads to the parameter that takes it', async () => {
  const bundle = await scanApp({
    'src-tauri/src/lib.rs': rustApp(
      '#[tauri::command]\nfn tail(on_line: tauri::ipc::Channel<String>) {}',
      'tail',
    ),
    'src/tail.ts': `import { Channel, invoke } from '@tauri-apps/api/core';
      export function tail() { const lines = new Channel(); invoke('tail', { onLine: lines }); }`,
  });
  expect(only(bundle, 'tauri_channel')).toMatchObject({
    channel_name: 'lines',
    invoke_key: 'tail',
    parameters: [{ name: 'on_line', role: 'channel' }],
  });
  expect(edgesOf(bundle, 'streams_to')).toEqual(['lines → tail']);
});

test('each hook is described by what it leads to', async () => {
  const bundle = await scanApp({
    'src/hooks.ts': `${INVOKE}${LISTEN}import { Channel } from '@tauri-apps/api/core';
      import { useEffect, useState } from 'react';
      const subscribe = () => listen('tick', () => {});
      export function useCount() { return useState(0); }
      export function useGreeting() { const load = () => invoke('greet', { name: 'a' }); return { load }; }
      export function useLeaky() { useEffect(() => { subscribe(); }, []); }
      export function useTidy() { useEffect(() => { const stop = subscribe(); return () => { stop.then((f) => f()); }; }, []); }
      export function useBoth() { useTidy(); useLeaky(); }
      export function useOnTop() { useTidy(); }
      export function useStream() { useEffect(() => { invoke('greet', { name: new Channel() }); }, []); }`,
  });
  const rows = ofKind(bundle, 'frontend_hook_def').map((hook) => [
    hook.name,
    hook.hook_kind,
    hook.requires_cleanup,
    hook.cleanup_present,
  ]);
  expect(rows).toEqual([
    ['useCount', 'unknown', false, false],
    ['useGreeting', 'invoke_once', false, false],
    ['useLeaky', 'event_subscription', true, false],
    ['useTidy', 'event_subscription', true, true],
    ['useBoth', 'event_subscription', true, false],
    ['useOnTop', 'event_subscription', true, true],
    ['useStream', 'channel_stream', false, false],
  ]);
});

test("uses of the repository's own hooks are listed, and those of React's are not", async () => {
  const bundle = await scanApp({
    'src/Counter.tsx': `import { useState } from 'react';
      function useCount() { return useState(0); }
      export function Counter() { const [count] = useCount(); return <b>{count}</b>; }`,
  });
  expect(only(bundle, 'frontend_hook_use')).toMatchObject({
    hook_def_name: 'useCount',
    component: 'Counter',
    line_start: 3,
  });
  expect(edgesOf(bundle, 'uses_hook')).toEqual(['Counter → useCount']);
});
