// What lies on either side of each kind of target.
import type { Graph } from '../map/graph.js';
import { GATHERED, type Target } from '../map/targets.js';
import type { Relation, Step } from '../map/types.js';
import type { Chains, Hop } from './types.js';
import {
  calleesOf,
  callersOf,
  hopsDown,
  hopsUp,
  isCallInRust,
  partsOf,
  usersOf,
  walk,
  withoutDeadEnds,
} from './walk.js';

function hopsTo(near: Step, steps: Step[], relation: Relation): Hop[] {
  return steps.map((far) => ({ near, far, relation }));
}

/** The hops of a target's members, as its own. */
function ownHops({ step, members }: Target, next: (member: Step) => Hop[]): Hop[] {
  return members.flatMap(next).map((hop) => ({ ...hop, near: step }));
}

function codeChains(graph: Graph, target: Target): Chains {
  const users = ownHops(target, (member) => usersOf(graph, member));
  const parts = ownHops(target, (member) => partsOf(graph, member));
  return {
    upstream: walk(users, callersOf(graph)),
    downstream: withoutDeadEnds(walk(parts, calleesOf(graph))),
  };
}

/** A transport serves many endpoints, so only the requests for this one are followed through it. */
function endpointChains(graph: Graph, { step }: Target): Chains {
  const requests = graph.linksTo(step).map(({ from, via, relation, guess }) => ({
    near: via === undefined ? step : graph.step(via),
    far: graph.step(from),
    relation,
    guess,
  }));
  const leaving = (near: Step): Hop[] => requests.filter((hop) => hop.near === near);
  const transports = new Set(requests.map(({ near }) => near).filter((near) => near !== step));
  const callers = callersOf(graph);
  const first = [...leaving(step), ...hopsTo(step, [...transports], 'requests')];
  return { upstream: walk(first, (at) => (transports.has(at) ? leaving(at) : callers(at))), downstream: [] };
}

/** It goes from its emits to its listeners, and on to the components that they serve. */
function eventChains(graph: Graph, target: Target): Chains {
  const isMatch = ({ relation }: { relation: Relation }, far: Step): boolean =>
    relation === 'emits_to' && far.name !== target.step.name;
  const side = (kind: Step['kind'], byPattern: typeof hopsUp): Hop[] => {
    const own = target.members.filter((member) => member.kind === kind);
    const matches = ownHops(target, (member) => byPattern(graph, member, isMatch));
    return walk([...hopsTo(target.step, own, 'emits_to'), ...matches], callersOf(graph));
  };
  return { upstream: side('emit', hopsUp), downstream: side('listener', hopsDown) };
}

/** A window or capability has too many callers to show, so its chains end at the repository's commands. */
function grantChains(graph: Graph, { step }: Target): Chains {
  const grantees = (near: Step): Hop[] =>
    near.layer === 'permissions' ? hopsUp(graph, near, (_, far) => far.layer !== 'ipc') : [];
  const senders = (near: Step): Hop[] => callersOf(graph)(near).filter((hop) => !isCallInRust(hop));
  const above = step.kind === 'permission' ? senders : grantees;
  return { upstream: walk(above(step), above), downstream: walk(partsOf(graph, step), calleesOf(graph)) };
}

function testedIn({ map }: Graph, path: string): Step[] {
  const isThis = (test: number): boolean => map.tests[test]?.path === path;
  return map.steps.filter(({ testedBy }) => testedBy?.some(isThis));
}

/** Upstream is what other files use of it; downstream starts at its outermost parts, or at what it tests. */
function fileChains(graph: Graph, { step, members }: Target): Chains {
  const inside = new Set(members);
  const callers = callersOf(graph);
  const outsideUsers = (member: Step): Hop[] => usersOf(graph, member).filter(({ far }) => !inside.has(far));
  const used = members.filter((member) => outsideUsers(member).length > 0);
  const upstream = walk(hopsTo(step, used, 'contains'), (at) =>
    inside.has(at) ? outsideUsers(at) : callers(at),
  );

  const callees = calleesOf(graph);
  const next = (at: Step): Hop[] => (inside.has(at) ? partsOf(graph, at) : callees(at));
  const inner = new Set(members.flatMap((member) => partsOf(graph, member).map(({ far }) => far)));
  const outermost = members.filter((member) => !inner.has(member));
  const reached = new Set(walk(hopsTo(step, outermost, 'contains'), next).map(({ far }) => far));
  // Parts that only call each other have no outermost one.
  const starts = members.filter((member) => !inner.has(member) || !reached.has(member));
  const tested = testedIn(graph, step.name).filter((other) => !inside.has(other));
  const downstream = walk([...hopsTo(step, starts, 'contains'), ...hopsTo(step, tested, 'calls')], next);
  return { upstream, downstream: withoutDeadEnds(downstream, (at) => inside.has(at) || tested.includes(at)) };
}

export function chainsOf(graph: Graph, target: Target): Chains {
  const { step, members } = target;
  if (step.kind === 'file') return fileChains(graph, target);
  if (step.kind === 'event') return eventChains(graph, target);
  if (step.kind === 'endpoint') return endpointChains(graph, target);
  if (step.layer === 'permissions') return grantChains(graph, target);
  if (step.id !== GATHERED) return codeChains(graph, target);
  return { upstream: walk(hopsTo(step, members, 'invokes'), callersOf(graph)), downstream: [] };
}
