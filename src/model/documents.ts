import * as z from 'zod';
import { PLATFORMS, RISK_LEVELS, SEVERITIES } from './basics.js';
import { powerSchema } from './power-schema.js';

const text = z.string();
const texts = z.array(text);
const count = z.int().nonnegative();
const id = text.regex(/^[A-Za-z0-9_-]+$/).max(511);

const shared = {
  id,
  repo: text.min(1),
  risk_level: z.enum(RISK_LEVELS),
  updated_at: text,
};

export const flowStepSchema = z.object({
  kind: text,
  name: text.optional(),
  path: text.optional().describe('A file; for an endpoint, its URL path.'),
  line: count.optional(),
  method: text.optional(),
});

export const parameterSchema = z.object({
  name: text,
  type: text,
  key: text.optional().describe('The key that the frontend sends; absent when Tauri supplies the value.'),
  role: z.enum(['required', 'optional', 'channel', 'injected', 'unknown']),
});

const artifactFields = {
  side: text.describe('frontend, rust, config or test'),
  language: text,
  name: text,
  display_name: text,
  source_path: text,
  line_start: count,
  line_end: count,
  column_start: count,
  column_end: count,
  package_name: text,
  apps: texts.describe('The names of the Tauri apps that it belongs to.'),
  search_words: text.describe('Its names, split into words for search.'),

  tauri_version: text,
  frameworks: texts,
  platforms: texts,
  has_app_manifest: z.boolean(),

  component: text,
  hook_kind: text.describe('invoke_once, event_subscription, channel_stream or unknown'),
  hook_def_name: text,
  requires_cleanup: z.boolean(),
  cleanup_present: z.boolean(),
  nearest_symbol: text,
  confidence: z.number().min(0).max(1),

  invoke_key: text,
  invoke_keys: texts.describe('Every command that an API call sends.'),
  api_module: text,
  command_name: text,
  plugin_name: text,
  plugin_export: text,
  hook_name: text,
  signature: text,
  rust_fqn: text,
  registered: z.boolean(),
  parameters: z.array(parameterSchema),
  argument_type: text.describe('What a command takes, as a TypeScript type.'),
  result_type: text.describe('What a command gives, as a TypeScript type.'),
  payload_type: text.describe('What an emit in Rust sends, as a TypeScript type.'),
  type_definitions: texts.describe('The nearest of the named types in those three.'),
  called_by_frontend: z.boolean(),
  effective_capabilities: texts.describe('The labels and patterns of the windows that may call it.'),

  event_name: text.describe('A part that is only known at run time is written {name}.'),
  channel_name: text,

  permissions: texts,
  permission_id: text,
  commands_allow: texts,
  commands_deny: texts,
  scope_allow: texts,
  scope_deny: texts,
  capability_id: text,
  capability_ids: texts,
  enabled: z.boolean(),
  windows: texts,
  webviews: texts,
  remote_urls: texts,
  window_label: text,
  webview_label: text,
  is_pattern: z.boolean(),
  plugin_permissions: texts,
  merged_capabilities: z.boolean(),
  remote_capability: z.boolean(),
  allowed_commands: texts,
  denied_commands: texts,
  allowed_commands_by_platform: z.partialRecord(z.enum(PLATFORMS), texts),
  remote_commands: z.array(z.object({ urls: texts, commands: texts })),
  powers: z.array(powerSchema).describe('What it lets a page do to the machine, the most dangerous first.'),
  least_permissions: z
    .array(z.union([text, z.looseObject({ identifier: text })]))
    .describe("The smallest list of permissions that the window's code needs, with its scopes."),
  least_config: z
    .record(text, z.unknown())
    .describe("That list as a capability file, or as Tauri 1's allowlist."),
  least_permissions_unseen: texts.describe('What may need more than that list.'),

  http_method: text,
  http_client: text,
  hosts: texts,
  sent_by: texts.describe('The sides that send the request: frontend, rust or both.'),
  normalized_path: text,
  path_aliases: texts,
  path_param: text,
  url_pattern: text,
  endpoint_key: text,
  transport_name: text,
  transport_signature: z.object({ client: text, method: text, path_param: text }).partial(),

  primary_component: text,
  primary_component_path: text,
  primary_wrapper: text,
  primary_wrapper_path: text,
  primary_transport: text,
  primary_transport_path: text,
  primary_flow: z.array(flowStepSchema),
  caller_count: count,
  alternate_components: texts,
  source_paths: texts,

  imports: texts,
  mocked_commands: texts,
  targets: texts,
  command: text.describe('How to run the test.'),

  bundle_path: text,
  sources: texts,
};

export const artifactSchema = z.object({
  ...shared,
  kind: text.min(1),
  comments: texts,
  tags: texts,
  related_symbols: texts,
  related_tests: texts,
  has_related_tests: z.boolean(),
  risk_reasons: texts,
  contains_phi: z.boolean(),
  ...z.object(artifactFields).partial().shape,
});

