// Follows links outward from a target.
import { compareText, groupBy } from '../support/collections.js';
import type { Graph } from '../map/graph.js';
import type { Link, Step } from '../map/types.js';
import type { Hop } from './types.js';

export type Next = (step: Step) => Hop[];

function inReadingOrder({ far: a, guess: aGuess }: Hop, { far: b, guess: bGuess }: Hop): number {
  return (
    Number(aGuess !== undefined) - Number(bGuess !== undefined) ||
    compareText(a.path ?? '', b.path ?? '') ||
    (a.line ?? 0) - (b.line ?? 0)
  );
}

/** Breadth first from the first hops. Each step is left once, and each pair of steps has one hop. */
export function walk(first: Hop[], next: Next): Hop[] {
  const hops: Hop[] = [];
  const seen = new Set(first.map(({ near }) => near));
  const add = (found: Hop[]): void => {
    for (const [hop] of groupBy(found.toSorted(inReadingOrder), ({ far }) => far).values())
      if (hop && hop.far !== hop.near && hop.far !== first[0]?.near) hops.push(hop);
  };
  add(first);
  for (const { far } of hops) {
    if (seen.has(far)) continue;
    seen.add(far);
    add(next(far));
  }
  return hops;
}

export function hopsUp(graph: Graph, near: Step, accept: (link: Link, far: Step) => boolean): Hop[] {
  return graph.linksTo(near).flatMap((link) => {
    const far = graph.step(link.from);
    return accept(link, far) ? { near, far, relation: link.relation, guess: link.guess } : [];
  });
}

export function hopsDown(graph: Graph, near: Step, accept: (link: Link, far: Step) => boolean): Hop[] {
  return graph.linksFrom(near).flatMap((link) => {
    const far = graph.step(link.to);
    return accept(link, far) ? { near, far, relation: link.relation, guess: link.guess } : [];
  });
}

/** One step up. A hook that hands a function out is not its user, but a component is, as in a flow. */
export function usersOf(graph: Graph, step: Step): Hop[] {
  return hopsUp(graph, step, ({ relation }, far) => {
    if (relation === 'declares') return far.kind === 'component';
    // A channel's callers are those of the invoke that takes it.
    return far.kind !== 'plugin' && relation !== 'emits_to' && relation !== 'streams_to';
  });
}

/** Callers are followed up to the nearest components, as in a flow. */
export function callersOf(graph: Graph): Next {
  return (step) => (step.kind === 'component' ? [] : usersOf(graph, step));
}

/** One step down, short of the permissions. */
export function partsOf(graph: Graph, step: Step): Hop[] {
  return hopsDown(graph, step, (_, far) => far.layer !== 'permissions' || step.layer === 'permissions');
}

/** Whoever uses a function that a hook hands out has a link of its own to it. */
export function calleesOf(graph: Graph): Next {
  return (step) =>
    partsOf(graph, step).filter(({ relation }) => relation !== 'declares' || step.kind === 'component');
}

/** Rust may call a command as any other function. No IPC is involved, and so no permission. */
export function isCallInRust({ near, far, relation }: Hop): boolean {
  return relation === 'calls' && [near, far].every(({ layer, kind }) => layer === 'rust' && kind !== 'file');
}

function isCode({ kind }: Step): boolean {
  return kind === 'component' || kind === 'hook' || kind === 'function';
}

/** Drops the code that leads to no call, event or request. */
export function withoutDeadEnds(hops: Hop[], keep: (step: Step) => boolean = () => false): Hop[] {
  const arriving = groupBy(hops, ({ far }) => far);
  const live = new Set([...arriving.keys()].filter((step) => !isCode(step) || keep(step)));
  for (const step of live) for (const { near } of arriving.get(step) ?? []) live.add(near);
  return hops.filter(({ far }) => live.has(far));
}
