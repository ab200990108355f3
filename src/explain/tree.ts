// Hops as trees, cut to a size that can be read.
import { getOrCreate, groupBy } from '../support/collections.js';
import type { Step, StepKind } from '../map/types.js';
import type { Explanation, Hop } from './types.js';

export interface Branch {
  step: Step;
  /** The hop that leads here. The root has none. */
  hop?: Hop;
  children: Branch[];
  /** Hops from here to steps that stand elsewhere in the tree. */
  crossings: Hop[];
  /** How many steps beyond this one are left out. */
  hidden: number;
}

export interface Trees {
  upstream: Branch;
  downstream: Branch;
}

/** The hop by which each step is first reached, nearest first. */
function shortestWays(root: Step, leaving: Map<Step, Hop[]>): Map<Step, Hop> {
  const ways = new Map<Step, Hop>();
  const queue = [root];
  for (const step of queue) {
    for (const hop of leaving.get(step) ?? []) {
      if (ways.has(hop.far) || hop.far === root) continue;
      ways.set(hop.far, hop);
      queue.push(hop.far);
    }
  }
  return ways;
}

/** The kinds of step at which a chain has arrived, in groups of falling interest. */
const ENDS: Record<keyof Trees, StepKind[][]> = {
  upstream: [['component']],
  downstream: [
    ['command', 'endpoint'],
    ['window', 'listener', 'emit', 'api'],
  ],
};

/** Whole chains come before loose steps, and each of the root's branches gets one before any gets a second. */
function byInterest(root: Step, ways: Map<Step, Hop>, side: keyof Trees): Step[] {
  const limbs = new Map<Step, Step>();
  for (const [step, { near }] of ways) limbs.set(step, near === root ? step : (limbs.get(near) ?? step));
  const inTurns = (kinds: StepKind[]): Step[] => {
    const ends = [...ways.keys()].filter(({ kind }) => kinds.includes(kind));
    return [...groupBy(ends, (step) => limbs.get(step)).values()]
      .flatMap((limb) => limb.map((step, turn) => ({ step, turn })))
      .sort((a, b) => a.turn - b.turn)
      .map(({ step }) => step);
  };
  const ordered = new Set<Step>();
  for (const end of [...ENDS[side].flatMap(inTurns), ...ways.keys()]) {
    const chain: Step[] = [];
    for (let hop = ways.get(end); hop && !ordered.has(hop.far); hop = ways.get(hop.near)) chain.push(hop.far);
    for (const step of chain.reverse()) ordered.add(step);
  }
  return [...ordered];
}

/** One side of a target. It can be cut at any number of steps. */
export class Side {
  private readonly leaving: Map<Step, Hop[]>;
  private readonly ways: Map<Step, Hop>;
  private readonly order: Step[];

  constructor(
    private readonly root: Step,
    hops: Hop[],
    name: keyof Trees,
  ) {
    this.leaving = groupBy(hops, ({ near }) => near);
    this.ways = shortestWays(root, this.leaving);
    this.order = byInterest(root, this.ways, name);
  }

  get size(): number {
    return this.order.length;
  }

  cut(most: number): Branch {
    const kept = new Set(this.order.slice(0, most));
    const sprout = (step: Step, hop?: Hop): Branch => {
      const crossings = (this.leaving.get(step) ?? []).filter(
        (out) => kept.has(out.far) && this.ways.get(out.far) !== out,
      );
      return { step, hop, children: [], crossings, hidden: 0 };
    };
    const tree = sprout(this.root);
    // A step that is left out counts towards the nearest branch that is shown.
    const branches = new Map([[this.root, tree]]);
    for (const [step, hop] of this.ways) {
      const parent = branches.get(hop.near) ?? tree;
      const branch = kept.has(step) ? sprout(step, hop) : parent;
      if (branch === parent) parent.hidden++;
      else parent.children.push(branch);
      branches.set(step, branch);
    }
    return tree;
  }
}

export function branchesOf(tree: Branch): Branch[] {
  const branches = [tree];
  for (const { children } of branches) for (const child of children) branches.push(child);
  return branches;
}

const MOST_WINDOWS = 2;

/** The many windows of one capability share a box. */
function withWindowsJoined(grants: Hop[]): Hop[] {
  const joined = new Map<string, Step>();
  const isToWindow = ({ far }: Hop): boolean => far.kind === 'window';
  const toWindows = [...groupBy(grants.filter(isToWindow), ({ near }) => near).values()].flatMap((hops) => {
    const first = hops.find(({ far }) => far.name === 'main') ?? hops[0];
    if (!first || hops.length <= MOST_WINDOWS) return hops;
    const note = hops.map(({ far }) => far.name).join(', ');
    const name = `${first.far.name} and ${hops.length - 1} more`;
    return { ...first, far: getOrCreate(joined, note, () => ({ ...first.far, name, note })) };
  });
  return [...grants.filter((hop) => !isToWindow(hop)), ...toWindows];
}

/** A picture can show this many boxes, those for folded steps included. */
export const DIAGRAM_BOXES = 40;

/** Both sides of a diagram. A side that needs less than half of the boxes leaves the rest to the other. */
export function diagramOf({ target, upstream, downstream, grants }: Explanation, boxes: number): Trees {
  const up = new Side(target, upstream, 'upstream');
  const down = new Side(target, [...downstream, ...withWindowsJoined(grants)], 'downstream');
  for (let steps = Math.min(boxes - 1, up.size + down.size); ; steps--) {
    const above = Math.min(up.size, Math.max(Math.ceil(steps / 2), steps - down.size));
    const trees = { upstream: up.cut(above), downstream: down.cut(steps - above) };
    const folds = [...branchesOf(trees.upstream), ...branchesOf(trees.downstream)].filter(
      ({ hidden }) => hidden > 0,
    );
    if (steps + folds.length < boxes) return trees;
  }
}
