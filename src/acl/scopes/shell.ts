// What the shell plugin, and Tauri 1's shell, lets a page run and open.
import type { KnownStart, ScopedSite } from '../../link/frontend/scoped/types.js';
import { type JsonValue, listAt, textAt, valueAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { coverageOf } from '../label-patterns.js';
import type { ScopeEntry } from './entries.js';
import { asGlobSubject } from './opener.js';
import { regexFinds } from './rust-regex.js';

export const OPENS_BY_DEFAULT = ['http://*', 'https://*', 'mailto:*', 'tel:*'];

export interface ShellScope {
  allow: ScopeEntry[];
  externalBin: string[];
  tauriMajor: 1 | 2;
}

export type ProgramRefusal =
  | { why: 'empty' | 'not allowed' | 'not bundled' }
  | { why: 'sidecar flag'; by: ScopeEntry }
  | { why: 'missing argument' | 'invalid argument'; by: ScopeEntry; index: number; validator: string };

/** Of several entries with one name, Tauri 2 takes the first of an order that the scan cannot tell. So any may pass. */
function firstOf(refusals: (ProgramRefusal | undefined)[]): ProgramRefusal | undefined {
  return refusals.includes(undefined) ? undefined : refusals[0];
}

function entriesNamed(name: string, { allow }: ShellScope): ScopeEntry[] {
  return allow.filter(({ value }) => textAt(value, 'name') === name);
}

function refusalBy(by: ScopeEntry, { isSidecar, argumentCount }: ScopedSite): ProgramRefusal | undefined {
  if ((valueAt(by.value, 'sidecar') === true) !== isSidecar) return { why: 'sidecar flag', by };
  const validators = listAt(by.value, 'args').map((argument) => textAt(argument, 'validator'));
  const index = validators.findIndex((one, at) => one !== undefined && at >= (argumentCount ?? Infinity));
  return index < 0 ? undefined : { why: 'missing argument', by, index, validator: validators[index] ?? '' };
}

export function programRefusal(
  name: KnownStart,
  site: ScopedSite,
  scope: ShellScope,
): ProgramRefusal | undefined {
  if (name.isWhole && site.isSidecar) {
    const spellings = [name.text, name.text.replace(/\.exe$/, '')];
    if (!spellings.some((one) => scope.externalBin.includes(one))) return { why: 'not bundled' };
  }
  if (scope.allow.length === 0) return { why: 'empty' };
  if (!name.isWhole || name.folder !== undefined) return undefined;
  const entries = entriesNamed(name.text, scope);
  return entries.length > 0
    ? firstOf(entries.map((entry) => refusalBy(entry, site)))
    : { why: 'not allowed' };
}

/** Tauri 2 makes a pattern match the whole text, by marks at its two ends and no group. */
function anchored(pattern: string, tauriMajor: 1 | 2): string {
  return tauriMajor === 1 ? pattern : `^${pattern}$`;
}

export function argumentRefusal(
  given: KnownStart,
  site: ScopedSite,
  scope: ShellScope,
): ProgramRefusal | undefined {
  if (!site.argumentOf || !given.isWhole || given.folder !== undefined) return undefined;
  const { program, index } = site.argumentOf;
  const refusals = entriesNamed(program, scope).map((by): ProgramRefusal | undefined => {
    const argument = listAt(by.value, 'args')[index];
    const validator = textAt(argument, 'validator');
    if (validator === undefined) return undefined;
    const pattern = valueAt(argument, 'raw') === true ? validator : anchored(validator, scope.tauriMajor);
    return regexFinds(pattern, given.text) === false
      ? { why: 'invalid argument', by, index, validator }
      : undefined;
  });
  return firstOf(refusals);
}

/** `setting` is the config's `open`: `true` or absent for the default, `false`, or a pattern. */
export function refusesToOpen(
  target: KnownStart,
  setting: JsonValue | undefined,
  tauriMajor: 1 | 2,
): boolean {
  if (typeof setting !== 'string')
    return setting === false || coverageOf(OPENS_BY_DEFAULT, asGlobSubject(target)) === 'never';
  const isFixed = target.isWhole && target.folder === undefined;
  return isFixed && regexFinds(anchored(setting, tauriMajor), target.text) === false;
}

/** Before 2.2.1 the plugin checked nothing unless the config asked for it. */
export function checksOpenByDefault({ crate }: App, setting: JsonValue | undefined): boolean {
  const plugin = crate.dependencies.find(({ packageName }) => packageName === 'tauri-plugin-shell');
  return setting === true || !/^2\.(?:[01]\.|2\.0$)/.test(plugin?.lockedVersion ?? '');
}
