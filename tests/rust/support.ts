import { extractRust } from '../../src/extract/rust/extract.js';
import { linkRust } from '../../src/link/rust/link.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';
import type { Files } from '../support/tree.js';

/** Links the small app with `lib` as its library. A path without `/` at its start is inside `src-tauri`. */
export function link(lib: string, files: Record<string, string> = {}) {
  const tree: Files = { ...APP, 'src-tauri/src/lib.rs': lib };
  for (const [path, text] of Object.entries(files))
    tree[path.startsWith('/') ? path.slice(1) : `src-tauri/${path}`] = text;
  const workspace = openWorkspace(loadSettings({ root: writeTree(tree) }));
  const sources = workspace.files.filter(({ type }) => type === 'rust');
  const map = linkRust(
    workspace,
    new Map(sources.map(({ path }) => [path, extractRust(path, workspace.readText(path)!)])),
  );
  return {
    ...map,
    app: [...map.apps.values()][0]!,
    registered: Object.fromEntries(map.commands.map((command) => [command.invokeKey, command.registered])),
  };
}

/** The app's `run`, with these calls on its builder. */
export const run = (calls = '') =>
  `pub fn run() { tauri::Builder::default()${calls}.run(tauri::generate_context!()).unwrap(); }\n`;

export const handling = (entries: string) => run(`.invoke_handler(tauri::generate_handler![${entries}])`);

export const commands = (...names: string[]) =>
  names.map((name) => `#[tauri::command] pub fn ${name}() {}\n`).join('');

export const manifest = (name: string, dependencies = '', rest = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\n${rest}\n[dependencies]\ntauri = "2"\n${dependencies}\n`;
