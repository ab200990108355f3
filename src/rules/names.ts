// Invoke keys, and names whose run-time parts are written `{name}`.
import { splitInvokeKey } from '../acl/names.js';

const VARIABLE_PART = /\{[^{}]*\}/g;
const REJECTED_BY_TAURI = /[^\p{Alphabetic}\p{N}\-/:_]/gu;

export function pluginOf(invokeKey: string): string | undefined {
  return splitInvokeKey(invokeKey).route || undefined;
}

export function commandOf(invokeKey: string): string {
  return splitInvokeKey(invokeKey).command;
}

/** The permission that Tauri generates for a listed command. */
export function generatedPermission(command: string): string {
  return `allow-${command.replaceAll('_', '-')}`;
}

export function fixedPartsOf(name: string, isPattern: boolean): string[] {
  return isPattern ? name.split(VARIABLE_PART) : [name];
}

/** Whether a pattern's start and end leave room for a name. An absent pattern fits every name. */
export function mayStandFor(pattern: string | undefined, name: string): boolean {
  if (pattern === undefined) return true;
  const parts = fixedPartsOf(pattern, true);
  return name.startsWith(parts[0] ?? '') && name.endsWith(parts.at(-1) ?? '');
}

/** The characters of an event name or window label that Tauri rejects. */
export function rejectedCharacters(name: string, isPattern: boolean): string[] {
  return fixedPartsOf(name, isPattern).join('').match(REJECTED_BY_TAURI) ?? [];
}
