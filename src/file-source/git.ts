// The only caller of git. A repository's own config can name programs, and none of them may run.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { causeOf, codeOf, UserError } from '../support/errors.js';

/** These only print what is stored. `status`, `diff`, `show` and `archive` would run filters and textconv. */
type Subcommand = 'rev-parse' | 'ls-files' | 'ls-tree' | 'cat-file' | 'remote' | 'merge-base';

const SAFE_OPTIONS = ['--no-pager', ...['-c', 'core.fsmonitor='], ...['-c', `core.hooksPath=${os.devNull}`]];

const SAFE_ENVIRONMENT = {
  // A partial clone would fetch what it lacks, with the program that its config names. An older git does not
  // know the first variable, so the second allows it no transport.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_TERMINAL_PROMPT: '0',
  GIT_OPTIONAL_LOCKS: '0',
  LC_ALL: 'C',
};

/** Git sets these for a hook. They name the hook's repository, which need not be the scanned one. */
const NAMES_A_REPOSITORY = /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|PREFIX)$/i;

/** Git waits for ever on a named pipe in place of one of its files. */
const TIME_LIMIT_MS = 120_000;
const LOOKUP_TIME_LIMIT_MS = 5000;

export class GitError extends UserError {}

export const PARTIAL_CLONE = 'This is a partial clone. Clone it again without --filter.';

function remedyFor(complaint: string): string {
  if (complaint.includes('promisor')) return PARTIAL_CLONE;
  if (complaint.includes('dubious ownership'))
    return "If you trust its owner, add it to git's safe.directory.";
  return "Give a git repository's folder as --root, and check it with git fsck.";
}

export function runGit(
  root: string,
  command: [Subcommand, ...string[]],
  { input = '', timeout = TIME_LIMIT_MS, mayFindNothing = false } = {},
): Buffer {
  const inherited = Object.entries(process.env).filter(([name]) => !NAMES_A_REPOSITORY.test(name));
  const { error, status, stdout, stderr } = spawnSync('git', ['-C', root, ...SAFE_OPTIONS, ...command], {
    // Windows looks for a program in the working directory first, and that may be the repository.
    cwd: path.dirname(process.execPath),
    env: { ...Object.fromEntries(inherited), ...SAFE_ENVIRONMENT },
    input,
    timeout,
    maxBuffer: Infinity,
    windowsHide: true,
  });
  if (codeOf(error) === 'ENOENT')
    throw new GitError(
      'Reading a commit needs git, which was not found.',
      'Install git, or put it on the PATH.',
    );
  if (status === 0 || (status === 1 && mayFindNothing)) return stdout;
  const said = /^fatal: (.*?)\.?$/m.exec(String(stderr))?.[1];
  const complaint = said ?? (error ? causeOf(error) : `it ended with status ${status}`);
  throw new GitError(`Git cannot read ${root}: ${complaint}.`, remedyFor(complaint));
}

/** Undefined when git is not installed, or the folder is in no repository that git will read. */
export function lookUp(root: string, command: [Subcommand, ...string[]]): string | undefined {
  try {
    return runGit(root, command, { timeout: LOOKUP_TIME_LIMIT_MS }).toString();
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

export function checkedOutCommit(root: string): string | undefined {
  return lookUp(root, ['rev-parse', '--verify', 'HEAD'])?.trim();
}

/** The paths below the root that git's index holds. */
export function indexedPaths(root: string): string[] | undefined {
  return lookUp(root, ['ls-files', '--cached', '-z'])?.split('\0').slice(0, -1);
}

/** The address that each remote fetches from, by its name. An address may hold credentials. */
export function remotesOf(root: string): Map<string, string> {
  const rows = lookUp(root, ['remote', '--verbose'])?.matchAll(/^(.+?)\t(.+) \(fetch\)/gm) ?? [];
  return new Map([...rows].map(([, name = '', address = '']) => [name, address]));
}

/** Git shows a remote's filter since 2.37. An older one refuses to list the files that it lacks. */
export function isPartialClone(root: string): boolean {
  return / \(fetch\) \[.+\]$/m.test(lookUp(root, ['remote', '--verbose']) ?? '');
}

/** The root's path in its repository, which is '' or ends with a slash, and a commit's files below the root. */
export function committedPaths(root: string, id: string): { prefix: string; paths: string[] } | undefined {
  if (!/^[0-9a-f]{40,64}$/.test(id)) return undefined;
  const prefix = lookUp(root, ['rev-parse', '--show-prefix'])?.replace(/\n$/, '');
  const paths = lookUp(root, ['ls-tree', '-r', '--name-only', '-z', id])?.split('\0').slice(0, -1);
  return prefix === undefined || paths === undefined ? undefined : { prefix, paths };
}

/** The rows that `-z` gives. */
export function rowsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

export function kindOf(mode: string | undefined): TreeEntry['kind'] {
  return mode === '120000' ? 'link' : mode === '160000' ? 'submodule' : 'file';
}

export interface TreeEntry {
  path: string;
  kind: 'file' | 'link' | 'submodule';
  id: string;
  size: number;
  /** Git's objects lack it. */
  isLost: boolean;
}

/** The files of a commit that are below the root, which may be a folder within its repository. */
export function treeOf(root: string, commit: string): TreeEntry[] {
  return rowsOf(runGit(root, ['ls-tree', '-r', '-l', '-z', commit])).map((row) => {
    const tab = row.indexOf('\t');
    const [mode, , id = '', size] = row.slice(0, tab).split(/ +/);
    return {
      path: row.slice(tab + 1),
      kind: kindOf(mode),
      id,
      size: Number(size) || 0,
      isLost: size === 'BAD',
    };
  });
}

/** The stored bytes of files by their ids. An id that the repository lacks is left out. */
export function blobsOf(root: string, ids: string[]): Map<string, Buffer> {
  const output = runGit(root, ['cat-file', '--batch', '--buffer'], { input: `${ids.join('\n')}\n` });
  const blobs = new Map<string, Buffer>();
  for (let at = 0, end = output.indexOf('\n'); end >= 0; end = output.indexOf('\n', at)) {
    const [id = '', , size] = output.toString('latin1', at, end).split(' ');
    at = end + 1;
    if (size === undefined) continue;
    blobs.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return blobs;
}

/** A file as a commit stores it. It may lie outside the root. Undefined if the commit lacks it. */
export function storedFile(file: string, commit: string): Buffer | undefined {
  try {
    const name = `${commit}:./${path.basename(file)}`;
    return runGit(path.dirname(file), ['cat-file', 'blob', name]);
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
