// What a command does that raises its risk.
import type { RiskLevel } from './basics.js';

export interface EffectMeaning {
  level: RiskLevel;
  /** Follows the command's name in a sentence. */
  reason: string;
  /** Its name in the config's `risk.critical_kinds`. */
  kind: string;
}

export const EFFECTS = {
  runs_process: { level: 'high', reason: 'runs a process', kind: 'process_execution' },
  open_to_remote: { level: 'high', reason: 'open to a remote origin', kind: 'remote_access' },
  writes_files: { level: 'medium', reason: 'writes files', kind: 'filesystem_export' },
  database: { level: 'medium', reason: 'reaches a database', kind: 'database_access' },
  network: { level: 'medium', reason: 'reaches the network', kind: 'external_integration' },
} as const satisfies Record<string, EffectMeaning>;

export type Effect = keyof typeof EFFECTS;
