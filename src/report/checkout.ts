// Asks git where the scanned commit can be read on the web.
import path from 'node:path';
import { committedPaths, remotesOf } from '../file-source/git.js';
import type { ProjectInfo } from '../model/documents.js';
import type { Remote } from './data.js';
import { webPagesOf } from './remote.js';

/** A bundle may come from anyone, and Windows would log in to the server of a `\\server\share` path. */
function isLocalFolder(folder: string): boolean {
  return path.isAbsolute(folder) && !/^[\\/][\\/?]|\0/.test(folder);
}

function remoteAt(root: string, commit: string, shown: string[]): Remote | undefined {
  const committed = committedPaths(root, commit);
  const inCommit = new Set(committed?.paths);
  if (!committed || !shown.some((file) => inCommit.has(file))) return undefined;
  const remotes = remotesOf(root);
  const [pages] = [remotes.get('origin'), remotes.get('upstream'), ...remotes.values()].flatMap(
    (address) => webPagesOf(address ?? '') ?? [],
  );
  const uncommitted = shown.filter((file) => !inCommit.has(file));
  return pages && { ...pages, commit, prefix: committed.prefix, uncommitted };
}

/** A bundle from another machine is looked up in `root`, which must hold its commit and its files. */
export function findRemote(
  { repo_path, git_commit }: ProjectInfo,
  root: string,
  shown: string[],
): Remote | undefined {
  if (git_commit === undefined) return undefined;
  const scanned =
    repo_path !== root && isLocalFolder(repo_path) ? remoteAt(repo_path, git_commit, shown) : undefined;
  return scanned ?? remoteAt(root, git_commit, shown);
}
