// Everything that can be explained.
import { RISK_LEVELS } from '../model/basics.js';
import { addTo, groupBy } from '../support/collections.js';
import { plural } from '../support/terminal.js';
import type { Graph } from './graph.js';
import type { Layer, Step, StepKind } from './types.js';
import { splitKey } from './vocabulary.js';

/** The id of a target that is no step of the map. */
export const GATHERED = -1;

export interface Target {
  step: Step;
  /** The steps that it stands for: a command's definitions or calls, an event's sites, a file's contents. */
  members: Step[];
}

const SITES = new Set<StepKind>(['invoke', 'api', 'channel', 'emit', 'listener']);

function gather(kind: StepKind, layer: Layer, name: string, members: Step[], own?: Partial<Step>): Target {
  const risk = RISK_LEVELS.findLast((level) => members.some((member) => member.risk === level)) ?? 'low';
  return { step: { id: GATHERED, kind, layer, name, risk, ...own }, members };
}

function definedTargets({ map }: Graph): Target[] {
  const defined = map.steps.filter(({ kind }) => !SITES.has(kind));
  return [...groupBy(defined, ({ id, twinOf }) => twinOf ?? id).values()].flatMap((members) =>
    members[0] ? { step: members[0], members } : [],
  );
}

/** A call from outside the app, as in a stray copy of its bindings, does not make a second command. */
function foreignCommands(graph: Graph): Target[] {
  const defined = new Set(graph.map.steps.filter(({ kind }) => kind === 'command').map(({ name }) => name));
  const callsOf = new Map<string, Step[]>();
  for (const call of graph.map.steps.filter((step) => graph.leavesRepository(step)))
    for (const key of call.keys ?? []) if (!defined.has(key)) addTo(callsOf, key, call);
  return [...callsOf].map(([key, calls]) =>
    gather('command', 'rust', key, calls, {
      risk: 'low',
      keys: [key],
      aliases: [splitKey(key).command],
      note: 'not in this repository',
    }),
  );
}

function events({ map }: Graph): Target[] {
  const sites = map.steps.filter(({ kind }) => kind === 'emit' || kind === 'listener');
  return [...groupBy(sites, ({ name }) => name)].map(([name, members]) => {
    const emits = members.filter(({ kind }) => kind === 'emit').length;
    const note = `${plural(emits, 'emit')}, ${plural(members.length - emits, 'listener')}`;
    return gather('event', 'ipc', name, members, { note });
  });
}

function files({ map }: Graph): Target[] {
  const contents = groupBy(
    map.steps.filter(({ kind }) => kind !== 'endpoint'),
    ({ path }) => path,
  );
  for (const { path } of [...map.findings, ...map.tests]) if (!contents.has(path)) contents.set(path, []);
  return [...contents].flatMap(([path, members]) =>
    path ? gather('file', members[0]?.layer ?? 'ui', path, members) : [],
  );
}

export function listTargets(graph: Graph): Target[] {
  return [...definedTargets(graph), ...foreignCommands(graph), ...events(graph), ...files(graph)];
}

/** Gives each target a text that names it and no other: `kind:name`, then with `@path`, then with the line. */
export function selectorsOf(targets: Target[]): Map<Target, string> {
  const selectors = new Map<Target, string>();
  for (const [short, namesakes] of groupBy(targets, ({ step }) => `${step.kind}:${step.name}`)) {
    for (const [path, neighbours] of groupBy(namesakes, ({ step }) => step.path)) {
      const long = namesakes.length > 1 && path ? `${short}@${path}` : short;
      for (const target of neighbours)
        selectors.set(target, neighbours.length > 1 ? `${long}:${target.step.line}` : long);
    }
  }
  return selectors;
}
