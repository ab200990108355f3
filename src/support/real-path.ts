import fs from 'node:fs';
import path from 'node:path';

/** Follows the symbolic links in the part of an absolute path that exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

/** The nearest folder at or above this one that holds `.git`, which in a worktree or a submodule is a file. */
export function nearestCheckout(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  return path.dirname(folder) === folder ? undefined : nearestCheckout(path.dirname(folder));
}

/** An absolute path as a path from a folder, with forward slashes. */
export function relativeTo(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

/** Whether an absolute path is the folder or below it, by spelling alone. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep, 1)[0] !== '..' && !path.isAbsolute(relative);
}

/** Whether an absolute path is the folder or below it, once links are followed. */
export function staysInside(folder: string, file: string): boolean {
  return isInside(realPath(folder), realPath(file));
}
