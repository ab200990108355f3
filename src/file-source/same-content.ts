// Whether a file on the disk is the checkout of a stored one. Git would run the repository's filters to tell.
import { createHash, hash } from 'node:crypto';
import type { Checkout } from './checkout.js';
import type { TreeEntry } from './git.js';

/** A larger file is never read whole by a scan. */
const MOST_BYTES_COMPARED = 64 * 1024 * 1024;
const LARGEST_LFS_POINTER = 1024;
const LFS_POINTER =
  /^version https:\/\/git-lfs\.\S+\r?\n(?:.*\r?\n)*?oid sha256:([0-9a-f]{64})\r?\nsize (\d+)/;
const SHA1_DIGITS = 40;

function hasId(bytes: Buffer, { id }: TreeEntry): boolean {
  const digest = createHash(id.length === SHA1_DIGITS ? 'sha1' : 'sha256');
  return digest.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}

function withUnixLineEnds(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

function isPointerTo(pointer: Buffer, size: number, bytes: Buffer | undefined): boolean {
  const [, digest, storedSize] = LFS_POINTER.exec(pointer.toString()) ?? [];
  return Number(storedSize) === size && (!bytes || hash('sha256', bytes) === digest);
}

/** Whether git has paired the file with the entry through a filter, such as git-crypt's, and it is untouched since. */
function isAsFiltered(
  { disk, index, sightings }: Checkout,
  { path, id, size }: TreeEntry,
  sizeOnDisk: number,
): boolean {
  const seen = sizeOnDisk !== size && index.get(path)?.id === id ? sightings().get(path) : undefined;
  return seen?.size === sizeOnDisk && Math.abs(seen.modifiedMs - disk.modifiedMs(path)) < 1;
}

/** Line ends aside. `stored` gives the entry's bytes, which only a Git LFS pointer needs. */
export function isCheckoutOf(checkout: Checkout, entry: TreeEntry, stored?: () => Buffer): boolean {
  const { disk } = checkout;
  const status = disk.resolve(entry.path).path === entry.path ? disk.status(entry.path) : undefined;
  if (status?.kind !== 'file') return false;
  try {
    const bytes = status.size <= MOST_BYTES_COMPARED ? disk.read(entry.path) : undefined;
    if (bytes && hasId(bytes, entry)) return true;
    if (bytes && bytes.length > entry.size && hasId(withUnixLineEnds(bytes), entry)) return true;
    if (isAsFiltered(checkout, entry, status.size)) return true;
    return (
      stored !== undefined && entry.size <= LARGEST_LFS_POINTER && isPointerTo(stored(), status.size, bytes)
    );
  } catch {
    // The scan reports what cannot be read.
    return false;
  }
}
