// Lays two trees back to back: callers to the left of the target, and what it reaches to the right.
import { groupBy } from '../../../support/collections.js';
import { type Branch, DIAGRAM_BOXES, diagramOf, type Trees } from '../../../explain/tree.js';
import type { Explanation, Hop } from '../../../explain/types.js';
import type { Step } from '../../../map/types.js';

const MOST_ROWS = 8;
const MOST_COLUMNS = 8;
const LEAST_BOXES = 16;

export interface Box {
  /** Absent from a box that stands for folded steps. */
  step?: Step;
  folded: number;
  /** The target's is 0. */
  column: number;
  row: number;
}

export interface Arrow {
  from: Box;
  to: Box;
  hop?: Hop;
  /** It is a second way to its box. */
  crossing?: boolean;
}

export interface Layout {
  entry: Box;
  boxes: Box[];
  arrows: Arrow[];
  /** It has too many leaves to give each a row. */
  isPacked: boolean;
}

/** Closes the gaps in each column, which would leave a tall tree mostly empty. */
function pack(boxes: Box[]): void {
  for (const column of groupBy(boxes, (box) => box.column).values())
    column.forEach((box, at) => (box.row = at - (column.length - 1) / 2));
}

/** Each leaf has a row of its own, and a parent stands midway between its children. */
function layOutSide(tree: Branch, entry: Box, direction: 1 | -1): Omit<Layout, 'entry'> {
  const boxes: Box[] = [];
  const arrows: Arrow[] = [];
  const leaves: Box[] = [];
  const boxOf = new Map<Step, Box>();
  const crossings: Hop[] = [];
  const join = (near: Box, far: Box, rest: Partial<Arrow>): void => {
    arrows.push(direction > 0 ? { from: near, to: far, ...rest } : { from: far, to: near, ...rest });
  };

  const place = (box: Box, branch?: Branch): Box => {
    const add = (child?: Branch): Box => {
      const far = {
        step: child?.step,
        folded: child ? 0 : (branch?.hidden ?? 0),
        column: box.column + direction,
        row: 0,
      };
      boxes.push(far);
      join(box, far, { hop: child?.hop });
      return place(far, child);
    };
    if (branch) boxOf.set(branch.step, box);
    crossings.push(...(branch?.crossings ?? []));
    const children = [...(branch?.children.map(add) ?? []), ...(branch?.hidden ? [add()] : [])];
    const [first, last] = [children[0], children.at(-1)];
    box.row = first && last ? (first.row + last.row) / 2 : leaves.push(box) - 1;
    return box;
  };
  const { row: middle } = place(entry, tree);
  for (const box of [entry, ...boxes]) box.row -= middle;

  const isPacked = leaves.length > MOST_ROWS;
  for (const hop of crossings) {
    const [near, far] = [boxOf.get(hop.near), boxOf.get(hop.far)];
    if (!near || !far) continue;
    join(near, far, { hop, crossing: true });
    // A leaf has its row to itself, so it can move out beyond all that lead to it.
    if (!isPacked && leaves.includes(far) && (far.column - near.column) * direction <= 0)
      far.column = near.column + direction;
  }
  if (isPacked) pack(boxes);
  return { boxes, arrows, isPacked };
}

export function layOut({ upstream, downstream }: Trees): Layout {
  const entry: Box = { step: upstream.step, folded: 0, column: 0, row: 0 };
  const [left, right] = [layOutSide(upstream, entry, -1), layOutSide(downstream, entry, 1)];
  return {
    entry,
    boxes: [...left.boxes, entry, ...right.boxes],
    arrows: [...left.arrows, ...right.arrows],
    isPacked: left.isPacked || right.isPacked,
  };
}

/** Folds a flow until it can be taken in at a glance. A long chain may scroll rather than lose its start. */
export function fittingDiagram(explanation: Explanation): Trees {
  for (let most = DIAGRAM_BOXES; ; most -= 2) {
    const trees = diagramOf(explanation, most);
    const { boxes, isPacked } = layOut(trees);
    const isNarrow = most <= LEAST_BOXES || new Set(boxes.map(({ column }) => column)).size <= MOST_COLUMNS;
    if (isNarrow && !isPacked) return trees;
  }
}
