import type { Range } from '../hit.js';

/**
 * Data of any format, as keys and values. The readers that build it are lenient on purpose:
 * they keep offsets, and they read broken files and the literals inside source code.
 */
export interface DataNode {
  /** Empty for an item of a list. */
  key: string;
  /** The type or constructor that is written before it. */
  type?: string;
  children: DataNode[];
  /** Where a leaf's text stands, without its quotes. */
  value?: Range;
}

/** Adds a node with no value, and returns it. */
export function addBranch(parent: DataNode, key: string, type?: string): DataNode {
  const node: DataNode = { key, type, children: [] };
  parent.children.push(node);
  return node;
}

/** Adds a leaf for `raw`, which stands at `at` and may have spaces and quotes around it. */
export function addLeaf(parent: DataNode, key: string, raw: string, at: number): void {
  const value = raw.trim();
  const quotes = /^["'`]/.test(value) && value.length > 1 ? 1 : 0;
  const start = at + raw.length - raw.trimStart().length;
  parent.children.push({
    key,
    children: [],
    value: { start: start + quotes, end: start + value.length - quotes },
  });
}
