import { isInside, nearestCheckout, realPath, relativeTo } from '../support/real-path.js';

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
