// From the refs that a user names to the two sets of files that are compared.
import { Checkout } from '../file-source/checkout.js';
import { CommitInCheckout } from '../file-source/commit-in-checkout.js';
import { CommitSource } from '../file-source/commit.js';
import { FolderSource } from '../file-source/folder.js';
import { commitNamed, mergeBase } from '../file-source/refs.js';
import type { FileSource } from '../file-source/source.js';
import { hasWorkingTree } from '../file-source/working-tree.js';
import { UserError } from '../support/errors.js';

/** One side of a comparison. */
export interface Revision {
  /** For people. */
  name: string;
  source: FileSource;
  /** Absent for the working tree. */
  commit?: string;
  /** The commit that each submodule stands at, by its path. */
  submodules?: ReadonlyMap<string, string>;
}

export interface Pair<T> {
  before: T;
  after: T;
}

export interface Range {
  from: string;
  /** Absent for the working tree. */
  to?: string;
  /** It starts at the merge base of the two ends. */
  fromMergeBase: boolean;
}

/** `A`, `A B`, `A..B` and `A...B`. An end that is left out is HEAD, but `A...` ends at the working tree. */
export function parseRange(first: string, second?: string): Range {
  // A ref's name never holds two dots, but a search for a commit's message may.
  const isRange = (text: string): boolean =>
    !text.startsWith(':/') && text.replace(/\{.*?\}/g, '').includes('..');
  if (second !== undefined && [first, second].some(isRange))
    throw new UserError(
      'A range names both sides already.',
      'Give two refs, or one range such as main...topic.',
    );
  const [, from, dots, to] = (isRange(first) && /^((?:\{.*?\}|[^{])*?)(\.{2,3})(.*)$/s.exec(first)) || [];
  if (dots === undefined) return { from: first, to: second, fromMergeBase: false };
  const fromMergeBase = dots === '...';
  return { from: from || 'HEAD', to: to || (fromMergeBase ? undefined : 'HEAD'), fromMergeBase };
}

function checkoutAt(disk: FolderSource): Checkout | undefined {
  return hasWorkingTree(disk.root) ? new Checkout(disk) : undefined;
}

function workingTree(root: string, checkout: Checkout | undefined): Revision {
  if (!checkout) throw new UserError(`${root} has no working tree.`, 'Name two commits.');
  // Both sides would be made of the same ignored files, and never differ.
  if (checkout.isAllIgnored)
    throw new UserError(
      `Git tracks nothing in ${root}.`,
      'Give a folder that git does not ignore as --root.',
    );
  return { name: 'the working tree', source: checkout.disk, submodules: checkout.submodules() };
}

/** Reads git's objects, and changes nothing. Throws `UserError` for a ref that is not there. */
export function openRange(root: string, { from, to, fromMergeBase }: Range): Pair<Revision> {
  const disk = new FolderSource(root);
  const start = fromMergeBase ? mergeBase(disk.root, from, to ?? 'HEAD') : commitNamed(disk.root, from);
  const checkout = checkoutAt(disk);
  const open = (name: string, revision: string): Revision => {
    const source = checkout
      ? new CommitInCheckout(checkout, revision, to === undefined)
      : new CommitSource(disk.root, revision);
    return { name, source, commit: source.commit(), submodules: source.submodules };
  };
  return {
    after: to === undefined ? workingTree(disk.root, checkout) : open(to, to),
    before: open(fromMergeBase ? `the merge base with ${from}` : from, start),
  };
}
