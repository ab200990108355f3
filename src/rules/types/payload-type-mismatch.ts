import type { Rule } from '../rule.js';
import { exampleApp } from './example-app.js';
import { misuseReports } from './misuses.js';

const page = (type: string, use: string): string => `import { invoke } from '@tauri-apps/api/core';
import { listen } from '@tauri-apps/api/event';

await listen<${type}>('checked-in', ({ payload }) => alert(${use}));
await invoke('check_in');`;

export const payloadTypeMismatch: Rule = {
  name: 'payload_type_mismatch',
  severity: 'warning',
  summary:
    "The page uses an event's payload or a channel's message in a way that what is sent does not bear.",
  manual: `It finds the same uses as \`result_type_mismatch\`, at the listener or at the call that passes the channel.
A listener is held to all the emits of its event together, so one payload whose type cannot be told silences it. See [types](types.md).`,
  example: {
    wrong: {
      'src/main.ts': page('string', 'payload'),
      'src-tauri/src/lib.rs': exampleApp(
        'check_in',
        `use tauri::Emitter;

#[tauri::command]
fn check_in(app: tauri::AppHandle) {
    let _ = app.emit("checked-in", serde_json::json!({ "room": "Attic" }));
}`,
      ),
    },
    right: { 'src/main.ts': page('{ room: string }', 'payload.room') },
  },
  cwe: 704,
  check: (context) => misuseReports(context, 'event', 'channel'),
};
