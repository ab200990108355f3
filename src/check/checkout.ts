import fs from 'node:fs';
import path from 'node:path';
import { isInside, realPath, relativeTo } from '../support/real-path.js';

/** In a worktree or a submodule, `.git` is a file. */
function nearestCheckout(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  return path.dirname(folder) === folder ? undefined : nearestCheckout(path.dirname(folder));
}

/** What leads from the top of the checkout to the root, since GitHub wants paths from there. */
export function pathFromCheckout(givenRoot: string): string {
  const root = realPath(givenRoot);
  const given = process.env.GITHUB_WORKSPACE;
  const workspace = given && isInside(realPath(given), root) ? realPath(given) : undefined;
  const nearest = nearestCheckout(root);
  // On a runner without git, a checkout is a download and has no `.git`.
  const top = workspace && !(nearest && isInside(workspace, nearest)) ? workspace : (nearest ?? root);
  return top === root ? '' : `${relativeTo(top, root)}/`;
}
