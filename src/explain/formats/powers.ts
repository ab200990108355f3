// The words for a window's powers that the terminal and Markdown share.
import type { Power } from '../../model/powers.js';
import { groupBy, sortedUnique } from '../../support/collections.js';
import { placeOf } from '../../map/vocabulary.js';

const MOST_NAMED = 4;

/** One text for each capability or config file: its permissions or keys, and the place of the first. */
export function grantsOf({ grants, commands }: Power, full: boolean): { names: string; place: string }[] {
  if (grants.length === 0 && commands.length > 0) return [{ names: 'needs no grant', place: '' }];
  return [...groupBy(grants, ({ source_path, capability }) => `${source_path} ${capability}`).values()].map(
    (group) => {
      const all = sortedUnique(group.map(({ name }) => name));
      const shown =
        full || all.length <= MOST_NAMED
          ? all
          : [...all.slice(0, MOST_NAMED - 1), `${all.length - MOST_NAMED + 1} more`];
      const line = Math.min(...group.map(({ line_start = Infinity }) => line_start));
      return {
        names: shown.join(', '),
        place: placeOf({ path: group[0]?.source_path, line: Number.isFinite(line) ? line : undefined }),
      };
    },
  );
}
