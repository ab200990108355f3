/** The version of the bundle format that this release writes. */
export const FORMAT_VERSION = 1;

/** On a command that no permission names, when the user has silenced the finding that would say so. */
export const EVIDENCE_WAIVED_TAG = 'permission_evidence_waived';

export const ARTIFACT_KINDS = [
  'tauri_app',
  'frontend_component',
  'frontend_hook_def',
  'frontend_hook_use',
  'frontend_function',
  'tauri_invoke',
  'tauri_api_call',
  'tauri_command',
  'tauri_plugin_command',
  'tauri_command_flow',
  'rust_function',
  'tauri_plugin',
  'tauri_plugin_lifecycle_hook',
  'tauri_plugin_binding',
  'tauri_event_emit',
  'tauri_event_listener',
  'tauri_channel',
  'tauri_permission',
  'tauri_permission_scope',
  'tauri_capability',
  'tauri_capability_effective',
  'frontend_api_wrapper',
  'frontend_transport',
  'frontend_http_endpoint',
  'frontend_http_flow',
  'frontend_test',
  'rust_test',
  'source_map',
  'sensitive_file',
] as const;
export type ArtifactKind = (typeof ARTIFACT_KINDS)[number];

/** Each edge type with its direction. "Code" is a component, hook, function, wrapper, transport or binding. */
export const EDGE_TYPES = {
  calls: 'code → code that it calls or refers to; the same among commands and Rust functions',
  declares: 'component or hook → a function that it declares and hands to others',
  uses_hook: 'code → hook',
  calls_api_wrapper: 'code → API wrapper',
  uses_transport: 'API wrapper, command or Rust function → transport',
  calls_http_route: 'API wrapper, command or Rust function → endpoint',
  contains:
    'code or command → a call, event or channel inside it; hook or function → its wrapper or transport; plugin → its parts; permission → scope',
  invokes: 'invoke → app command',
  invokes_plugin_command: 'invoke → plugin command',
  emits_to: 'emit → listener',
  streams_to: 'channel → the command that takes it',
  allowed_by: 'command, or call of a command that is defined elsewhere → permission',
  denied_by: 'command, or call of a command that is defined elsewhere → permission',
  capability_grants_permission: 'capability → permission',
  applies_to: 'capability → effective capability of a window',
  describes: 'flow → its command or endpoint',
  tested_by: 'artifact → test',
  mocked_by: 'artifact → test that replaces it',
} as const;
export type EdgeType = keyof typeof EDGE_TYPES;
