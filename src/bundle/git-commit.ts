import fs from 'node:fs';
import path from 'node:path';
import { readTextFile } from '../support/decode.js';

const COMMIT = /^([0-9a-f]{40}|[0-9a-f]{64})$/;

function read(...parts: string[]): string | undefined {
  try {
    return readTextFile(path.join(...parts)).trim();
  } catch {
    return undefined;
  }
}

/** In a worktree or a submodule, `.git` is a file that names the folder. */
function gitDirOf(folder: string): string | undefined {
  const entry = path.join(folder, '.git');
  if (fs.existsSync(entry)) {
    const named = /^gitdir: (.+)/.exec(read(entry) ?? '')?.[1];
    return named === undefined ? entry : path.resolve(folder, named);
  }
  const parent = path.dirname(folder);
  return parent === folder ? undefined : gitDirOf(parent);
}

function resolveRef(gitDir: string, ref: string): string | undefined {
  if (ref.includes('..')) return undefined;
  const shared = path.resolve(gitDir, read(gitDir, 'commondir') ?? '.');
  const packed = (): string | undefined =>
    read(shared, 'packed-refs')
      ?.split('\n')
      .find((line) => line.endsWith(` ${ref}`))
      ?.split(' ', 1)[0];
  return read(shared, ref) ?? packed();
}

/** The commit that is checked out. Git itself is not run, because a repository's config can make it run code. */
export function gitCommitOf(root: string): string | undefined {
  const gitDir = gitDirOf(root);
  const head = gitDir && read(gitDir, 'HEAD');
  if (!gitDir || !head) return undefined;
  const commit = head.startsWith('ref: refs/') ? resolveRef(gitDir, head.slice('ref: '.length)) : head;
  return commit && COMMIT.test(commit) ? commit : undefined;
}
