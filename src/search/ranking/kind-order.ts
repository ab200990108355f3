import type { ArtifactKind } from '../../model/kinds.js';

/** What people look for by name: definitions and flows, in the order in which equal matches are shown. */
export const MAIN_KINDS: readonly ArtifactKind[] = [
  'tauri_command',
  'tauri_plugin_command',
  'frontend_http_flow',
  'tauri_command_flow',
  'frontend_component',
  'frontend_hook_def',
  'tauri_plugin',
  'tauri_permission',
  'tauri_capability',
  'tauri_capability_effective',
  'tauri_plugin_binding',
  'frontend_api_wrapper',
  'frontend_transport',
  'rust_function',
  'frontend_function',
  'tauri_app',
];

const LATER_KINDS = ['other', 'frontend_test', 'rust_test', 'warning', 'edge'];
const ORDER: string[] = [...MAIN_KINDS, ...LATER_KINDS];

export const KIND_RANKS = ORDER.length;

/** From 0 up to `KIND_RANKS`. Call sites and unknown kinds come straight after the main kinds. */
export function kindRank(kind: string): number {
  return ORDER.indexOf(ORDER.includes(kind) ? kind : 'other');
}

/** The other kinds have `OTHER_WEIGHT`. A flow or a permission mostly repeats the name of its command. */
const WEIGHTS = new Map(
  Object.entries({
    tauri_command: 1,
    tauri_plugin_command: 1,
    frontend_http_flow: 0.9,
    frontend_component: 0.9,
    frontend_hook_def: 0.85,
    tauri_plugin: 0.85,
    rust_function: 0.8,
    frontend_test: 0.5,
    rust_test: 0.5,
    warning: 0.5,
  }),
);
const [MAIN_WEIGHT, OTHER_WEIGHT] = [0.75, 0.7];

/** How likely a document of this kind is what someone looks for, up to 1. */
export function kindWeight(kind: string): number {
  return WEIGHTS.get(kind) ?? (MAIN_KINDS.some((main) => main === kind) ? MAIN_WEIGHT : OTHER_WEIGHT);
}
