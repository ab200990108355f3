import type { Rule } from '../rule.js';
import { exampleApp } from './example-app.js';
import { misuseReports } from './misuses.js';

const page = (key: string): string => `import { invoke } from '@tauri-apps/api/core';

const room = await invoke<{ ${key}: number }>('free_room');
document.title = \`Room \${room.${key}}\`;`;

export const resultTypeMismatch: Rule = {
  name: 'result_type_mismatch',
  severity: 'warning',
  summary: "The page uses a command's result in a way that what Rust sends does not bear.",
  manual: `Nothing checks the \`T\` of \`invoke<T>\`. A type that merely differs from Rust's is no finding; a use is:

- The page reads a field that Rust never sends, and does not fill it in itself.
- It uses a value as another kind, such as a list for an object, or a string for \`()\`.
- It reaches into a value that can be null or left out, with no test or with a test for \`undefined\` only.
- It compares a variant with another spelling of its name.

The finding stands at the call and names the use. At a call that nothing reaches it is an info. See [types](types.md).`,
  example: {
    wrong: {
      'src/main.ts': page('doorNumber'),
      'src-tauri/src/lib.rs': exampleApp(
        'free_room',
        `#[derive(serde::Serialize)]
struct Room {
    door_number: u32,
}

#[tauri::command]
fn free_room() -> Room {
    Room { door_number: 12 }
}`,
      ),
    },
    right: { 'src/main.ts': page('door_number') },
  },
  cwe: 704,
  check: (context) => misuseReports(context, 'result'),
};
