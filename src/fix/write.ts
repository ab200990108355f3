// Replaces the files that fixes have edited. All are written aside first, so a failure leaves each one whole.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readBytes } from '../support/decode.js';
import { causeOf, codeOf, UserError } from '../support/errors.js';
import { isInside } from '../support/real-path.js';
import { changedMeanwhile, type EditedFile } from './files.js';

const WRITE_BITS = 0o222;
const MODE_BITS = 0o7777;

interface Replacement extends EditedFile {
  target: string;
  staging: string;
}

function cannotWrite({ path: name }: EditedFile, cause: string, written: EditedFile[] = []): UserError {
  const state =
    written.length > 0
      ? `Only ${written.map((file) => file.path).join(', ')} changed`
      : 'No file was changed';
  return new UserError(
    `Cannot write ${name}: ${cause}. ${state}.`,
    'Mend that and run the command again, or add --dry-run to see the patch.',
  );
}

function assertUnchanged(root: string, { path: name, target, before }: Replacement): void {
  // A link that has appeared on the way could lead anywhere.
  const isInPlace =
    isInside(root, target) && fs.existsSync(target) && fs.realpathSync.native(target) === target;
  if (!isInPlace || !readBytes(target).equals(before)) throw changedMeanwhile(name);
}

function stage(file: Replacement): void {
  const { mode, uid, gid } = fs.statSync(file.target);
  // Renaming over a file needs no right to write it.
  if (!(mode & WRITE_BITS)) throw cannotWrite(file, 'it is read-only');
  fs.accessSync(file.target, fs.constants.W_OK);
  const handle = fs.openSync(file.staging, 'wx', 0o600);
  try {
    fs.writeFileSync(handle, file.after);
    try {
      fs.fchownSync(handle, uid, gid);
    } catch {
      // Only root may give a file away.
    }
    fs.fchmodSync(handle, mode & MODE_BITS);
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

/** `root` has no symbolic link in it. Throws `UserError`. */
export function writeFiles(root: string, files: EditedFile[]): void {
  const replacements = files.map((file): Replacement => {
    const target = path.join(root, file.path);
    return { ...file, target, staging: path.join(path.dirname(target), `.fix-${randomUUID()}.tmp`) };
  });
  const written: Replacement[] = [];
  const forEach = (work: (file: Replacement) => void): void => {
    for (const file of replacements) {
      try {
        work(file);
      } catch (error) {
        throw codeOf(error) ? cannotWrite(file, causeOf(error), written) : error;
      }
    }
  };
  try {
    forEach((file) => assertUnchanged(root, file));
    forEach(stage);
    // Staging waits for the disk, which leaves time for an editor to save.
    forEach((file) => assertUnchanged(root, file));
    forEach((file) => {
      fs.renameSync(file.staging, file.target);
      written.push(file);
    });
  } finally {
    for (const { staging } of replacements) if (fs.existsSync(staging)) fs.rmSync(staging);
  }
}
