import { SEVERITIES } from '../model/basics.js';
import type { Finding, Located } from './types.js';

/** The rules that mark what the scanner could not resolve, with their headings. */
export const BLIND_SPOTS = new Map([
  ['dynamic_invoke', 'Calls whose command is not known'],
  ['dynamic_event', 'Events whose name is not known'],
  ['dynamic_http', 'Requests whose URL is not known'],
  ['dynamic_handler', 'Handler lists that could not be read'],
  ['parse_error', 'Files that could not be parsed'],
  ['file_skipped', 'Files that were not read'],
]);

export function placeOf({ path = '', line }: Located): string {
  return path && line ? `${path}:${line}` : path;
}

export function worstFirst(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity);
}

/** Tauri 1 has an entry of its allowlist, such as `fs > readFile`, in place of a built-in command. */
export function isAllowlistEntry(key: string): boolean {
  return /^\w+ > /.test(key);
}

/** Splits `name`, `plugin:<plugin>|<name>` or `<module> > <name>`. */
export function splitKey(key: string): { plugin?: string; command: string } {
  const [, plugin, module, command = key] = /^(?:plugin:([^|]*)\||(\w+) > )(.*)$/s.exec(key) ?? [];
  return { plugin: plugin ?? module, command };
}
