import { execFileSync, spawnSync } from 'node:child_process';
import os from 'node:os';

/** The tests need only Node, so those of git are skipped where it is missing. */
export const hasGit = spawnSync('git', ['--version']).status === 0;

/** Runs plain git, with none of the developer's settings. */
export function git(root: string, ...args: string[]): string {
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  return execFileSync('git', [...identity, ...args], { cwd: root, env, stdio: 'pipe' })
    .toString()
    .trim();
}

/** Commits every file of a folder, ignored or not, and returns the commit's id. */
export function commitAll(root: string): string {
  git(root, 'init', '--quiet');
  git(root, 'add', '--all', '--force');
  git(root, 'commit', '--quiet', '--allow-empty', '--message', 'Change');
  return git(root, 'rev-parse', 'HEAD');
}
