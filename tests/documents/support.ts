import type { Artifact, Bundle } from '../../src/model/documents.js';
import { APP } from '../support/app.js';
import { ofKind, scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';

export const INVOKE = "import { invoke } from '@tauri-apps/api/core';\n";
export const LISTEN = "import { listen } from '@tauri-apps/api/event';\n";

/** The minimal app, without its own call of `greet`. */
export function scanApp(files: Files): Promise<Bundle> {
  return scanFiles({ ...APP, 'src/App.tsx': 'export default function App() { return <main />; }', ...files });
}

/** A crate root that holds the given items and registers the named commands. */
export function rustApp(items: string, ...registered: string[]): string {
  return `use tauri::Emitter;
${items}
pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![${registered.join(', ')}])
        .run(tauri::generate_context!())
        .unwrap();
}`;
}

export function only(bundle: Bundle, kind: string, name?: string): Artifact {
  const found = ofKind(bundle, kind).filter((artifact) => name === undefined || artifact.name === name);
  if (found.length !== 1) throw new Error(`Expected one ${kind} ${name ?? ''}, found ${found.length}.`);
  return found[0]!;
}

export function namesOf(bundle: Bundle, kind: string) {
  return ofKind(bundle, kind)
    .map(({ name }) => name)
    .sort();
}

/** A flow's primary chain on one line. */
export function chainOf({ primary_flow = [] }: Artifact): string {
  return primary_flow.map(({ name, method, path }) => name ?? `${method} ${path}`).join(' → ');
}
