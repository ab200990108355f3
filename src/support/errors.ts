/** A failure that the user can mend. It is shown without a stack trace. */
export class UserError extends Error {
  override readonly name = 'UserError';

  constructor(
    message: string,
    readonly remedy?: string,
    /** 1: the input was read and fails a gate. 2: the command could not do its job. */
    readonly exitCode: 1 | 2 = 2,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of a system error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const CAUSES = new Map([
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EBUSY', 'another program is using the file'],
  ['ENOENT', 'no such file or folder'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is too large for the system'],
  ['EROFS', 'the disk is read-only'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['EISDIR', 'a folder is in the way'],
  ['ENOTDIR', 'a file is in the way'],
  ['EEXIST', 'a file is in the way'],
  ['ENAMETOOLONG', 'the path is too long'],
]);

/** A failure of the file system in plain words, without the path. */
export function causeOf(error: unknown): string {
  const code = codeOf(error);
  return code ? (CAUSES.get(code) ?? code) : messageOf(error);
}
