// Where a place can be opened. Each address starts with a fixed scheme, and a path is always encoded.
import type { Forge, Remote } from '../../data.js';

export interface Destination {
  id: string;
  label: string;
  isEditor: boolean;
  /** `root` is the reader's folder. Undefined if the file cannot be opened there. */
  hrefOf(path: string, line: number | undefined, root: string): string | undefined;
}

const FORGES: Record<Forge, { label: string; folder: string; anchor: string }> = {
  github: { label: 'GitHub', folder: 'blob', anchor: '#L' },
  gitlab: { label: 'GitLab', folder: '-/blob', anchor: '#L' },
  bitbucket: { label: 'Bitbucket', folder: 'src', anchor: '#lines-' },
  gitea: { label: 'Gitea or Forgejo', folder: 'src/commit', anchor: '#L' },
};

/** Windows reaches a folder of WSL as a share. */
const WSL_SHARE = /^\/\/wsl(?:\.localhost|\$)\/([^/]+)(\/.*)$/i;

function encodePath(path: string): string {
  return path
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .split('/')
    .map(encodeURIComponent)
    .join('/');
}

function staysInRoot(path: string): boolean {
  return path.split(/[/\\]/).every((part) => part !== '' && part !== '..');
}

function onHost({ url, commit, prefix, uncommitted }: Remote, forge: Forge, label: string): Destination {
  const { folder, anchor } = FORGES[forge];
  const absent = new Set(uncommitted);
  return {
    id: forge,
    label,
    isEditor: false,
    hrefOf: (path, line) =>
      staysInRoot(path) && !absent.has(path)
        ? `${url}/${folder}/${commit}/${encodePath(prefix + path)}${line ? anchor + line : ''}`
        : undefined,
  };
}

/** `address` gets the file's absolute path, encoded. */
function editor(id: string, label: string, address: (file: string, line?: number) => string): Destination {
  const hrefOf: Destination['hrefOf'] = (path, line, root) => {
    const folder = root
      .replace(/^\\\\\?\\/, '')
      .replaceAll('\\', '/')
      .replace(/\/*$/, '/');
    if (root === '' || !/^([a-z]:)?\//i.test(folder) || !staysInRoot(path)) return undefined;
    return address(encodePath(folder + path).replace(/^([a-z])%3A/i, '$1:'), line);
  };
  return { id, label, isEditor: true, hrefOf };
}

function fileAddress(scheme: string, file: string, line?: number): string {
  return `${scheme}://file${file.startsWith('/') ? '' : '/'}${file}${line ? `:${line}` : ''}`;
}

function likeVsCode(scheme: string, label: string): Destination {
  return editor(scheme, label, (file, line) => {
    const [, system, inside] = WSL_SHARE.exec(file.replace('%24/', '$/')) ?? [];
    // Without a line, it would take a remote path for a folder.
    return system
      ? `${scheme}://vscode-remote/wsl+${system}${inside}:${line ?? 1}`
      : fileAddress(scheme, file, line);
  });
}

function likeIdea(scheme: string, label: string): Destination {
  return editor(scheme, label, (file, line) => `${scheme}://open?file=${file}${line ? `&line=${line}` : ''}`);
}

const EDITORS = [
  likeVsCode('vscode', 'VS Code'),
  likeVsCode('vscodium', 'VSCodium'),
  likeVsCode('cursor', 'Cursor'),
  editor('zed', 'Zed', (file, line) => fileAddress('zed', file, line)),
  likeIdea('idea', 'IntelliJ IDEA'),
  likeIdea('webstorm', 'WebStorm'),
];

/** The default comes first. For a host that does not tell what it runs, the reader can say. */
export function destinationsOf(remote: Remote | undefined): Destination[] {
  if (!remote || !/^https?:\/\//.test(remote.url)) return EDITORS;
  const [, , host = ''] = remote.url.split('/');
  if (remote.forge) return [onHost(remote, remote.forge, host), ...EDITORS];
  const guesses = (['github', 'gitlab', 'gitea'] as const).map((forge) =>
    onHost(remote, forge, `${host}, as ${FORGES[forge].label}`),
  );
  return [...EDITORS, ...guesses];
}
