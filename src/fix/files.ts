import { UserError } from '../support/errors.js';

export interface EditedFile {
  /** Relative to the root, with no symbolic link in it. */
  path: string;
  before: Buffer;
  after: Buffer;
}

export function changedMeanwhile(path: string): UserError {
  return new UserError(
    `${path} changed while it was checked, so no file was fixed.`,
    'Run the command again.',
  );
}
