import { hasManifest, isAssetName, isExampleName, isInSourceTree, isVendorName } from './folder-names.js';
import { childOf, findUpwards, folderOf, nameOf, upwards } from '../paths.js';
import type { LeftOut } from '../types.js';
import type { Listing } from './walk.js';

type Reason = LeftOut['reason'];

const LICENCE = /^(licen[cs]e|copying)/i;

function isVendored(folder: string, listing: Listing): boolean {
  if (!isVendorName(nameOf(folder)) || hasManifest(folder, listing)) return false;
  const parent = folderOf(folder);
  if (parent === '' || hasManifest(parent, listing) || isAssetName(nameOf(parent))) return true;
  // Elsewhere the word may mean a supplier, so a library must show its manifest or licence.
  const inner = [folder, ...(listing.get(folder) ?? []).map((name) => childOf(folder, name))];
  return inner.some(
    (dir) => hasManifest(dir, listing) || listing.get(dir)?.some((name) => LICENCE.test(name)),
  );
}

function isExample(folder: string, listing: Listing): boolean {
  // The instructions for coding agents come with invented code.
  if (listing.get(folder)?.includes('SKILL.md') && /(^|\/)skills?(\/|$)/.test(folder)) {
    return !hasManifest(folder, listing) && !isInSourceTree(folder, listing);
  }
  if (!hasManifest(folder, listing)) return false;
  if (nameOf(folder) === 'example' && hasManifest(folderOf(folder), listing)) return true;
  return [...upwards(folderOf(folder))].some(
    (dir) => isExampleName(nameOf(dir)) && !isInSourceTree(dir, listing),
  );
}

function isMobileProject(folder: string): boolean {
  return /(^|\/)gen\/(android|apple)$/.test(folder);
}

/** The folders that hold someone else's code, or code that is only shown. The innermost mark counts. */
export class ForeignFolders {
  /** `null` marks a folder that is kept although one above it is not. */
  private readonly marks = new Map<string, Reason | null>();

  constructor(listing: Listing, includeVendor: boolean) {
    for (const folder of listing.keys()) {
      if (folder === '' || this.reasonFor(folder)) continue;
      if (isMobileProject(folder) && hasManifest(folderOf(folderOf(folder)), listing)) {
        this.leaveOut(folder, 'mobile project');
      } else if (includeVendor) continue;
      else if (isVendored(folder, listing)) this.leaveOut(folder, 'vendored');
      else if (isExample(folder, listing)) this.leaveOut(folder, 'example');
    }
  }

  leaveOut(folder: string, reason: Reason): void {
    this.marks.set(folder, reason);
  }

  keep(folder: string): void {
    this.marks.set(folder, null);
  }

  keepExamples(): void {
    for (const [folder, reason] of this.marks) if (reason === 'example') this.marks.delete(folder);
  }

  reasonFor(folder: string): Reason | undefined {
    return findUpwards(folder, (dir) => this.marks.get(dir)) ?? undefined;
  }

  list(): LeftOut[] {
    return [...this.marks].flatMap(([path, reason]) => (reason ? [{ path, reason }] : []));
  }
}
