import type { Rule } from '../rule.js';
import { fileJudge } from './files.js';
import { judgeScoped } from './judge.js';

export const pathOutOfScope: Rule = {
  name: 'path_out_of_scope',
  severity: 'error',
  summary: 'The fs plugin or the opener refuses a path whose folder is known.',
  manual: `A folder is known from \`baseDir\`, from a function such as \`appDataDir()\`, or from a fixed absolute path. A path that the user picks is not judged,
except by the opener, which refuses every path until its scope has one.

- \`*\` stays within one level, and \`dir/**\` does not match \`dir\` itself. Case does not matter.
- Except on Windows, no wildcard matches a name that starts with a dot. So on Linux \`$HOME/**\` misses the app's own folders.
- Two variables may be one folder on one platform and not on another. A path that some platforms take is a warning.
- A permission with no commands, such as \`fs:scope\`, serves every command in every window.

If Rust calls \`allow_directory\` or \`allow_file\` on the same folder there is no finding, and if its folder is not known, an info.
In Tauri 1 the scope is \`tauri.allowlist.fs.scope\`.`,
  example: {
    plugins: ['fs'],
    wrong: {
      'src/main.tsx': `import { BaseDirectory, readTextFile } from '@tauri-apps/plugin-fs';

await readTextFile('notes/today.md', { baseDir: BaseDirectory.Document });`,
      'src-tauri/capabilities/default.json': '{ "permissions": ["fs:default"] }',
    },
    right: {
      'src-tauri/capabilities/default.json':
        '{ "permissions": [{ "identifier": "fs:allow-read-text-file", "allow": ["$DOCUMENT/notes/*"] }] }',
    },
  },
  prevents: ['forbidden path: …', 'Not allowed to open path …', 'path not allowed on the configured scope'],
  check: (context) =>
    judgeScoped(context, ({ what, scope }) => what === 'path' && scope !== 'asset', fileJudge(context)),
};
