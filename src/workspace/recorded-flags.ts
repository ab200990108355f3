// The flags that shape a map. A bundle records them, and the config is read afresh, so that an edit of it counts.
import path from 'node:path';
import type { RecordedFlags } from '../model/documents.js';
import type { SettingsOverrides } from './settings.js';

const NAMES = {
  repo: 'repo',
  config: 'config',
  index: 'index',
  include_node_modules: 'includeNodeModules',
  include_target: 'includeTarget',
  include_dist: 'includeDist',
  include_vendor: 'includeVendor',
  redact_secrets: 'redactSecrets',
  detect_phi: 'detectPhi',
  fail_on_phi: 'failOnPhi',
  read_all_files: 'readAllFiles',
  ignore_comments: 'ignoreComments',
} as const satisfies Record<keyof RecordedFlags, keyof SettingsOverrides>;

const PAIRS = Object.entries(NAMES) as [keyof RecordedFlags, keyof SettingsOverrides][];

export function recordedFlagsOf(overrides: SettingsOverrides): RecordedFlags {
  const given = {
    ...overrides,
    config: overrides.config && path.resolve(overrides.config),
    // The command line gives this one a value even when it is not named.
    ignoreComments: overrides.ignoreComments === false ? false : undefined,
  };
  return Object.fromEntries(
    PAIRS.flatMap(([key, name]) => (given[name] === undefined ? [] : [[key, given[name]]])),
  );
}

export function overridesOf(flags: RecordedFlags): SettingsOverrides {
  return Object.fromEntries(PAIRS.map(([key, name]) => [name, flags[key]]));
}
