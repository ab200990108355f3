import path from 'node:path';
import type { FileSource } from '../file-source/source.js';
import { isInside, relativeTo } from '../support/real-path.js';

/** `webpack://app/`, `webpack:///`, `turbopack:///[project]/`, `file://` and the like. */
const SCHEME = /^(?:file:\/\/|[a-z][\w+.-]+:\/\/[^/]*\/(?:\[project\]\/)?)/i;

export function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function foldersUpTo(root: string, folder: string): string[] {
  return isInside(root, folder) && folder !== root
    ? [folder, ...foldersUpTo(root, path.dirname(folder))]
    : [];
}

/**
 * The path, relative to the root, of a source that a map names. `folders` are where the map may have stood
 * when it was built, the likeliest first, since maps get moved and built on other machines.
 */
export function sourcePathOf(source: string, files: FileSource, folders: string[]): string {
  const { root } = files;
  const written = decodePath(source.replaceAll('\\', '/').replace(/\?.*/s, ''));
  const plain = written.replace(SCHEME, '');
  const isRelative = plain === written && !/^(?:\/|[A-Za-z]:)/.test(plain);
  const direct = isRelative
    ? folders.map((folder) => path.resolve(folder, plain))
    : [path.resolve('/', plain)];
  const segments = path.posix
    .normalize(plain)
    .split('/')
    .filter((segment) => !/^(?:\.{0,2}|[A-Za-z]:)$/.test(segment));
  const exists = (file: string): boolean =>
    isInside(root, file) && files.status(relativeTo(root, file))?.kind === 'file';

  let found = direct.find(exists);
  const bases = [...folders.flatMap((folder) => foldersUpTo(root, folder)), root];
  // Another machine's absolute path ends like ours. A bare file name would match too easily.
  const lastStart = /^(?:\/|[A-Za-z]:)/.test(plain) ? Math.max(0, segments.length - 2) : 0;
  for (let start = 0; found === undefined && start <= lastStart; start++) {
    found = bases.map((base) => path.join(base, segments.slice(start).join('/'))).find(exists);
  }
  found ??= direct.find((file) => isInside(root, file));
  return found === undefined ? segments.join('/') : relativeTo(root, found);
}

export function withSourceRoot(source: string, sourceRoot: string | undefined): string {
  if (!sourceRoot || SCHEME.test(source)) return source;
  return sourceRoot.endsWith('/') ? sourceRoot + source : `${sourceRoot}/${source}`;
}
