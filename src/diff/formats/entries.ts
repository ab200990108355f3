// What text and Markdown both print. The repository's words are kept apart, so that each format can make them safe.
import { plural } from '../../support/terminal.js';
import type { Change } from '../types.js';

/** A string is our own words. The others come from the repository, or from a ref's name. */
export type Line = (string | { quoted: string } | { names: string[] })[];

export interface Entry {
  change: Change['change'];
  widens: boolean;
  /** Where there is no room for all, the lowest stay. */
  rank: number;
  /** The number of changes that it stands for. */
  count: number;
  line: Line;
  notes: Line[];
  grants?: Line[];
}

export interface Section {
  heading: Line;
  entries: Entry[];
}

/** Widening comes before these, by its danger. */
export const RANKS = { input: 1, newError: 2, newWarning: 3, power: 4, command: 5, other: 6 };

const MOST_GRANTS = 3;
const MOST_NAMES = 12;

export function placeOf({ source_path, line_start }: { source_path?: string; line_start?: number }): Line {
  return source_path ? [' (', { quoted: [source_path, line_start].filter(Boolean).join(':') }, ')'] : [];
}

/** `full` folds nothing. */
export function notesOf({ notes, grants = [] }: Entry, full: boolean): Line[] {
  const shown = full ? grants : grants.slice(0, MOST_GRANTS);
  const rest = grants.length - shown.length;
  return [...notes, ...shown, ...(rest > 0 ? [[`and ${plural(rest, 'more grant')}`]] : [])];
}

export function written(line: Line, quote: (text: string) => string, full: boolean): string {
  const parts = line.map((part) => {
    if (typeof part === 'string') return part;
    if ('quoted' in part) return quote(part.quoted);
    const shown = full ? part.names : part.names.slice(0, MOST_NAMES);
    const rest = part.names.length - shown.length;
    return shown.map(quote).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  });
  return parts.join('');
}
