// Entries of the fs plugin, the asset protocol and the opener that name files.
import type { Machine } from '../../acl/scopes/folders.js';
import { globCoverage } from '../../acl/scopes/path-globs.js';
import { patternOf } from '../../acl/scopes/paths.js';
import { higherLevel, shifted } from '../../model/risk-levels.js';
import { isObject, type JsonValue, textAt, valueAt } from '../../support/json.js';
import { oncePer, oncePerObject } from '../../support/once.js';
import type { ScopeReader } from '../types.js';
import { openerCovers, openerRemark, takesAnyOpener } from './opener.js';
import { withOddText } from './samples.js';

const WHOLE_DISK_OR_HOME = /^(?:\$HOME|[A-Za-z*?]:|\/(?:home|Users)|\*)?\/*\*\*(?:\/\*{1,2})*$/;
const WILDCARD = /[*?[]/;
const OF_THE_APP = /^\$(?:APP[A-Z]*|LOG|RESOURCE|TEMP)(?:[/\\]|$)/;

export const PICKED_FILES = 'what the user picks or drops';
/** Stands for the folders of `allow_directory` and `allow_file`. */
export const ALLOWED_BY_RUST = { path: 'what Rust allows at run time' };

export function isWidePath(entry: string): boolean {
  return WHOLE_DISK_OR_HOME.test(entry.replaceAll('\\', '/'));
}

function pathOf(entry: JsonValue): string | undefined {
  return textAt(entry) ?? textAt(entry, 'path');
}

/** An entry that carries the setting `requireLiteralLeadingDot`, so that a change to it shows. */
export function withDotSwitch(entry: JsonValue, guardsDots: boolean | undefined): JsonValue {
  return guardsDots === undefined ? entry : { ...(isObject(entry) ? entry : { path: entry }), guardsDots };
}

function guardsDots(entry: JsonValue, { platform }: Machine): boolean {
  return (valueAt(entry, 'guardsDots') ?? platform !== 'windows') === true;
}

/** Every entry is held against every other, for each command. */
const patternsOn = oncePerObject((machine: Machine) => oncePer((path: string) => patternOf(path, machine)));

function levelsOf(entry: JsonValue, machine: Machine): string[] {
  return patternsOn(machine)(pathOf(entry) ?? '');
}

/** Paths that the pattern takes, and that another takes only through wildcards at least as wide. */
function samplesOf(levels: string[], takesHidden: boolean): string[][] {
  const filled = (depth: number, dot: string): string[] =>
    levels
      .flatMap((level, at) =>
        level === '**'
          ? // A pattern that starts with `**` takes the root too.
            [
              ...(at === 0 ? [''] : []),
              ...Array<string>(at === levels.length - 1 ? depth + 1 : depth).fill('*'),
            ]
          : level,
      )
      .map((level) => (level.startsWith('*') ? dot : '') + withOddText(level));
  return [filled(0, ''), filled(8, ''), ...(takesHidden ? [filled(0, '.')] : [])];
}

function mayMeet(first: string[], second: string[]): boolean {
  for (const [at, level] of first.entries()) {
    const other = second[at];
    if (other === undefined) return false;
    if (level === '**' || other === '**') return true;
    // Windows reads `/a` as a folder on the current drive.
    const isRoot = at === 0 && (level === '' || other === '');
    if (level !== other && !isRoot && !WILDCARD.test(level) && !WILDCARD.test(other)) return false;
  }
  return first.length === second.length;
}

export const paths: ScopeReader = {
  text(entry) {
    const path = pathOf(entry);
    const hidden = valueAt(entry, 'guardsDots') === false && path?.includes('*') ? ' (hidden files too)' : '';
    return path === undefined ? undefined : path + hidden + openerRemark(entry);
  },
  danger(entry, usual) {
    const path = pathOf(entry) ?? '';
    if (isWidePath(path)) return shifted(usual, 1);
    // A bare `*` matches no whole path.
    const level = path === '*' ? 'low' : OF_THE_APP.test(path) ? shifted(usual, -1) : usual;
    return takesAnyOpener(entry) ? higherLevel(level, 'high') : level;
  },
  covers(wide, narrow, machine) {
    const pattern = levelsOf(wide, machine);
    const guards = guardsDots(wide, machine);
    const takesHidden = !guardsDots(narrow, machine);
    const levels = levelsOf(narrow, machine);
    if (!openerCovers(wide, narrow) || !mayMeet(pattern, levels)) return false;
    if (levels.join('/') === pattern.join('/') && !(guards && takesHidden)) return true;
    return samplesOf(levels, takesHidden).every(
      (names) => globCoverage(pattern, { names }, guards) === 'always',
    );
  },
  mayMeet: (a, b, machine) => mayMeet(levelsOf(a, machine), levelsOf(b, machine)),
};
