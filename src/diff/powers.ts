import { comparePowers, type PowerChange } from '../powers/compare.js';
import type { Snapshot } from '../scan/pipeline.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import type { Redact } from './maps.js';
import type { Pair } from './revisions.js';
import type { PowerEntry } from './types.js';

/** A command that has gained or lost an effect could be called all along, so that is not lost or gained too. */
function withoutEchoes(changes: PowerChange[]): PowerChange[] {
  const keyOf = ({ app, window, power }: PowerChange, change: PowerChange['change']): string =>
    JSON.stringify([
      app,
      window,
      change,
      power.platforms,
      power.remote_urls,
      power.remote_only,
      power.condition,
    ]);
  const effects = groupBy(
    changes.filter(({ power }) => power.kind === 'app_command'),
    (one) => keyOf(one, one.change),
  );
  return changes.filter((one) => {
    const { kind, commands } = one.power;
    if (kind !== 'other' || commands.length === 0) return true;
    const opposite = effects.get(keyOf(one, one.change === 'gained' ? 'lost' : 'gained')) ?? [];
    return !commands.every((command) => opposite.some(({ power }) => power.commands.includes(command)));
  });
}

/** The powers that each window has gained and lost. Those that widen access come first. */
export function powerChanges({ before, after }: Pair<Snapshot>, redact: Redact): PowerEntry[] {
  return withoutEchoes(comparePowers(before, after))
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
