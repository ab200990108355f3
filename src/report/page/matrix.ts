// What each window and remote origin of an app may call, as columns and rows.
import { compareText, getOrCreate, groupBy, sortedUnique } from '../../support/collections.js';
import { grantsOf, platformsFor } from '../../explain/access.js';
import type { Graph } from '../../map/graph.js';
import type { Step, WindowRights } from '../../map/types.js';
import { splitKey } from '../../map/vocabulary.js';

export interface Column {
  /** Windows with the same rights share a column. */
  windows: Step[];
  /** The URL patterns of a remote origin. */
  urls?: string[];
  /** By invoke key; with the platforms, where it is not allowed on all of the window's. */
  allowed: Map<string, string[] | undefined>;
  denied: Set<string>;
  /** The plugins of which it holds a permission whose commands are not known. */
  unseen: Set<string | undefined>;
}

export interface Matrix {
  app: string;
  columns: Column[];
  /** The app's own commands, which have no plugin, come first. */
  groups: { plugin?: string; keys: string[] }[];
}

function unseenPlugins(graph: Graph, window: Step, isRemote: boolean): Column['unseen'] {
  const unresolved = grantsOf(graph, window).filter(
    ({ permission, capability }) => permission.rules?.unresolved && (!isRemote || capability.remote),
  );
  return new Set(unresolved.map(({ permission }) => permission.rules?.plugin));
}

function localColumn(graph: Graph, rights: WindowRights): Column {
  const window = graph.step(rights.step);
  const allowed: Column['allowed'] = new Map();
  for (const key of rights.allowed) {
    const platforms = platformsFor(rights, key);
    if (platforms.length > 0)
      allowed.set(key, platforms.length < rights.platforms.length ? platforms : undefined);
  }
  return {
    windows: [window],
    allowed,
    denied: new Set(rights.denied),
    unseen: unseenPlugins(graph, window, false),
  };
}

function remoteColumns(graph: Graph, { step, remote }: WindowRights): Column[] {
  const window = graph.step(step);
  return remote.map(({ urls, commands }) => ({
    windows: [window],
    urls,
    allowed: new Map(commands.map((key) => [key, undefined])),
    denied: new Set(),
    unseen: unseenPlugins(graph, window, true),
  }));
}

function merged(columns: Column[]): Column[] {
  return [
    ...groupBy(columns, ({ urls, allowed, unseen }) =>
      JSON.stringify([urls, [...allowed], [...unseen]]),
    ).values(),
  ]
    .flatMap((alike) => (alike[0] ? { ...alike[0], windows: alike.flatMap(({ windows }) => windows) } : []))
    .sort((a, b) => b.allowed.size - a.allowed.size);
}

export function matricesOf(graph: Graph): Matrix[] {
  const { windows, steps } = graph.map;
  return [...groupBy(windows, ({ step }) => graph.step(step).apps?.[0] ?? '')].map(([app, own]) => {
    const columns = [
      ...merged(own.map((rights) => localColumn(graph, rights))),
      ...merged(own.flatMap((rights) => remoteColumns(graph, rights))),
    ];
    const named = steps.filter(
      (step) => step.apps?.includes(app) && (step.kind === 'command' || graph.leavesRepository(step)),
    );
    const keys = sortedUnique([
      ...columns.flatMap(({ allowed, denied }) => [...allowed.keys(), ...denied]),
      ...named.flatMap((step) => step.keys?.[0] ?? []),
    ]);
    const byPlugin = groupBy(keys, (key) => splitKey(key).plugin);
    for (const plugin of columns.flatMap(({ unseen }) => [...unseen]))
      getOrCreate(byPlugin, plugin, () => []);
    const groups = [...byPlugin].map(([plugin, ofPlugin]) => ({
      plugin,
      keys: ofPlugin,
    }));
    return { app, columns, groups: groups.sort((a, b) => compareText(a.plugin ?? '', b.plugin ?? '')) };
  });
}
