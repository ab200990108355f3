import { posix } from 'node:path';
import { oncePer } from '../support/once.js';
import type { Checkout } from './checkout.js';
import { CommitSource } from './commit.js';
import type { TreeEntry } from './git.js';
import { isCheckoutOf } from './same-content.js';
import type { FileStatus, FolderEntry, Resolved, Surroundings } from './source.js';

/** The patterns decide only which ignored files a scan sees, so they go with those files. */
function isPatternFile(path: string): boolean {
  return posix.basename(path) === '.gitignore';
}

/** The entries as this checkout holds them. A sparse or damaged one lacks some, and Windows may write a link as a file. */
function asCheckedOut(entries: TreeEntry[], checkout: Checkout): TreeEntry[] {
  const { disk, index } = checkout;
  const mayBeLeftOut = ({ path, id, isLost }: TreeEntry): boolean | undefined =>
    index.get(path)?.isSkipped || (isLost && index.get(path)?.id === id);
  return entries
    .filter((entry) => !mayBeLeftOut(entry) || disk.status(entry.path))
    .map((entry) =>
      entry.kind === 'link' && isCheckoutOf(checkout, entry) ? { ...entry, kind: 'file' } : entry,
    );
}

/** A commit among what a working tree holds and no commit does: ignored files and checked-out submodules. */
export class CommitInCheckout extends CommitSource {
  private readonly checkedOut: string[];

  /** An unchanged file is taken from the disk, so that its stamp, its line ends and its Git LFS content agree. */
  private readonly isOnDisk = oncePer((path: string): boolean => {
    const entry = this.files.get(path);
    if (!entry) return !this.folders.has(path);
    return this.facesWorkingTree && isCheckoutOf(this.checkout, entry, () => super.read(path));
  });

  /** `facesWorkingTree` says that it is compared with the working tree, and not with another commit. */
  constructor(
    private readonly checkout: Checkout,
    revision: string,
    private readonly facesWorkingTree: boolean,
  ) {
    super(checkout.disk.root, revision, (entries) => {
      const stored = entries.filter(({ path }) => !isPatternFile(path));
      return facesWorkingTree ? asCheckedOut(stored, checkout) : stored;
    });
    this.checkedOut = [...this.submodules.keys()].filter((path) => checkout.isCheckedOut(path));
  }

  override tracked(): string[] {
    return [
      ...super.tracked(),
      ...this.submodules.keys(),
      ...[...this.checkout.index.keys()].filter(isPatternFile),
    ];
  }

  override surroundings(): Surroundings | undefined {
    return this.checkout.disk.surroundings();
  }

  override list(folder: string): FolderEntry[] {
    const target = this.existing(folder);
    const stored = this.isOnDisk(target) && !this.files.has(target) ? [] : super.list(target);
    const names = this.folders.get(target);
    const shared = this.checkout
      .entries(target)
      .filter(({ name }) => !names?.has(name) && this.isShared(posix.join(target, name)));
    return [...stored, ...shared];
  }

  override status(file: string): FileStatus | undefined {
    const target = this.resolve(file).path;
    if (target === undefined) return undefined;
    return this.isOnDisk(target) ? this.checkout.disk.status(target) : super.status(target);
  }

  override read(file: string, start?: number, length?: number): Buffer {
    const target = this.existing(file);
    return this.isOnDisk(target)
      ? this.checkout.disk.read(target, start, length)
      : super.read(target, start, length);
  }

  protected override resolveUnstored = (given: string): Resolved => {
    const file = posix.normalize(given);
    if (!this.isShared(file)) return { fault: 'absent' };
    const resolved = this.checkout.disk.resolve(file);
    if (resolved.path === undefined || resolved.path === file) return resolved;
    // An ignored link may lead back to the commit's files, as those in `node_modules` do.
    const { path } = resolved;
    return this.files.get(path)?.kind === 'file' || this.folders.has(path) || this.isShared(path)
      ? resolved
      : { fault: 'absent' };
  };

  private isShared(path: string): boolean {
    return (
      isPatternFile(path) ||
      this.checkedOut.some((submodule) => path.startsWith(`${submodule}/`)) ||
      this.checkout.holdsIgnored(path)
    );
  }
}