export const edgeSchema = z.object({
  ...shared,
  kind: z.literal('edge'),
  edge_type: text.min(1),
  from_id: id,
  from_kind: text,
  from_name: text.optional(),
  to_id: id,
  to_kind: text,
  to_name: text.optional(),
  confidence: z.number().min(0).max(1),
  reason: text,
  source_path: text.optional(),
  line_start: count.optional(),
});

const editSchema = z.object({
  path: text,
  line_start: count,
  column_start: count.describe('Columns count UTF-16 code units from 1, after any byte-order mark.'),
  line_end: count,
  column_end: count.describe('Just past what is replaced. An insertion ends where it starts.'),
  text: text.describe("What to put there. A line feed stands for the file's own line end."),
});

const fixSchema = z.object({
  description: text,
  safety: z.enum(['safe', 'unsafe']),
  unsafe_because: text.optional(),
  edits: z.array(editSchema).describe('They do not overlap, and are made all or not at all.'),
});

export const warningSchema = z.object({
  ...shared,
  kind: z.literal('warning'),
  warning_type: text.min(1),
  severity: z.enum(SEVERITIES),
  message: text,
  remediation: text.optional(),
  source_path: text.optional(),
  line_start: count.optional(),
  column_start: count.optional(),
  column_end: count.optional().describe('Just past the span in the excerpt.'),
  excerpt: text.optional().describe('The source line, redacted.'),
  related_id: id.optional(),
  related_paths: texts.optional().describe("The files at the other side, such as a call's command."),
  caused_by: id.optional().describe('The finding that this one follows from.'),
  fix: fixSchema.optional().describe('What check --fix would do.'),
});

const totals = {
  repo: text,
  artifact_count: count,
  edge_count: count,
  warning_count: count,
  scanned_at: text,
};

const coverageSchema = z.object({
  apps: count,
  calls: count,
  commands: count,
  windows: count,
  unknown_versions: texts.describe('Each crate or package whose version the catalogue lacks.'),
  not_checked: texts.describe('A phrase for each kind of thing, with its count.'),
});

const phiSearchSchema = z.object({
  all_files: z.boolean().describe('Whether every file that git tracks was searched, as the PHI gate needs.'),
  files_read: count,
  not_read: z
    .array(z.object({ type: text, count, paths: texts.describe('The first 200.') }))
    .describe('Files of types that cannot be searched.'),
  unreadable: z
    .array(z.object({ path: text, reason: text, remedy: text }))
    .describe('Files that should have been searched, and could not be.'),
  values_forgotten: z
    .boolean()
    .describe('More values were found than are remembered for redaction elsewhere.'),
});

export const summarySchema = z.object({
  ...totals,
  artifact_kinds: texts,
  warning_types: texts,
  coverage: coverageSchema.optional().describe('What the rules could and could not check.'),
  phi_search: phiSearchSchema.optional().describe('What was searched for PHI. Absent if nothing was.'),
});

const flag = z.boolean();
const recordedFlagsSchema = z
  .object({
    ...{ repo: text, config: text, index: text },
    ...{ include_node_modules: flag, include_target: flag, include_dist: flag, include_vendor: flag },
    ...{
      redact_secrets: flag,
      detect_phi: flag,
      fail_on_phi: flag,
      read_all_files: flag,
      ignore_comments: flag,
    },
  })
  .partial();

export const projectInfoSchema = z.object({
  ...totals,
  repo_path: text,
  output_dir: text,
  index_uid: text,
  format_version: count.optional().describe('Absent in bundles of the Rust crate.'),
  tool_version: text.optional(),
  git_commit: text.optional(),
  settings: recordedFlagsSchema.optional().describe('The flags that the scan was given.'),
});

export type FlowStep = z.infer<typeof flowStepSchema>;
export type Parameter = z.infer<typeof parameterSchema>;
export type Artifact = z.infer<typeof artifactSchema>;
export type Edge = z.infer<typeof edgeSchema>;
export type Warning = z.infer<typeof warningSchema>;
export type Coverage = z.infer<typeof coverageSchema>;
export type PhiSearch = z.infer<typeof phiSearchSchema>;
export type Summary = z.infer<typeof summarySchema>;
export type RecordedFlags = z.infer<typeof recordedFlagsSchema>;
export type ProjectInfo = z.infer<typeof projectInfoSchema>;
export type Document = Artifact | Edge | Warning;

export interface Documents {
  artifacts: Artifact[];
  edges: Edge[];
  warnings: Warning[];
}

export interface Bundle extends Documents {
  summary: Summary;
  projectInfo: ProjectInfo;
}
export type Fix = z.infer<typeof fixSchema>;
export type Edit = z.infer<typeof editSchema>;
