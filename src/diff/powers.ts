import { comparePowers } from '../powers/compare.js';
import type { Snapshot } from '../scan/pipeline.js';
import { sortedUnique } from '../support/collections.js';
import type { Redact } from './maps.js';
import type { Pair } from './revisions.js';
import type { PowerEntry } from './types.js';

/** The powers that each window has gained and lost. Those that widen access come first. */
export function powerChanges({ before, after }: Pair<Snapshot>, redact: Redact): PowerEntry[] {
  return comparePowers(before, after)
    .map((found): PowerEntry => {
      // A power's words may come from each of the files that grant it.
      const origins = sortedUnique(found.power.grants.map(({ source_path }) => source_path));
      const { change, widens, app, window, power } = origins.reduce(
        (partly, origin) => redact(partly, origin),
        redact(found),
      );
      const [{ source_path, line_start } = {}] = power.grants;
      return {
        subject: 'power',
        change,
        name: power.text,
        widens,
        source_path,
        line_start,
        app,
        window,
        power,
      };
    })
    .sort((a, b) => Number(b.widens) - Number(a.widens));
}
