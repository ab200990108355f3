import { PLATFORMS } from '../model/basics.js';
import type { Artifact } from '../model/documents.js';
import { factsOf } from './facts.js';
import type { Layer, Step, StepId, StepKind, WindowRights } from './types.js';

const STEP_KINDS = new Map<string, [StepKind, Layer]>([
  ['frontend_component', ['component', 'ui']],
  ['frontend_hook_def', ['hook', 'ui']],
  ['frontend_function', ['function', 'ui']],
  ['tauri_plugin_binding', ['function', 'ui']],
  ['frontend_api_wrapper', ['function', 'ui']],
  ['frontend_transport', ['function', 'http']],
  ['frontend_http_endpoint', ['endpoint', 'http']],
  ['tauri_invoke', ['invoke', 'ipc']],
  ['tauri_api_call', ['api', 'ipc']],
  ['tauri_channel', ['channel', 'ipc']],
  ['tauri_event_emit', ['emit', 'ipc']],
  ['tauri_event_listener', ['listener', 'ipc']],
  ['tauri_command', ['command', 'rust']],
  ['tauri_plugin_command', ['command', 'rust']],
  ['rust_function', ['function', 'rust']],
  ['tauri_plugin', ['plugin', 'rust']],
  ['tauri_permission', ['permission', 'permissions']],
  ['tauri_capability', ['capability', 'permissions']],
  ['tauri_capability_effective', ['window', 'permissions']],
]);

function ownFields(artifact: Artifact, kind: StepKind): Partial<Step> {
  const { invoke_key, invoke_keys = [], nearest_symbol, related_symbols, tags } = artifact;
  const keys = invoke_key === undefined ? undefined : [...new Set([invoke_key, ...invoke_keys])];
  const outside = tags.includes('outside_tauri') ? 'only outside Tauri' : undefined;
  switch (kind) {
    case 'command':
      return {
        name: invoke_key,
        keys,
        aliases: [artifact.command_name, artifact.name, artifact.rust_fqn].filter(
          (name) => name !== undefined,
        ),
        unregistered: artifact.registered === false || undefined,
      };
    case 'invoke': {
      const through = related_symbols.length > 0 ? `through ${related_symbols.join(', ')}` : undefined;
      return { name: invoke_key, keys, note: outside ?? through };
    }
    case 'function':
      return { note: tags.includes('top_level') ? "the file's top level" : undefined };
    case 'api':
      return { keys, note: outside ?? invoke_key };
    case 'emit':
    case 'listener':
      return { name: artifact.event_name, note: outside ?? (nearest_symbol && `in ${nearest_symbol}`) };
    case 'endpoint':
      return {
        name: artifact.endpoint_key,
        aliases: [artifact.normalized_path ?? [], artifact.path_aliases ?? []].flat(),
      };
    case 'permission': {
      const { plugin_name: plugin, commands_allow: allows = [], commands_deny: denies = [] } = artifact;
      return { rules: { plugin, allows, denies, unresolved: tags.includes('unresolved') } };
    }
    case 'capability':
      return {
        note: artifact.enabled === false ? 'not enabled' : undefined,
        remote: artifact.remote_capability || undefined,
        powers: artifact.powers,
      };
    case 'window': {
      const {
        powers,
        least_permissions: permissions,
        least_config: config = {},
        least_permissions_unseen: unseen = [],
      } = artifact;
      return { powers, least: permissions && { permissions, config, unseen } };
    }
    default:
      return {};
  }
}

/** Undefined for an artifact that is no step of a flow. */
export function toStep(artifact: Artifact, id: StepId): Step | undefined {
  const known = STEP_KINDS.get(artifact.kind);
  if (!known) return undefined;
  const [kind, layer] = known;
  const own = ownFields(artifact, kind);
  const facts = factsOf(artifact);
  const step: Step = {
    id,
    kind,
    name: '',
    layer: artifact.side === 'rust' && kind !== 'endpoint' ? 'rust' : layer,
    path: artifact.source_path,
    line: artifact.line_start,
    endLine: artifact.line_end,
    risk: artifact.risk_level,
    artifactId: artifact.id,
    apps: artifact.apps,
    facts: facts.length > 0 ? facts : undefined,
  };
  return Object.assign(step, own, { name: own.name ?? artifact.name ?? artifact.display_name ?? kind });
}

/** A pattern that only a capability names has the platforms of its app. */
export function toRights(window: Artifact, step: StepId, app: Artifact | undefined): WindowRights {
  const byPlatform = new Map(Object.entries(window.allowed_commands_by_platform ?? {}));
  const platforms = window.platforms ?? app?.platforms ?? PLATFORMS;
  return {
    step,
    allowed: window.allowed_commands ?? [],
    denied: window.denied_commands ?? [],
    platforms: platforms.map((name) => ({ name, allowed: byPlatform.get(name) })),
    remote: window.remote_commands ?? [],
  };
}
