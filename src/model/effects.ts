// What a command does that raises its risk.
import type { RiskLevel } from './basics.js';

export interface EffectMeaning {
  level: RiskLevel;
  /** Follows the command's name in a sentence. */
  reason: string;
  /** Its name in the config's `risk.critical_kinds`. */
  kind: string;
}

/** The most dangerous first. What runs a chosen program or writes to a chosen path has the plain effect too. */
export const EFFECTS = {
  runs_chosen_process: {
    level: 'critical',
    reason: 'runs a program that the caller chooses',
    kind: 'process_execution',
  },
  runs_process: { level: 'high', reason: 'runs a process', kind: 'process_execution' },
  installs_update: { level: 'high', reason: 'installs an update', kind: 'update_installation' },
  returns_secret: { level: 'high', reason: 'returns a secret', kind: 'secret_access' },
  writes_chosen_path: {
    level: 'high',
    reason: 'writes to a path that the caller chooses',
    kind: 'filesystem_export',
  },
  reads_chosen_path: {
    level: 'high',
    reason: 'reads a path that the caller chooses',
    kind: 'filesystem_read',
  },
  open_to_remote: { level: 'high', reason: 'open to a remote origin', kind: 'remote_access' },
  keyring: { level: 'medium', reason: 'uses a keyring', kind: 'secret_access' },
  opens_externally: {
    level: 'medium',
    reason: 'opens a file or URL in another program',
    kind: 'external_opening',
  },
  names_file: { level: 'medium', reason: "puts the caller's text into a file's path", kind: 'file_naming' },
  writes_files: { level: 'medium', reason: 'writes files', kind: 'filesystem_export' },
  database: { level: 'medium', reason: 'reaches a database', kind: 'database_access' },
  network: { level: 'medium', reason: 'reaches the network', kind: 'external_integration' },
} as const satisfies Record<string, EffectMeaning>;

export type Effect = keyof typeof EFFECTS;
