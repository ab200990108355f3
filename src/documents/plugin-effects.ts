// What a page does to the machine when it calls an official command.
import type { PowerKind } from '../model/powers.js';
import type { Effect } from '../model/effects.js';
import { ABILITIES } from '../powers/catalogue.js';

const EFFECT_OF: Partial<Record<PowerKind, Effect>> = {
  program: 'runs_process',
  write_files: 'writes_files',
  open: 'opens_externally',
  update: 'installs_update',
  secrets: 'keyring',
  database: 'database',
  network: 'network',
};

export function effectsOfOfficial(invokeKeys: string[]): Effect[] {
  return invokeKeys.flatMap((key) => EFFECT_OF[ABILITIES.get(key)?.kind ?? 'other'] ?? []);
}
