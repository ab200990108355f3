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
