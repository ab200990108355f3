// Globs over whole paths, as Tauri's file scopes match them: a level at a time, and whatever the case.
import { type Coverage, coverageOf } from '../label-patterns.js';

export interface Levels {
  names: string[];
  /** For a path that goes on at run time, the start of its next name. Any levels may follow that. */
  next?: string;
}

const ANY_LEVELS = '**';

/** The first name of a Unix path is empty. */
export function levelsOf(path: string): string[] {
  return path
    .toLowerCase()
    .split('/')
    .filter((name, at) => at === 0 || (name !== '' && name !== '.'));
}

/** A name's own `*` or `[` must not be read as a wildcard. */
function plain(name: string): string {
  return name.replace(/[*[]/g, '?');
}

function takes(pattern: string, name: string, guardsDots: boolean): boolean {
  if (guardsDots && name.startsWith('.') && !pattern.startsWith('.')) return false;
  // Windows reads `/a` as a folder on the current drive.
  if (pattern === '' && /^[a-z]:$/.test(name)) return true;
  return coverageOf([pattern], name) !== 'never';
}

/** The positions in the pattern that these may stand for, since `**` may match no level. */
function withSkips(pattern: string[], positions: number[]): number[] {
  const all = new Set(positions);
  for (const at of all) if (pattern[at] === ANY_LEVELS && at + 1 < pattern.length) all.add(at + 1);
  return [...all];
}

/** With `guardsDots`, no wildcard matches a name that starts with a dot. */
export function globCoverage(pattern: string[], { names, next }: Levels, guardsDots: boolean): Coverage {
  let positions = withSkips(pattern, [0]);
  for (const name of names) {
    const moved = positions.flatMap((at) => {
      const level = pattern[at];
      if (level === undefined || !takes(level, plain(name), guardsDots)) return [];
      return level === ANY_LEVELS ? [at, at + 1] : [at + 1];
    });
    positions = withSkips(pattern, moved);
  }
  if (next === undefined) return positions.includes(pattern.length) ? 'always' : 'never';
  const rests = positions
    .map((at) => pattern.slice(at))
    .filter(([level]) => {
      return level !== undefined && takes(level, `${plain(next)}*`, guardsDots);
    });
  if (rests.some((rest) => /^\*\*(?:\/\*{1,2})?$/.test(rest.join('/')))) return 'always';
  return rests.length > 0 ? 'maybe' : 'never';
}
