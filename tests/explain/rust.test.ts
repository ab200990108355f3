import { expect, test } from 'vitest';
import { rustApp } from '../documents/support.js';
import { explainApp } from './support.js';

test('a Rust function is reached from its commands and their callers', async () => {
  const { section } = await explainApp({
    'src-tauri/src/lib.rs': rustApp(
      `#[tauri::command] fn greet(name: String) { Log::note() }
struct Log; impl Log { fn note() {} }`,
      'greet',
    ),
  });
  expect(section('note', 'Reached from')).toEqual([
    '└─ command greet  src-tauri/src/lib.rs:2',
    '   └─ invoke greet  src/App.tsx:4',
    '      └─ component App  src/App.tsx:3',
  ]);
});

test('a command that Rust calls as a function needs no access', async () => {
  const { of } = await explainApp({
    'src-tauri/src/lib.rs': rustApp(
      `#[tauri::command] fn greet(name: String) { wave() }
#[tauri::command] fn wave() {}`,
      'greet',
    ),
  });
  const { downstream, access } = of('App');
  expect(downstream.map(({ far }) => far.name)).toContain('wave');
  expect(access.map(({ command }) => command)).toEqual(['greet']);
});
