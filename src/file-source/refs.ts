// From a branch, tag or other revision to a commit's id.
import { GitError, lookUp, runGit } from './git.js';

const FETCH_HISTORY =
  'Run git fetch --unshallow, or give actions/checkout "fetch-depth: 0". A branch may be known only as origin/<name>.';

function isShallow(root: string): boolean {
  return lookUp(root, ['rev-parse', '--is-shallow-repository'])?.trim() === 'true';
}

function commitOrNone(root: string, revision: string): string | undefined {
  if (/[\0\r\n]/.test(revision)) return undefined;
  // On standard input, a revision cannot be taken for an option.
  const idOf = (name: string): string | undefined =>
    /^([0-9a-f]+) \w+ \d+$/m.exec(
      String(runGit(root, ['cat-file', '--batch-check'], { input: `${name}\n` })),
    )?.[1];
  // In `:/text`, a suffix would become a part of the text.
  const object = idOf(revision);
  return object && idOf(`${object}^{commit}`);
}

function remedyForRevision(root: string, revision: string): string {
  if (commitOrNone(root, `refs/remotes/origin/${revision}`)) return `Did you mean origin/${revision}?`;
  if (isShallow(root)) return `This is a shallow clone. ${FETCH_HISTORY}`;
  return 'Check the name, or run git fetch. In a workflow, give actions/checkout "fetch-depth: 0".';
}

/** The id of the commit that a branch, tag or other revision names. */
export function commitNamed(root: string, revision: string): string {
  const id = commitOrNone(root, revision);
  if (id !== undefined) return id;
  throw new GitError(`${root} has no commit ${JSON.stringify(revision)}.`, remedyForRevision(root, revision));
}

/** The id of the commit from which two revisions went their own ways. */
export function mergeBase(root: string, one: string, other: string): string {
  const ids = [commitNamed(root, one), commitNamed(root, other)];
  const id = String(runGit(root, ['merge-base', ...ids], { mayFindNothing: true })).trim();
  if (id) return id;
  throw new GitError(
    `${JSON.stringify(one)} and ${JSON.stringify(other)} have no merge base in ${root}.`,
    isShallow(root)
      ? `This is a shallow clone. ${FETCH_HISTORY}`
      : 'Name a ref that shares history with it. In a workflow, give actions/checkout "fetch-depth: 0".',
  );
}
