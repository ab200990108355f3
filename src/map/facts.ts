import type { Artifact } from '../model/documents.js';
import { groupBy } from '../support/collections.js';
import type { Fact } from './types.js';
import { splitKey } from './vocabulary.js';

type Value = string | string[] | undefined | false;

const CODE_LABELS = new Set(['Signature', 'Arguments', 'Result', 'Payload', 'Type']);

function facts(values: Record<string, Value>): Fact[] {
  const found: Fact[] = [];
  for (const label in values) {
    const value = values[label];
    if (value && value.length > 0)
      found.push({
        label,
        value: typeof value === 'string' ? value : value.join(', '),
        ...(CODE_LABELS.has(label) && { isCode: true }),
      });
  }
  return found;
}

/** The app's commands by name, and each plugin's by their number. */
function summarize(keys: string[] = []): string[] {
  return [...groupBy(keys, (key) => splitKey(key).plugin)].map(([plugin, own]) =>
    plugin === undefined && own.length <= 5 ? own.join(', ') : `${own.length} of ${plugin ?? 'the app'}`,
  );
}

function ownFacts(artifact: Artifact): Record<string, Value> {
  switch (artifact.kind) {
    case 'tauri_command':
    case 'tauri_plugin_command':
      return {
        Signature: artifact.signature,
        Arguments: artifact.argument_type,
        Result: artifact.result_type,
        Registered: artifact.registered === false && 'no: it is in no handler list that takes effect',
      };
    case 'tauri_event_emit':
      return { Payload: artifact.payload_type };
    case 'frontend_http_endpoint':
      return {
        Hosts: artifact.hosts,
        'Sent by': artifact.sent_by?.map((side) => (side === 'rust' ? 'Rust' : `the ${side}`)),
      };
    case 'tauri_permission':
      return { Allows: artifact.commands_allow, Denies: artifact.commands_deny };
    case 'tauri_capability':
      return {
        Enabled: artifact.enabled === false && 'no',
        Windows: [...(artifact.windows ?? []), ...(artifact.webviews ?? [])],
        Platforms: artifact.platforms,
        'Remote origins': artifact.remote_urls,
      };
    case 'tauri_capability_effective':
      return {
        'May call': summarize(artifact.allowed_commands),
        Denied: artifact.denied_commands,
        'Remote origins': artifact.remote_commands?.map(
          ({ urls, commands }) =>
            `${urls.join(' ')} (may call ${summarize(commands).join(', ') || 'nothing'})`,
        ),
      };
    default:
      return {};
  }
}

export function factsOf(artifact: Artifact): Fact[] {
  const { comments, risk_level, risk_reasons } = artifact;
  const reasons = risk_reasons.length > 0 ? ` (${risk_reasons.join(', ')})` : '';
  return [
    ...facts({ About: comments.join(' '), ...ownFacts(artifact) }),
    ...(artifact.type_definitions ?? []).flatMap((definition) => facts({ Type: definition })),
    ...facts({ Risk: risk_level !== 'low' && `${risk_level}${reasons}` }),
  ];
}

export function scopeFacts({ scope_allow, scope_deny, capability_id }: Artifact): Fact[] {
  const where = capability_id ? ` in ${capability_id}` : '';
  return facts({ [`Scope${where}`]: scope_allow, [`Out of scope${where}`]: scope_deny });
}
