// Whether a file scope lets a path through. The fs plugin, the opener and the asset protocol match alike.
import { LEADS_UP } from '../../link/frontend/language/paths.js';
import type { KnownStart } from '../../link/frontend/scoped/types.js';
import { textAt } from '../../support/json.js';
import { type Coverage, patternFault } from '../label-patterns.js';
import type { Entries, ScopeEntry } from './entries.js';
import { folderOf, type Machine } from './folders.js';
import { globCoverage, type Levels, levelsOf } from './path-globs.js';
import type { Refusal } from './refusal.js';

/** Any other fixed path may be one of the user's own folders, or the end of a path whose start is filled in later. */
const IN_THE_SYSTEM =
  /^(?:\/(?:etc|usr|opt|tmp|proc|sys|bin|Applications|Library|System)(?:\/|$)|[A-Za-z]:\/(?![Uu]sers))/;
/** A variable in a call's path is not filled in, so this is a folder that does not exist. */
export const UNFILLED_VARIABLE = /^\$[A-Z]+(?:\/|$)/;

export interface FileScope extends Entries, Machine {
  /** The setting `requireLiteralLeadingDot`. */
  guardsDots?: boolean;
}

export function pathIn({ value }: ScopeEntry): string | undefined {
  return textAt(value) ?? textAt(value, 'path');
}

function withSlashes(path: string, { platform }: Machine): string {
  return platform === 'windows' ? path.replaceAll('\\', '/') : path;
}

/** A scope's entry as the levels of a glob over whole paths. */
export function patternOf(entry: string, machine: Machine): string[] {
  const filled = withSlashes(entry, machine).replace(
    /^\$([A-Z]+)(?=\/|$)/,
    (variable, name: string) => folderOf(name, machine) ?? variable,
  );
  return levelsOf(filled).filter((level) => level !== '..');
}

/** Undefined when it cannot be told where the path starts. */
function spelledOut({ folder, text }: KnownStart, machine: Machine): string | undefined {
  const written = withSlashes(text, machine);
  if (folder !== undefined) {
    const real = folderOf(folder, machine);
    // A backslash is meant for Windows.
    return real === undefined || written.includes('\\') ? undefined : real + written;
  }
  const isOfPlatform = written.startsWith('/') !== (machine.platform === 'windows');
  return (isOfPlatform && IN_THE_SYSTEM.test(written)) || UNFILLED_VARIABLE.test(written)
    ? written
    : undefined;
}

function levelsIn(path: KnownStart, machine: Machine): Levels | undefined {
  const whole = spelledOut(path, machine);
  if (whole === undefined) return undefined;
  if (path.isWhole) return { names: levelsOf(whole) };
  const end = whole.lastIndexOf('/');
  return { names: levelsOf(whole.slice(0, end)), next: whole.slice(end + 1).toLowerCase() };
}

/** Whether a path lies in a folder, or may. */
export function mayLieIn(path: KnownStart, folder: string, machine: Machine): boolean {
  const levels = levelsIn(path, machine);
  const patterns = [`$${folder}`, `$${folder}/**`].map((entry) => patternOf(entry, machine));
  return !levels || patterns.some((pattern) => globCoverage(pattern, levels, false) !== 'never');
}

/** `unknown` when the path's folder is not known. */
export function pathRefusal(path: KnownStart, scope: FileScope): Refusal | 'unknown' | undefined {
  const malformed = [...scope.allow, ...scope.deny].find((entry) =>
    patternFault(withSlashes(pathIn(entry) ?? '', scope)),
  );
  if (malformed) return { why: 'malformed', by: malformed };
  const levels = levelsIn(path, scope);
  if (LEADS_UP.test(path.isWhole ? path.text : `${path.text}x`)) return { why: 'leads up' };
  if (!levels) return 'unknown';
  const { guardsDots = scope.platform !== 'windows' } = scope;
  const coverageBy = (entry: ScopeEntry, guards = guardsDots): Coverage => {
    const pattern = pathIn(entry);
    return pattern === undefined ? 'never' : globCoverage(patternOf(pattern, scope), levels, guards);
  };
  const deny = scope.deny.find((entry) => coverageBy(entry) === 'always');
  if (deny) return { why: 'denied', by: deny };
  if (scope.allow.some((entry) => coverageBy(entry) !== 'never')) return undefined;
  return { why: 'not allowed', forDot: scope.allow.some((entry) => coverageBy(entry, false) !== 'never') };
}
