// What each window and remote origin of an app may call, as columns and rows.
import { compareText, getOrCreate, groupBy, sortedUnique } from '../../support/collections.js';
import { grantsOf, platformsFor } from '../../explain/access.js';
import type { Graph } from '../../map/graph.js';
import type { Target } from '../../map/targets.js';
import type { Step, WindowRights } from '../../map/types.js';
import { splitKey } from '../../map/vocabulary.js';
import type { Power } from '../../model/powers.js';
import { appsOf } from './commands.js';
import { meaningOf, powersOfCommands } from './powers.js';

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
  /** Those that commands give. */
  powers: Power[];
}

export interface Row {
  key: string;
  /** Absent if the repository does not define it. */
  command?: Target;
}

/** The rows of one plugin, or those that have none. */
export interface Group {
  plugin?: string;
  rows: Row[];
}

export interface Matrix {
  app: string;
  columns: Column[];
  /** The repository's commands that belong to the app. */
  own: Group[];
  /** The others that it calls, grants or denies. */
  external: Group[];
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
    powers: powersOfCommands(window),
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
    powers: powersOfCommands(window, urls),
  }));
}

function merged(columns: Column[]): Column[] {
  return [
    ...groupBy(columns, ({ urls, allowed, unseen, powers }) =>
      JSON.stringify([urls, [...allowed], [...unseen], powers.map(meaningOf)]),
    ).values(),
  ]
    .flatMap((alike) => (alike[0] ? { ...alike[0], windows: alike.flatMap(({ windows }) => windows) } : []))
    .sort((a, b) => b.allowed.size - a.allowed.size);
}

/** `bare` are plugins to list even with no row. */
function byPlugin(rows: Row[], bare: Group['plugin'][] = []): Group[] {
  const groups = groupBy(
    rows.toSorted((a, b) => compareText(a.key, b.key)),
    ({ key }) => splitKey(key).plugin,
  );
  for (const plugin of bare) getOrCreate(groups, plugin, () => []);
  return [...groups]
    .map(([plugin, own]) => ({ plugin, rows: own }))
    .sort((a, b) => compareText(a.plugin ?? '', b.plugin ?? ''));
}

export function matricesOf(graph: Graph, commands: Target[]): Matrix[] {
  const { windows, steps } = graph.map;
  return [...groupBy(windows, ({ step }) => graph.step(step).apps?.[0] ?? '')].map(([app, own]) => {
    const columns = [
      ...merged(own.map((rights) => localColumn(graph, rights))),
      ...merged(own.flatMap((rights) => remoteColumns(graph, rights))),
    ];
    const defined = commands
      .filter((command) => appsOf(command).includes(app))
      .map((command) => ({ key: command.step.name, command }));
    const definedKeys = new Set(defined.map(({ key }) => key));
    const calls = steps.filter((step) => step.apps?.includes(app) && graph.leavesRepository(step));
    const others = sortedUnique([
      ...columns.flatMap(({ allowed, denied }) => [...allowed.keys(), ...denied]),
      ...calls.flatMap((step) => step.keys?.[0] ?? []),
    ]).flatMap((key) => (definedKeys.has(key) ? [] : { key }));
    const unseenElsewhere = columns
      .flatMap(({ unseen }) => [...unseen])
      .filter((plugin) => !defined.some(({ key }) => splitKey(key).plugin === plugin));
    return { app, columns, own: byPlugin(defined), external: byPlugin(others, unseenElsewhere) };
  });
}
