// An editor spells a file's URI in its own way, perhaps through a link. The server knows a file by its real path.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { realPath } from '../support/real-path.js';

/** Undefined for what is no file of this machine, such as an untitled buffer. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** A root at or above a folder, through the same links as the editor takes to that folder. */
export function spelledLike(folder: string, root: string): string {
  const spelled = path.resolve(folder, path.relative(realPath(folder), root));
  return realPath(spelled) === root ? spelled : root;
}
