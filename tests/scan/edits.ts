// Random edits of the demo app, which touch each kind of file that a scan reads.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { APP } from '../support/app.js';

const SSN = ['529', '41', '7736'].join('-');
const CORE = "import { invoke } from '@tauri-apps/api/core';\n";
const json = (value: unknown) => JSON.stringify(value);
const original = (file: string) => String(APP[file]);
const alias = (target: string) => json({ compilerOptions: { paths: { '#names': [target] } } });
const capability = (permission: string) =>
  json({ identifier: 'extra', windows: ['main'], permissions: [permission] });

/** The texts that each file may have. Undefined removes it. */
const VERSIONS: Record<string, (string | undefined)[]> = {
  'src/App.tsx': [
    `${CORE}import { NAME } from '#names';\nexport default () => <b onClick={() => invoke(NAME)} />;`,
    `${CORE}// source-map-tauri-ignore unknown_command\ninvoke('absent');\r\ninvoke('${SSN.replaceAll('-', '')}');`,
    "import { getCurrentWindow } from '@tauri-apps/api/window';\ngetCurrentWindow().hide();",
    'export default function App( {',
    undefined,
  ],
  'src/names.ts': ["export const NAME = 'greet';", "export const NAME = 'great';", undefined],
  'src/deep/er/names.ts': ["export const NAME = 'wave';", `${CORE}invoke('wave');`, undefined],
  'src/chart.ts': [`export const ssn = '${SSN}';`, '\0\x01\x02\x03\x04', undefined],
  'src/App.test.tsx': ["import App from './App';\ntest('greets', () => App());", undefined],
  'tsconfig.json': [alias('./src/names.ts'), alias('./src/deep/er/names.ts'), '{', undefined],
  'package.json': [original('package.json').replace('^2', '^1'), undefined],
  '.gitignore': ['names.ts\n', 'deep/\ncapabilities/\n', undefined],
  '.repo-search/tauri/source-map-tauri.toml': [
    '[rules]\nunused_command = "error"',
    '[scan]\ndetect_phi = false\nexclude = ["deep"]',
    '[privacy]\nallow_paths = ["src"]',
    undefined,
  ],
  'dist/a.js.map': [json({ sources: ['../src/App.tsx', 'webpack://app/src/names.ts'] }), '{}', undefined],
  'src-tauri/src/lib.rs': [
    `mod more;\n${original('src-tauri/src/lib.rs').replace('[greet]', '[greet, more::wave]')}`,
    original('src-tauri/src/lib.rs').replaceAll('greet', 'great'),
  ],
  'src-tauri/src/more.rs': [
    '#[tauri::command]\npub fn wave(app: AppHandle) { app.emit("waved", ()); }',
    undefined,
  ],
  'src-tauri/Cargo.toml': [
    original('src-tauri/Cargo.toml'),
    `${original('src-tauri/Cargo.toml')}tauri-plugin-fs = "2"`,
  ],
  'src-tauri/tauri.conf.json': [original('src-tauri/tauri.conf.json').replace('"main"', '"other"'), '{'],
  'src-tauri/capabilities/extra.json': [
    capability('core:window:allow-hide'),
    capability('fs:default'),
    undefined,
  ],
  'src-tauri/permissions/own.toml': [
    '[[permission]]\nidentifier = "allow-greet"\ncommands.allow = ["greet"]',
    undefined,
  ],
};

export type Edit = { file: string; text: string | undefined };

const edit = fc.constantFrom<Edit>(
  ...Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => ({ file, text }))),
);

/** Rounds of edits. A map is asked for after each round. */
export const rounds = fc.array(fc.array(edit, { minLength: 1, maxLength: 6 }), {
  minLength: 3,
  maxLength: 6,
});

export function save(root: string, { file, text }: Edit): void {
  const place = path.join(root, file);
  if (text === undefined) return fs.rmSync(place, { force: true });
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.writeFileSync(place, text);
}
