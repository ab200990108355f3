// A command from outside the repository that no code sends. It is no step of the map, but windows may have it.
import { sortedUnique } from '../support/collections.js';
import type { Graph } from '../map/graph.js';
import { GATHERED, type Target } from '../map/targets.js';
import { splitKey } from '../map/vocabulary.js';

/** Undefined unless a window is given or denied the key, or `isOfficial`. */
export function uncalledCommand(graph: Graph, key: string, isOfficial: boolean): Target | undefined {
  const { windows } = graph.map;
  const isNamed = windows.some(({ allowed, denied, remote }) =>
    [allowed, denied, ...remote.map(({ commands }) => commands)].some((keys) => keys.includes(key)),
  );
  if (splitKey(key).plugin === undefined || !(isNamed || isOfficial)) return undefined;
  const apps = sortedUnique(windows.flatMap(({ step }) => graph.step(step).apps ?? []));
  const own = { name: key, keys: [key], apps, note: 'not in this repository' };
  return { step: { id: GATHERED, kind: 'command', layer: 'rust', risk: 'low', ...own }, members: [] };
}
