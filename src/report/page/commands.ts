// What every view counts as a command.
import { GATHERED, type Target } from '../../map/targets.js';

/**
 * One that the repository defines, in an app or in a plugin of its own, whether or not it is registered.
 * Twins under `cfg` are one target, and so is a command that several apps share.
 */
export function isOwnCommand({ step }: Target): boolean {
  return step.kind === 'command' && step.id !== GATHERED;
}

/** The list of Flows that holds a target. The commands of Tauri and of others' plugins have their own. */
export function listOf(target: Target): string {
  return target.step.kind === 'command' && !isOwnCommand(target) ? 'external' : target.step.kind;
}

export function appsOf({ members }: Target): string[] {
  return members.flatMap(({ apps = [] }) => apps);
}

export function isUnregistered({ members }: Target): boolean {
  return members.every(({ unregistered }) => unregistered);
}
